package verse.sound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import verse.acoustics.Bands;
import verse.acoustics.Sphere;
import verse.sound.space.Directions;
import verse.sound.uvsrp.Recording;
import verse.sound.uvsrp.SoundPath;
import verse.sound.uvsrp.Timed;

/** The quick ways of rendering, beside the exact one. */
class FidelityTest {
    private static final String DRY = "0 /reverb/gain 0\n";

    private Studio studio;

    @BeforeEach
    void open(@TempDir Path folder) throws IOException {
        studio = new Studio(folder);
        studio.maxPaths = 600;
    }

    @ParameterizedTest
    @CsvSource({"2,40,2.5,7,1", "12,7,3.5,4,2", "12,7,3.5,2,8", "40,2,2.5,3,6", "2,40,2.5,3,4", "20,15,8,3,5"})
    void aWholeSceneKeepsItsSpectrumAndItsCorrelation(double x, double y, double z, int order, int sources)
            throws IOException {
        Random random = new Random(1);
        StringBuilder scene = new StringBuilder(DRY);
        for (int source = 1; source <= sources; source++) {
            studio.write(source + ".wav", Signals.noise(Signals.RATE / 3, source));
            scene.append("0 /source/open %d \"%d.wav\"\n0 /source/play %d\n".formatted(source, source, source));
            scene.append(images(source, new Vector3d(x, y, z), order, random));
        }
        float[][] quick = studio.render("hrtf", 0.6, scene.toString());
        studio.exact = true;
        float[][] exact = studio.render("hrtf", 0.6, scene.toString());

        assertThat(quick[0]).isNotEqualTo(exact[0]);
        for (int ear = 0; ear < 2; ear++) {
            assertThat(Signals.thirdOctavesDb(quick[ear]))
                    .containsExactly(Signals.thirdOctavesDb(exact[ear]), within(1.0));
        }
        assertThat(Signals.iacc(quick)).isCloseTo(Signals.iacc(exact), within(0.075));
    }

    /** Eight quiet hums become louder than a tone and quieter again, so that it passes into the shared field and out. */
    @Test
    void aPathThatChangesItsWayMakesNoClick() throws IOException {
        studio.write("hum.wav", Signals.tone(20, 1));
        studio.write("tone.wav", Signals.tone(1000, 1));
        StringBuilder scene = new StringBuilder(DRY + Studio.TONE + "0 /path/set 1 1 1 60 0 30\n1.5 /master/gain 0\n");
        List<Vector3dc> ways = Sphere.even(96);
        for (int source = 2; source < 10; source++) {
            scene.append(String.format(
                    Locale.ROOT,
                    "0 /source/open %d \"hum.wav\"\n0 /source/loop %<d 1\n0 /source/gain %<d 0.01\n0 /source/play %<d\n0.3 /source/gain %<d 0.2\n0.6 /source/gain %<d 0.01\n0.9 /source/close %<d\n",
                    source));
        }
        for (int id = 0; id < ways.size(); id++) {
            scene.append("0 /path/set " + (id + 2) + " " + (2 + id % 8) + " 1 "
                    + Studio.words(Directions.azimuth(ways.get(id)), Directions.elevation(ways.get(id)), 2 + id / 20.0)
                    + "\n");
        }
        float[] quick = withoutHum(studio.render("hrtf", 1.6, scene.toString())[0]);
        studio.exact = true;
        float[] exact = withoutHum(studio.render("hrtf", 1.6, scene.toString())[0]);

        float[] error = Signals.difference(quick, exact);
        assertThat(Signals.peak(Signals.part(error, 0.48, 0.56)))
                .as("it is shared there")
                .isGreaterThan(3 * Signals.peak(Signals.part(error, 1.2, 1.4)));
        assertThat(2
                        * Signals.db(Signals.peak(Signals.filter(
                                        error, hertz -> 1 / Math.sqrt(1 + Math.pow(4000 / hertz, 16))))
                                / Signals.peak(exact)))
                .isLessThan(-50);
    }

    @Test
    void manySourcesFeedTheSameTail() throws IOException {
        StringBuilder scene = new StringBuilder("0 /early/gain 0\n0 /room/rt60 1 1 1 1 0.9 0.8 0.7 0.6 0.4 0.2\n");
        for (int source = 1; source <= 60; source++) {
            scene.append(String.format(
                    Locale.ROOT,
                    "0 /source/open %d \"noise.wav\"\n0 /path/set %<d %<d 1 0 0 %<d\n0 /source/play %<d\n",
                    source));
        }
        float[] quick = studio.render("stereo", 0.6, scene.toString())[0];
        studio.exact = true;
        float[] exact = studio.render("stereo", 0.6, scene.toString())[0];
        assertThat(quick).isNotEqualTo(exact);
        assertThat(Signals.thirdOctavesDb(quick)).containsExactly(Signals.thirdOctavesDb(exact), within(0.5));
    }

