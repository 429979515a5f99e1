package verse.acoustics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import verse.acoustics.response.Figure;
import verse.acoustics.response.Figures;

class LateFieldTest {
    private static final Vector3dc SIZE = new Vector3d(10, 8, 9);
    private static final double VOLUME = 720;
    private static final double AREA = 484;
    private static final Vector3dc SOURCE = new Vector3d(3, 3, 3);
    private static final Vector3dc RECEIVER = new Vector3d(7, 4, 6);
    private static final Vector3dc LEFT = new Vector3d(1, 0, 0);

    /** Kuttruff's correction of Eyring's formula, for free paths whose relative variance is 0.38. */
    @ParameterizedTest
    @CsvSource({"0.05, 20, 50, 5", "0.2, 20, 50, 5", "0.1, 10, 20, 7", "0.1, 30, 80, 7"})
    void aDiffuseRoomDecaysByEyringAndItsAir(double absorption, double celsius, double humidity, int band) {
        Air air = new Air(celsius, humidity);
        double exponent = -Math.log1p(-absorption) * (1 + 0.19 * Math.log1p(-absorption));
        double perMetre = exponent * AREA / (4 * VOLUME) + air.dbPerMetre().get(band) / 4.343;
        Figures figures = Figures.of(
                Rooms.traced(Rooms.box(SIZE, Rooms.surface(absorption, 1)), PointSource.omni(SOURCE), RECEIVER, air),
                LEFT);
        assertThat(figures.get(Figure.T30, band).value())
                .isCloseTo(Math.log(1e6) / perMetre / (331.3 * Math.sqrt(1 + celsius / 273.15)), withinPercentage(2.5));
    }

    /** From table 1 of ISO 9613-1, in dB for each km. */
    @ParameterizedTest
    @CsvSource({
        "20, 50, 1000, 4.66",
        "20, 70, 3981, 22.9",
        "10, 70, 7943, 117",
        "15, 20, 1995, 28.2",
        "30, 70, 501, 3.1"
    })
    void theAirAbsorbsByIso9613(double celsius, double humidity, double hertz, double perKilometre) {
        assertThat(1000 * new Air(celsius, humidity).dbPerMetre(hertz)).isCloseTo(perKilometre, withinPercentage(2));
    }

    /** A cardioid has a third of the power of an omnidirectional source that is as loud ahead. */
    @Test
    void aCardioidFeedsTheRoomAThird() {
        AcousticScene room = Rooms.box(SIZE, Rooms.surface(0.05, 1));
        ToDoubleFunction<PointSource> late =
                source -> Rooms.traced(room, source, RECEIVER, Air.USUAL).tail().total(Bands.OF_1_KHZ, Histogram.BINS);
        assertThat(late.applyAsDouble(new PointSource(SOURCE, Directivity.CARDIOID, LEFT))
                        / late.applyAsDouble(PointSource.omni(SOURCE)))
                .isCloseTo(1.0 / 3, withinPercentage(6));
    }

    @Test
    void raysFromTheReceiverGiveEachSourceWhatItsOwnWould() {
        AcousticScene room = Rooms.box(new Vector3d(30, 3, 4), Rooms.surface(0.3, 0.5));
        List<PointSource> sources = List.of(
                PointSource.omni(new Vector3d(4, 1, 1)),
                new PointSource(new Vector3d(14, 2, 3), Directivity.TALKER, LEFT));
        Vector3dc receiver = new Vector3d(8, 1.5, 2);
        LateField shared = new LateField(room, sources, receiver, new LateField.Settings(0, Air.USUAL, 1));
        shared.trace(1_000_000, true);
        for (int index = 0; index < sources.size(); index++) {
            assertThat(shared.response(index).tail().total(6, Histogram.BINS))
                    .isCloseTo(
                            Rooms.traced(room, sources.get(index), receiver, Air.USUAL)
                                    .tail()
                                    .total(6, Histogram.BINS),
                            withinPercentage(8));
        }
    }

    /** Each band must come out as if all had its coefficients. */
    @Test
    void bandsWithOtherCoefficientsDoNotDisturbEachOther() {
        Surface mixed = new Surface(
                "wall", Bands.from(band -> 0.05 + 0.04 * band), Bands.from(band -> 0.9 - 0.09 * band), Bands.ZERO);
        Figures all =
                Figures.of(Rooms.traced(Rooms.box(SIZE, mixed), PointSource.omni(SOURCE), RECEIVER, Air.USUAL), LEFT);
        for (int band : new int[] {2, 5, 7}) {
            Figures alone = Figures.of(
                    Rooms.traced(
                            Rooms.box(
                                    SIZE,
                                    Rooms.surface(
                                            mixed.absorption().get(band),
                                            mixed.scattering().get(band))),
                            PointSource.omni(SOURCE),
                            RECEIVER,
                            Air.USUAL),
                    LEFT);
            assertThat(all.get(Figure.G, band).value())
                    .isCloseTo(alone.get(Figure.G, band).value(), within(0.3));
            assertThat(all.get(Figure.T20, band).value())
                    .isCloseTo(alone.get(Figure.T20, band).value(), withinPercentage(4));
        }
    }

    @Test
    void theResultIsTheSameOnOneCoreAndOnAll() {
        List<double[]> tails = Stream.of(true, false)
                .map(parallel -> {
                    LateField field = new LateField(
                            Rooms.box(SIZE, Rooms.surface(0.2, 0.2)),
                            PointSource.omni(SOURCE),
                            List.of(RECEIVER),
                            new LateField.Settings(0, Air.USUAL, 1));
                    field.trace(100_000, parallel);
                    return field.response(0).tailSteps(Bands.OF_1_KHZ, 0, 0.01, 100);
                })
                .toList();
        assertThat(tails.get(0)).isEqualTo(tails.get(1));
        assertThat(tails.get(0)[10]).isPositive();
    }
}
