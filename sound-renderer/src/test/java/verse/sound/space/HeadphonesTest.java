package verse.sound.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import verse.sound.Signals;
import verse.sound.Studio;

class HeadphonesTest {
    private Studio studio;

    @BeforeEach
    void open(@TempDir Path folder) throws IOException {
        studio = new Studio(folder);
    }

    /** The figures are those of the measurements themselves. */
    @ParameterizedTest
    @CsvSource({"0,0,0", "30,249,8.45", "90,726,11.79", "-90,-726,-11.79"})
    void kemarHasItsTimeAndLevelDifferences(double azimuth, double micros, double decibels) throws IOException {
        float[][] ears = hear(Studio.setup("hrtf"), azimuth, 0);
        assertThat(Signals.lagMicros(ears[0], ears[1])).isCloseTo(micros, within(15.0));
        assertThat(Signals.db(Signals.energy(ears[0]) / Signals.energy(ears[1])))
                .isCloseTo(decibels, within(0.3));
    }

    /** The figures are those of the files' own responses below 1.5 kHz. */
    @ParameterizedTest
    @CsvSource({
        ",30,282",
        ",90,702",
        ",100,693",
        ",105,680",
        ",-105,-680",
        ",110,660",
        ",120,581",
        "sofa-lf-itd.sofa,90,711",
        "sofa-lf-itd.sofa,30,353",
        "sofa-fir-e.sofa,90,625"
    })
    void theBassHasItsOwnTimeDifference(String file, double azimuth, double micros) throws IOException {
        float[][] bass = Stream.of(hear(
                        file == null ? Studio.setup("hrtf") : Headphones.load(Studio.sample(file), 64, false),
                        azimuth,
                        0))
                .map(ear -> Signals.filter(ear, hertz -> 1 / Math.sqrt(1 + Math.pow(hertz / 1500, 16))))
                .toArray(float[][]::new);
        assertThat(Signals.lagMicros(bass[0], bass[1])).isCloseTo(micros, within(20.0));
    }

    @Test
    void aRoomThatIsCutOffIsNamed() throws IOException {
        assertThat(Headphones.load(sofa(48_000, false, parts -> {}), 64, false).notes())
                .isEmpty();
        Path withEcho = sofa(
                48_000,
                false,
                parts -> Stream.of((double[][][]) parts.get("Data.IR"))
                        .flatMap(Stream::of)
                        .forEach(ear -> System.arraycopy(ear, 0, ear, 240, 240)));
        assertThat(Headphones.load(withEcho, 64, false).notes())
                .singleElement()
                .asString()
                .contains("50% of the HRTF's energy");
    }

    @Test
    void betweenMeasurementsNothingJumpsOrDips() throws IOException {
        Setup setup = Studio.setup("hrtf");
        float[][] before = hear(setup, 30, 0);
        float[][] between = hear(setup, 32.5, 0);
        float[][] after = hear(setup, 35, 0);
        assertThat(Signals.lagMicros(between[0], between[1]))
                .isCloseTo(
                        (Signals.lagMicros(before[0], before[1]) + Signals.lagMicros(after[0], after[1])) / 2,
                        within(5.0));
        for (double hertz : new double[] {500, 4000, 16_000}) {
            double[] levels = Stream.of(before, between, after)
                    .mapToDouble(ears -> Signals.db(Signals.energy(Signals.octave(ears[1], hertz))))
                    .toArray();
            assertThat(levels[1]).isCloseTo((levels[0] + levels[2]) / 2, within(0.5));
        }
        float[][] below = hear(setup, 0, -90);
        assertThat(Signals.energy(below[0])).isGreaterThan(0.1).isCloseTo(Signals.energy(below[1]), within(0.01));
    }

    @ParameterizedTest
    @CsvSource({"22050,false", "44100,false", "48000,true", "96000,false", "192000,true"})
    void aHeadAtAnyRateKeepsItsTimesAndItsPitch(int rate, boolean delaysApart) throws IOException {
        float[][] ears = hear(Headphones.load(sofa(rate, delaysApart, parts -> {}), 128, false), 90, 0);
        assertThat(Signals.lagMicros(ears[0], ears[1])).isCloseTo(1e6 * Math.round(0.0006 * rate) / rate, within(6.0));
        assertThat(Signals.db(Signals.energy(ears[0]) / Signals.energy(ears[1])))
                .isCloseTo(Signals.db(9), within(0.3));
        int loudest = IntStream.range(20, 80)
                .boxed()
                .max(Comparator.comparingDouble(step -> Signals.responseDb(ears[0], 100.0 * step)))
                .orElseThrow();
        assertThat(100 * loudest).isBetween(3900, 4100);
    }

