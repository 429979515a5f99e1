package verse.sound.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import verse.acoustics.Sphere;
import verse.sound.Signals;
import verse.sound.Studio;
import verse.sound.dsp.Audio;
import verse.sound.dsp.Kernels;

class LoudspeakersTest {
    private static final String CUBE =
            "45 35.26439\n135 35.26439\n-135 35.26439\n-45 35.26439\n45 -35.26439\n135 -35.26439\n-135 -35.26439\n-45 -35.26439";

    /** The gains of Ville Pulkki's own Pure Data external. */
    @ParameterizedTest
    @CsvSource({
        "false,0,0,1 0 0 0 0 0 0 0", "false,10,0,0.9571 0.289758 0 0 0 0 0 0",
                "false,22.5,0,0.707107 0.707107 0 0 0 0 0 0",
        "false,30,0,0.459701 0.888074 0 0 0 0 0 0", "false,100,0,0 0 0.9571 0.289759 0 0 0 0",
                "false,170,0,0 0 0 0.289758 0.9571 0 0 0",
        "false,180,0,0 0 0 0 1 0 0 0", "false,-170,0,0 0 0 0 0.9571 0.289759 0 0",
                "false,-10,0,0.9571 0 0 0 0 0 0 0.289758",
        "true,45,35.26439,1 0 0 0 0 0 0 0", "true,0,45,0.707107 0 0 0.707107 0 0 0 0",
                "true,45,0,0.707107 0 0 0 0.707107 0 0 0"
    })
    void gainsArePulkkis(boolean cube, double azimuth, double elevation, String expected) throws IOException {
        assertThat(gains(
                        cube ? Layouts.parse("cube", CUBE) : Layouts.named("vbap8"), Directions.of(azimuth, elevation)))
                .containsExactly(
                        Stream.of(expected.split(" "))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(1e-5));
    }

    @Test
    void aLayoutAroundTheListenerPointsTheRightWayWithTheCornersOfOneFace() throws IOException {
        for (Setup setup : List.of(Layouts.parse("cube", CUBE), Layouts.named("vbap24"))) {
            for (Vector3dc direction : Sphere.even(500)) {
                double[] gains = gains(setup, direction);
                Vector3d sum = new Vector3d();
                setup.speakers().forEach(speaker -> sum.fma(gains[speaker.channel()], speaker.direction()));
                assertThat(Math.toDegrees(sum.angle(direction))).isLessThan(0.01);
                assertThat(Arrays.stream(gains).filter(gain -> gain > 0))
                        .hasSizeBetween(1, direction.z() < -0.5 ? 5 : 4);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "7.1.4,0,90,0 0 0 0 0 0 0 0 0.5 0.5 0.5 0.5",
        "stereo,90,0,1 0",
        "stereo,-50,0,0 1",
        "stereo,180,0,0.707107 0.707107",
        "5.1,180,0,0 0 0 0 0.707107 0.707107"
    })
    void soundFromWhereNoLoudspeakerIsFavoursNone(String name, double azimuth, double elevation, String expected)
            throws IOException {
        assertThat(gains(Layouts.named(name), Directions.of(azimuth, elevation)))
                .containsExactly(
                        Stream.of(expected.split(" "))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(1e-5));
    }

    @Property(seed = "1", tries = 150)
    void everyDirectionSoundsAtFullPowerInAnyLayout(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        int spread = 1 + random.nextInt(12);
        int height = random.nextInt(4);
        String text = Stream.generate(() -> 30 * random.nextInt(spread) + " " + 25 * random.nextInt(height + 1))
                .limit(1 + random.nextInt(20))
                .distinct()
                .collect(Collectors.joining("\n"));
        Setup setup = Layouts.parse("random", text);
        for (Vector3dc direction : Stream.concat(
                        Sphere.even(60).stream(), Stream.of(Directions.of(0, 90), Directions.of(180, 0)))
                .toList()) {
            double[] gains = gains(setup, direction);
            assertThat(Arrays.stream(gains).map(gain -> gain * gain).sum()).isCloseTo(1, within(1e-5));
            assertThat(Arrays.stream(gains).min().orElseThrow()).isNotNegative();
        }
        setup.speakers()
                .forEach(speaker -> assertThat(gains(setup, speaker.direction())[speaker.channel()])
                        .isCloseTo(1, within(1e-5)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "22.5 0\n-\n-30 10.5",
                "# links\r\n22,5\t0\r\n-\r\n\r\n−30° 10,5 # rechts\r\n",
                "22.5,0\n-\n-30,10.5",
                "22,5;0\n-\n-30; 10,5",
                "22.5\r-\r-30, 10.5"
            })
    void aLayoutReadsTheSameHoweverItWasSaved(String text, @TempDir Path folder) throws IOException {
        for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16)) {
            Setup setup = Layouts.named(
                    Files.writeString(folder.resolve("layout"), text, charset).toString());
            assertThat(setup.speakers()).containsExactly(new Speaker(0, 22.5, 0, 0), new Speaker(2, -30, 10.5, 0));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "'',no loudspeaker",
        "0 0/left 0,line 2: 'left'",
        "0 91,elevation",
        "0 0/360 0,channel 1 has the same",
        "0 0 2/9 0,for every",
        "1 2 3 4,4 numbers",
        "NaN 0,NaN"
    })
    void aBadLayoutNamesItsFault(String text, String fault) {
        assertThatThrownBy(() -> Layouts.parse("bad", text.replace('/', '\n'))).hasMessageContaining(fault);
    }

    @Property(seed = "1", tries = 500)
    void anyTextIsALayoutOrAClearRefusal(@ForAll long seed) {
        Random random = new Random(seed);
        String letters = "0123459 ,.;-\n\n#e";
        String text = random.ints(random.nextInt(16), 0, letters.length())
                .mapToObj(at -> letters.substring(at, at + 1))
                .collect(Collectors.joining());
        Throwable refusal = catchThrowable(() -> Layouts.parse("any", text));
        assertThat(refusal == null || refusal instanceof IOException).as(text).isTrue();
    }

    @Test
    void aNearerLoudspeakerWaitsAndIsQuieter(@TempDir Path folder) throws IOException {
        float[][] sound = new Studio(folder)
                .render(
                        Layouts.parse("uneven", "30 0 1.715\n-30 0 3.43"),
                        0.1,
                        Studio.CLICK + "0 /path/set 1 1 0 0 0 0.686");
        assertThat(Signals.peakAt(sound[0]) - Signals.peakAt(sound[1])).isEqualTo(240);
        assertThat(Signals.peak(sound[0]) / Signals.peak(sound[1])).isCloseTo(0.5, within(1e-4));
    }

    private static double[] gains(Setup setup, Vector3dc direction) {
        Kernels kernels = Kernels.scalar();
        Setup.Pan pan = setup.newPan();
        float[][] channels = new float[setup.channels()][Audio.BLOCK];
        pan.reset();
        pan.aim(direction, 1, kernels);
        Arrays.fill(kernels.block, 1);
        pan.mix(kernels, channels);
        return Stream.of(channels).mapToDouble(channel -> channel[0]).toArray();
    }
}
