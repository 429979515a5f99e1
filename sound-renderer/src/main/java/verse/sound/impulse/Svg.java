package verse.sound.impulse;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import verse.Decimals;
import verse.cli.Terminal;

/** Line charts as SVG.  */
final class Svg {
    private final StringBuilder text = new StringBuilder();

    Svg(int width, int height) {
        add(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%s' height='%s' viewBox='0 0 %1$s %2$s' font-family='sans-serif' font-size='12'>",
                width, height);
        add("<rect width='%s' height='%s' fill='white'/>", width, height);
    }

    Chart chart(String title, int left, int top, int width, int height) {
        label(left, top - 12, "start", "black", title);
        return new Chart(left, top, width, height);
    }

    String finish() {
        return text + "</svg>\n";
    }

    /** Text that stays text in XML and in HTML. */
    static String escape(String words) {
        return Terminal.safe(words)
                .replaceAll("[\\x{fffe}\\x{ffff}]", "?")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
    }

    void label(double x, double y, String anchor, String colour, String words) {
        add("<text x='%.1f' y='%.1f' text-anchor='%s' fill='%s'>%s</text>", x, y, anchor, colour, escape(words));
    }

    @SuppressWarnings("AnnotateFormatMethod")
    void add(String format, Object... values) {
        text.append(String.format(Locale.ROOT, format, values)).append('\n');
    }

    /** A format would take longer than all else in a chart. */
    private static String tenths(double value) {
        long tenths = Math.round(10 * Math.max(0, value));
        return tenths / 10 + "." + tenths % 10;
    }

    /** Give it its values' range, then its labels across, then lines. */
    final class Chart {
        private final int left;
        private final int top;
        private final int width;
        private final int height;
        private double least;
        private double most;
        private double legendRight;

        private Chart(int left, int top, int width, int height) {
            this.left = left;
            this.top = top;
            this.width = width;
            this.height = height;
            legendRight = left + width;
        }

        Chart fit(double[]... lines) {
            DoubleSummaryStatistics all = Stream.of(lines)
                    .flatMapToDouble(DoubleStream::of)
                    .filter(Double::isFinite)
                    .summaryStatistics();
            return values(Math.min(0, all.getMin()), Math.max(0.1, all.getMax()));
        }

        Chart values(double from, double to) {
            double step = Decimals.roundStep((to - from) / 6);
            least = step * Math.floor(from / step);
            most = step * Math.ceil(to / step);
            for (int line = 0; line <= Math.round((most - least) / step); line++) {
                double y = y(least + line * step);
                add("<path d='M%s %.1fh%s' stroke='#ddd'/>", left, y, width);
                label(left - 6, y + 4, "end", "#444", Decimals.format(least + line * step, 3));
            }
            return this;
        }

        Chart across(double end) {
            double step = Decimals.roundStep(end / 10);
            for (int mark = 0; mark * step <= end; mark++) {
                mark(mark * step / end, Decimals.format(mark * step, 3));
            }
            return this;
        }

        Chart across(List<String> names) {
            for (int mark = 0; mark < names.size(); mark++) {
                mark(mark / (names.size() - 1.0), names.get(mark));
            }
            return this;
        }

        /** The values are spread evenly across, and one that is NaN leaves a gap. */
        Chart line(String name, String colour, double[] values) {
            StringBuilder path = new StringBuilder();
            for (int at = 0; at < values.length; at++) {
                if (Double.isFinite(values[at])) {
                    path.append(at > 0 && Double.isFinite(values[at - 1]) ? 'L' : 'M')
                            .append(tenths(left + width * at / (values.length - 1.0)))
                            .append(' ')
                            .append(tenths(y(values[at])));
                }
            }
            add("<path d='%s' fill='none' stroke='%s' stroke-width='1.6'/>", path, colour);
            return legend(name, colour);
        }

        /** A line up from the bottom for each value. */
        Chart stems(String name, String colour, double[] values) {
            add(
                    "<path d='%s' stroke='%s' stroke-width='1.6'/>",
                    IntStream.range(0, values.length)
                            .filter(at -> Double.isFinite(values[at]))
                            .mapToObj(at -> "M" + tenths(left + width * at / (values.length - 1.0)) + " "
                                    + (top + height) + "V" + tenths(y(values[at])))
                            .collect(Collectors.joining()),
                    colour);
            return legend(name, colour);
        }

        private Chart legend(String name, String colour) {
            label(legendRight, top - 12, "end", "black", name);
            legendRight -= 18 + 6.5 * name.length();
            add("<path d='M%.1f %dh14' stroke='%s' stroke-width='5'/>", legendRight, top - 16, colour);
            legendRight -= 8;
            return this;
        }

        private void mark(double share, String name) {
            add("<path d='M%.1f %sv%s' stroke='#ddd'/>", left + share * width, top, height);
            label(left + share * width, top + height + 16, "middle", "#444", name);
        }

        private double y(double value) {
            return top + height * (most - value) / (most - least);
        }
    }
}
