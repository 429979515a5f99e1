package verse.script.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import verse.Decimals;
import verse.Internal;

/** A curve's strands, and the text in which a world stores them. docs/scripting.md has that format. */
@Internal
public final class CurveData {
    private static final Pattern HEAD = Pattern.compile("([014]) ([0-5]) (\\d) (\\d{1,2}) ([01]):");
    private static final String PLAIN_HEAD = "4 0 4 0 1:";

    /** What its mesh was last made of. */
    List<Object> shown = List.of();

    int revision;

    final List<Spline> strands = new ArrayList<>();

    private final Block block;

    CurveData(Block block) {
        this.block = block;
    }

    public void touch() {
        synchronized (block) {
            revision++;
            block.touch(Block.CONTENT);
        }
    }

    public List<Spline> strands() {
        return Collections.unmodifiableList(strands);
    }

    public Spline add(int type, double[] first) {
        synchronized (block) {
            Spline strand = new Spline(type);
            strands.add(strand);
            put(strand, 0, first);
            return strand;
        }
    }

    public void remove(Spline strand) {
        synchronized (block) {
            strands.remove(strand);
            touch();
        }
    }

    /** An index just past the end appends. */
    public void put(Spline strand, int index, double[] point) {
        synchronized (block) {
            if (index == strand.size()) {
                strand.points.add(point);
            } else {
                strand.points.set(index, point);
            }
            touch();
        }
    }

    public void replace(Spline strand, int type, double[][] points) {
        synchronized (block) {
            strand.type = type;
            strand.points.clear();
            Collections.addAll(strand.points, points);
            touch();
        }
    }

    String write() {
        synchronized (block) {
            return strands.stream().map(CurveData::line).collect(Collectors.joining("\n"));
        }
    }

    /** A point that makes no sense is passed over. A strand that a script holds stays the same one. */
    void read(String text) {
        List<Spline> before = List.copyOf(strands);
        strands.clear();
        text.lines().forEach(line -> {
            Matcher head = HEAD.matcher(HEAD.matcher(line).lookingAt() ? line : PLAIN_HEAD + line);
            if (!head.lookingAt()) {
                return;
            }
            Spline strand = strands.size() < before.size() ? before.get(strands.size()) : new Spline(Spline.NURBS);
            strand.type = Integer.parseInt(head.group(1));
            strand.flagU = Integer.parseInt(head.group(2));
            strand.orderU = Integer.parseInt(head.group(3));
            strand.mat = Integer.parseInt(head.group(4));
            strand.smooth = Integer.parseInt(head.group(5));
            strand.points.clear();
            for (String point : line.substring(line.indexOf(':') + 1).split(",", -1)) {
                double[] numbers = numbers(point);
                if (strand.type == Spline.BEZIER
                        ? numbers.length == Spline.BEZIER_NUMBERS
                        : numbers.length == 4 || numbers.length == 5) {
                    strand.points.add(numbers);
                }
            }
            if (strand.size() > 0) {
                strands.add(strand);
            }
        });
        revision++;
    }

    private static double[] numbers(String point) {
        try {
            return Decimals.parseAll(point);
        } catch (IllegalArgumentException wrong) {
            return new double[0];
        }
    }

    private static String line(Spline strand) {
        String head =
                strand.type + " " + strand.flagU + " " + strand.orderU + " " + strand.mat + " " + strand.smooth + ":";
        return (head.equals(PLAIN_HEAD) ? "" : head)
                + strand.points.stream()
                        .map(point -> DoubleStream.of(point)
                                .mapToObj(Double::toString)
                                .collect(Collectors.joining(" ")))
                        .collect(Collectors.joining(","));
    }
}
