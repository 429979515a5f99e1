package verse.sound.impulse;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import verse.Internal;
import verse.acoustics.Bands;
import verse.acoustics.EnergyResponse;
import verse.acoustics.response.DecayCurve;
import verse.acoustics.response.Figure;
import verse.acoustics.response.Figures;

/** A pair's decay curves, echogram and figures as one picture. */
@Internal
public final class Charts {
    /** Paul Tol's muted scheme and black, which can be told apart with any colour vision. */
    private static final List<String> COLOURS = List.of(
            "#882255", "#aa4499", "#332288", "#88ccee", "#117733", "#000000", "#cc6677", "#999933", "#44aa99",
            "#ddcc77");

    private static final int POINTS = 880;
    private static final int ECHOGRAM_MILLIS = 400;
    private static final int RANGE_DB = 60;

    private Charts() {}

    public static String of(Result result) {
        Figures figures = result.figures();
        Svg svg = new Svg(960, 840);
        int steps = figures.curve(0).levels().length;
        Svg.Chart curves = svg.chart("Energy still to come, dB, over seconds", 60, 40, POINTS, 240)
                .values(-RANGE_DB, 0)
                .across(steps * DecayCurve.STEP_SECONDS);
        for (int band = Bands.COUNT - 1; band >= 0; band--) {
            double[] levels = figures.curve(band).levels();
            curves.line(
                    Bands.NAMES.get(band),
                    COLOURS.get(band),
                    IntStream.range(0, POINTS)
                            .mapToDouble(at -> levels[(int) ((long) at * (steps - 1) / (POINTS - 1))])
                            .map(level -> level < -RANGE_DB ? Double.NaN : level)
                            .toArray());
        }
        echogram(
                result.pair().response(),
                svg.chart(
                        "Echogram at 1 kHz: energy in each millisecond, dB below the strongest, over milliseconds",
                        60,
                        345,
                        POINTS,
                        170));
        Function<Figure, double[]> byBand = figure -> IntStream.range(0, Bands.COUNT)
                .mapToDouble(band -> figures.get(figure, band).value())
                .toArray();
        double[] sabine = result.pair().sabine().toList().stream()
                .mapToDouble(time -> time)
                .toArray();
        svg.chart("Seconds, by octave in Hz", 60, 580, 400, 225)
                .fit(byBand.apply(Figure.T30), byBand.apply(Figure.EDT), sabine)
                .across(Bands.NAMES)
                .line("Sabine", "#999", sabine)
                .line("EDT", "#d97706", byBand.apply(Figure.EDT))
                .line("T30", "#1d4ed8", byBand.apply(Figure.T30));
        svg.chart("dB, by octave in Hz", 540, 580, 400, 225)
                .fit(byBand.apply(Figure.C80), byBand.apply(Figure.G))
                .across(Bands.NAMES)
                .line("G", "#882255", byBand.apply(Figure.G))
                .line("C80", "#15803d", byBand.apply(Figure.C80));
        return svg.finish();
    }

    private static void echogram(EnergyResponse response, Svg.Chart chart) {
        double[] all =
                response.steps(Bands.OF_1_KHZ, response.start(0) - 1e-9, DecayCurve.STEP_SECONDS, ECHOGRAM_MILLIS + 1);
        double[] tail =
                response.tailSteps(Bands.OF_1_KHZ, response.start(0) - 1e-9, DecayCurve.STEP_SECONDS, all.length);
        double strongest = DoubleStream.of(all).max().orElse(0);
        DoubleUnaryOperator level = energy ->
                energy > strongest * Bands.fromDb(-RANGE_DB) ? 10 * Math.log10(energy / strongest) : Double.NaN;
        chart.values(-RANGE_DB, 0)
                .across(ECHOGRAM_MILLIS)
                .stems("rays", "#88ccee", DoubleStream.of(tail).map(level).toArray())
                .stems(
                        "direct and image sources",
                        "#332288",
                        IntStream.range(0, all.length)
                                .mapToDouble(at -> level.applyAsDouble(all[at] - tail[at]))
                                .toArray());
    }
}
