package verse.sound.impulse;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import verse.Decimals;
import verse.Internal;
import verse.sound.dsp.Bands;

/** The figures of ten octaves as text. Without a room, Sabine's times are NaN. */
@Internal
public record Report(List<Decay> octaves, Bands sabine) {
    public String table() {
        StringBuilder text = new StringBuilder("Band, Hz   T30, s   EDT, s  C80, dB  Sabine, s\n");
        for (int band = 0; band < Bands.COUNT; band++) {
            Decay decay = octaves.get(band);
            text.append("%8s %8s %8s %8s %10s\n"
                    .formatted(
                            Bands.NAMES.get(band),
                            cell(decay.t30(), 2),
                            cell(decay.edt(), 2),
                            cell(decay.c80(), 1),
                            cell(sabine.get(band), 2)));
        }
        return text.toString();
    }

    public String csv() {
        StringBuilder text = new StringBuilder("band_hz,t30_s,edt_s,c80_db,sabine_s\n");
        for (int band = 0; band < Bands.COUNT; band++) {
            Decay decay = octaves.get(band);
            text.append(Bands.NAMES.get(band).replace("k", "000"));
            DoubleStream.of(decay.t30(), decay.edt(), decay.c80(), sabine.get(band))
                    .forEach(value -> text.append(',').append(Double.isFinite(value) ? Decimals.format(value, 3) : ""));
            text.append('\n');
        }
        return text.toString();
    }

    public String svg() {
        Svg svg = new Svg(960, 620);
        int steps = octaves.get(0).curveDb().size();
        double seconds = (double) steps / Decay.STEPS_PER_SECOND;
        Svg.Chart curves = svg.chart("Energy still to come, dB, over seconds", 60, 40, 880, 240)
                .values(-60, 0)
                .across(seconds);
        int stride = 1 + steps / 900;
        for (int band = 0; band < Bands.COUNT; band++) {
            List<Double> curve = octaves.get(band).curveDb();
            curves.line(
                    Bands.NAMES.get(band),
                    "hsl(" + 30 * band + ",75%,42%)",
                    IntStream.range(0, steps / stride)
                            .mapToDouble(step -> curve.get(step * stride) < -60 ? Double.NaN : curve.get(step * stride))
                            .toArray());
        }
        double[] t30 = figures(Decay::t30);
        double[] edt = figures(Decay::edt);
        double[] predicted = sabine.toList().stream().mapToDouble(time -> time).toArray();
        svg.chart("Seconds, by octave in Hz", 60, 345, 400, 240)
                .fit(t30, edt, predicted)
                .across(Bands.NAMES)
                .line("Sabine", "#999", predicted)
                .line("EDT", "#d97706", edt)
                .line("T30", "#1d4ed8", t30);
        double[] c80 = figures(Decay::c80);
        svg.chart("dB, by octave in Hz", 540, 345, 400, 240)
                .fit(c80)
                .across(Bands.NAMES)
                .line("C80", "#15803d", c80);
        return svg.finish();
    }

    private double[] figures(ToDoubleFunction<Decay> figure) {
        return octaves.stream().mapToDouble(figure).toArray();
    }

    private static String cell(double value, int decimals) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%." + decimals + "f", value) : "-";
    }
}