    @ParameterizedTest
    @CsvSource({"1000,-80", "4000,-57", "12000,-40"})
    void aMovingPathIsReadAsTheExactInterpolatorDoes(double hertz, double errorDb) throws IOException {
        studio.write("tone.wav", Signals.tone(hertz, 1));
        // Paths that are never heard make the source keep its halves.
        for (String others : List.of(
                "", "0 /early/gain 0\n0 /path/set 2 1 1 0 0 3\n0 /path/set 3 1 1 0 0 4\n0 /path/set 4 1 1 0 0 5\n")) {
            StringBuilder scene = new StringBuilder(DRY + Studio.TONE + others);
            for (int move = 0; move < 50; move++) {
                scene.append(move / 50.0 + " /path/set 1 1 0 0 0 " + (0.55 + 0.08 * Math.sin(move / 5.0)) + "\n");
            }
            studio.exact = false;
            float[] quick = studio.render("vbap8", 1, scene.toString())[0];
            studio.exact = true;
            float[] exact = studio.render("vbap8", 1, scene.toString())[0];
            assertThat(Signals.db(Signals.energy(Signals.difference(quick, exact)) / Signals.energy(exact)))
                    .isLessThan(errorDb);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"/path/set 1 1 0 %s 0 2", "/listener/orientation %s 0 0"})
    void aTurnIsAsSmoothAsWithAMessageInEveryBlock(String message) throws IOException {
        studio.write("tone.wav", Signals.tone(4000, 1));
        assertThat(sidebandsDb(message, 30))
                .isLessThan(sidebandsDb(message, 187.5) + 6)
                .isLessThan(-42);
    }

    private static float[] withoutHum(float[] samples) {
        return Signals.filter(samples, hertz -> 1 / Math.sqrt(1 + Math.pow(700 / hertz, 16)));
    }

    /** All that lies more than 25 Hz from the tone, at 90° a second. */
    private double sidebandsDb(String message, double rate) throws IOException {
        StringBuilder scene = new StringBuilder(Studio.TONE + "0 /path/set 1 1 0 0 0 2\n");
        for (int move = 0; move < 1.6 * rate; move++) {
            scene.append(move / rate + " " + message.formatted(90 * move / rate) + "\n");
        }
        float[] ear = Signals.part(studio.render("hrtf", 1.5, scene.toString())[0], 0.5, 1.5);
        float[] windowed = Signals.of(ear.length, at -> ear[at] * Math.pow(Math.sin(Math.PI * at / ear.length), 4));
        return Signals.db(Signals.energy(Signals.filter(windowed, hertz -> Math.abs(hertz - 4000) > 25 ? 1 : 0))
                / Signals.energy(windowed));
    }

    /** The image sources of a shoebox whose walls take from a tenth to a quarter. */
    private static String images(int source, Vector3d size, int order, Random random) {
        Vector3d place =
                new Vector3d(0.4 + 0.55 * random.nextDouble(), 0.4 + 0.55 * random.nextDouble(), 0.4).mul(size);
        StringBuilder paths = new StringBuilder();
        int side = 2 * order + 1;
        for (int cell = 0; cell < side * side * side; cell++) {
            int[] counts = {cell % side - order, cell / side % side - order, cell / side / side - order};
            int walls = IntStream.of(counts).map(Math::abs).sum();
            Vector3d image = new Vector3d();
            for (int axis = 0; axis < 3; axis++) {
                double within = counts[axis] % 2 == 0 ? place.get(axis) : size.get(axis) - place.get(axis);
                image.setComponent(axis, (counts[axis] - 0.2 - 0.1 * axis) * size.get(axis) + within);
            }
            if (walls <= order) {
                SoundPath path = new SoundPath(
                        10_000 * source + cell,
                        source,
                        walls,
                        Directions.azimuth(image),
                        Directions.elevation(image),
                        image.length(),
                        Bands.from(band -> 1 - Math.pow(0.9 - band / 60.0, walls)));
                paths.append(Recording.line(new Timed(0, path.toMessage()))).append('\n');
            }
        }
        return paths.toString();
    }
}