    @Test
    void equalisingTakesOutWhatAllDirectionsShare() throws IOException {
        float[] ear = hear(Headphones.load(sofa(48_000, false, parts -> {}), 64, true), 0, 0)[0];
        assertThat(Signals.responseDb(ear, 4000)).isCloseTo(Signals.responseDb(ear, 1000), within(0.5));
    }

    @Test
    void aRefusalGivesItsReason() throws IOException {
        Map<String, Consumer<Map<String, Object>>> faults = Map.of(
                "no Data.IR", parts -> parts.remove("Data.IR"),
                "no SourcePosition", parts -> parts.remove("SourcePosition"),
                "DataType is TF", parts -> parts.put("DataType", "TF"),
                "[8, 4, 16]", parts -> parts.put("Data.IR", new double[8][4][16]),
                "silent", parts -> parts.put("Data.IR", new double[8][2][16]),
                "Data.SamplingRate, 0.0", parts -> parts.put("Data.SamplingRate", new double[] {0}),
                "Data.IR holds NaN", parts -> ((double[][][]) parts.get("Data.IR"))[1][1][1] = Double.NaN,
                "6 numbers for 8", parts -> parts.put("SourcePosition", new double[2][3]));
        faults.forEach((reason, fault) -> assertThatThrownBy(
                        () -> Headphones.load(sofa(48_000, false, fault), 64, false))
                .hasMessageContainingAll("head.sofa", reason));
        assertThatThrownBy(() -> Headphones.load(studio.folder.resolve("tone.wav"), 64, false))
                .hasMessageContaining("not a SOFA file");
        assertThatThrownBy(() -> Headphones.load(studio.folder.resolve("none"), 64, false))
                .hasMessageContaining("no such file");
    }

    @Test
    void aDamagedFileIsReadOrRefusedWithAReason() throws IOException {
        byte[] whole = Files.readAllBytes(sofa(8000, false, parts -> {}));
        Random random = new Random(1);
        int refused = 0;
        for (int round = 0; round < 200; round++) {
            byte[] damaged = Arrays.copyOf(whole, round % 4 == 0 ? 9 + random.nextInt(whole.length - 9) : whole.length);
            damaged[random.nextInt(Math.min(1000, damaged.length))] = (byte) random.nextInt();
            Throwable refusal = catchThrowable(() -> SofaFile.parse(damaged));
            if (refusal != null) {
                assertThat(refusal).isInstanceOf(IOException.class).hasMessageMatching("(?s)its? .*");
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(50);
    }

    private float[][] hear(Setup setup, double azimuth, double elevation) throws IOException {
        return studio.render(
                setup,
                0.05,
                Studio.CLICK + "0 /source/gain 1 0.9\n0 /path/set 1 1 0 " + azimuth + " " + elevation + " 1");
    }

    /** A ring of eight directions. Each ear rings at 4 kHz; at the side, the far one is 0.6 ms later and a third as loud. */
    private Path sofa(int rate, boolean delaysApart, Consumer<Map<String, Object>> change) throws IOException {
        double[][][] responses = new double[8][2][rate / 100];
        double[][] positions = new double[8][];
        double[][] delays = new double[8][2];
        for (int index = 0; index < 8; index++) {
            positions[index] = new double[] {45 * index, 0, 1.5};
            for (int ear = 0; ear < 2; ear++) {
                double side = Math.sin(Math.toRadians(45 * index)) * (ear == 0 ? 1 : -1);
                long late = Math.round(0.0006 * rate * Math.max(0, -side));
                long start = rate / 1000 + (delaysApart ? 0 : late);
                delays[index][ear] = delaysApart ? late : 0;
                Arrays.setAll(
                        responses[index][ear],
                        at -> at < start
                                ? 0
                                : (1 + side / 2)
                                        * Math.exp(-3000.0 * (at - start) / rate)
                                        * Math.sin(2 * Math.PI * 4000 * (at - start + 0.5) / rate));
            }
        }
        Map<String, Object> parts = new HashMap<>(Map.of(
                "Data.IR",
                responses,
                "SourcePosition",
                positions,
                "Data.Delay",
                delays,
                "Data.SamplingRate",
                new double[] {rate},
                "DataType",
                "FIR"));
        change.accept(parts);
        Path path = studio.folder.resolve("head.sofa");
        Files.deleteIfExists(path);
        try (WritableHdfFile file = HdfFile.write(path)) {
            file.putAttribute("DataType", parts.remove("DataType"));
            parts.forEach(file::putDataset);
        }
        return path;
    }
}
