package verse.sound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import verse.sound.file.WavWriter;

/** Files with several channels, and the setups that have names. */
class BedTest {
    private static final float[] NOISE = Signals.noise(Signals.RATE / 4, 3);

    private Studio studio;

    @BeforeEach
    void open(@TempDir Path folder) throws IOException {
        studio = new Studio(folder);
    }

    @ParameterizedTest
    @CsvSource({"stereo,2,0x3", "5.1,6,0x3f", "7.1,8,0x63f", "7.1.4,12,0x2d63f", "ambix1,4,0", "ambix3,16,0"})
    void aFileComesOutOfItsOwnFormatAsItWentIn(String setup, int channels, String mask) throws IOException {
        float[][] sound = IntStream.range(0, channels)
                .mapToObj(channel -> Signals.noise(6000, channel))
                .toArray(float[][]::new);
        assertThat(Studio.setup(setup).mask()).isEqualTo(Integer.decode(mask));
        write(Integer.decode(mask), sound);
        float[][] heard = studio.render(setup, 0.125, playing("all"));
        for (int channel = 0; channel < channels; channel++) {
            assertThat(Signals.peak(Signals.difference(
                            Arrays.copyOfRange(heard[channel], 628, 5128),
                            Arrays.copyOfRange(sound[channel], 500, 5000))))
                    .as("channel %d", channel)
                    .isLessThan(1e-5);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0x3,1,-30 0",
        "0x3f,2,0 0",
        "0x3f,4,110 0",
        "0x60f,5,-110 0",
        "0x63f,6,90 0",
        "0x33,2,135 0",
        "0x2d63f,11,-135 45"
    })
    void onHeadphonesAChannelSoundsFromItsLoudspeakersPlace(String mask, int channel, String place) throws IOException {
        float[][] sound = new float[Integer.bitCount(Integer.decode(mask))][NOISE.length];
        sound[channel] = NOISE;
        write(Integer.decode(mask), sound);
        String turned = "0 /listener/orientation 20 10 0\n";
        float[][] bed = studio.render("hrtf", 0.2, turned + playing("all"));
        float[][] point =
                studio.render("hrtf", 0.2, turned + playing("" + (channel + 1)) + "0 /path/set 1 1 0 " + place + " 1");
        assertThat(Signals.lagMicros(bed[0], bed[1])).isCloseTo(Signals.lagMicros(point[0], point[1]), within(5.0));
        for (int ear = 0; ear < 2; ear++) {
            assertThat(Signals.db(Signals.energy(bed[ear]) / Signals.energy(point[ear])))
                    .isCloseTo(0, within(0.2));
        }
    }

    /** A plane wave from the right is W = 1 and Y = -1. */
    @ParameterizedTest
    @CsvSource({"0,6", "-90,0", "90,4", "180,2"})
    void aFieldTurnsAgainstTheHead(double yaw, int loudspeaker) throws IOException {
        write(0, NOISE, Signals.of(NOISE.length, at -> -NOISE[at]), new float[NOISE.length], new float[NOISE.length]);
        String scene = "0 /listener/orientation " + yaw + " 0 0\n" + playing("ambix");
        double[] energies = Stream.of(studio.render("vbap8", 0.2, scene))
                .mapToDouble(Signals::energy)
                .toArray();
        assertThat(energies[loudspeaker])
                .isEqualTo(Arrays.stream(energies).max().orElseThrow());
        float[][] ears = studio.render("hrtf", 0.2, scene);
        double leftDb = Signals.db(Signals.energy(ears[0]) / Signals.energy(ears[1]));
        assertThat(leftDb)
                .isCloseTo(10 * Math.sin(Math.toRadians(45 * loudspeaker)), within(loudspeaker % 4 == 0 ? 1.0 : 5.0));
    }

    @Test
    void aTurnedFieldIsThatOfTheTurnedDirection() throws IOException {
        String wave = Studio.CLICK + "0 /source/gain 1 0.5\n0 /path/set 1 1 0 70 -25 1\n";
        String turned = "0 /listener/orientation 40 30 -50\n";
        write(0, studio.render("ambix3", 0.05, wave));
        float[][] expected = studio.render("ambix3", 0.05, turned + wave);
        float[][] heard = studio.render("ambix3", 0.05, turned + playing("all"));
        for (int channel = 0; channel < 16; channel++) {
            assertThat(heard[channel][Signals.peakAt(heard[0])])
                    .isCloseTo(expected[channel][Signals.peakAt(expected[0])], within(1e-4f));
        }
    }

    /** The harmonics of AmbiX as its paper tabulates them. */
    @Test
    void ambixHasItsOrderAndItsScale() throws IOException {
        float[][] heard =
                studio.render("ambix2", 0.05, Studio.CLICK + "0 /source/gain 1 0.5\n0 /path/set 1 1 0 90 0 0.686");
        int at = Signals.peakAt(heard[0]);
        assertThat(Stream.of(heard)
                        .mapToDouble(channel -> channel[at] / heard[0][at])
                        .toArray())
                .containsExactly(new double[] {1, 1, 0, 0, 0, 0, -0.5, 0, -Math.sqrt(3) / 2}, within(1e-5));
    }

    @Test
    void theMeanStaysWhatAnOpenWithoutChannelsPlays() throws IOException {
        write(0x3, NOISE, new float[NOISE.length]);
        String path = "0 /path/set 1 1 0 0 0 1";
        double first = Signals.energy(studio.render("vbap8", 0.2, playing("1") + path)[0]);
        assertThat(Signals.energy(studio.render("vbap8", 0.2, playing("") + path)[0]) / first)
                .isCloseTo(0.25, within(1e-4));
        assertThat(Signals.peak(studio.render("vbap8", 0.2, playing("2") + path)[0]))
                .isZero();
        assertThat(studio.notices).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "2,3,no channel 3",
        "2,left,not 'left'",
        "6,ambix,cannot be placed",
        "11,all,cannot be placed",
        "4,all,plays as AmbiX",
        "8,all,plays as 7.1",
        "25,ambix,without its higher orders"
    })
    void whatIsGuessedOrImpossibleIsSaid(int channels, String choice, String said) throws IOException {
        write(0, new float[channels][100]);
        studio.render("stereo", 0.02, "0 /source/open 1 \"bed.wav\" " + choice);
        assertThat(studio.notices).singleElement().asString().contains(said);
    }

    @Test
    void aLongBedIsStreamedWithoutASeamAndEndsWithoutAClick() throws IOException {
        float[] tone = Signals.tone(200, 6);
        write(0x7, new float[tone.length], new float[tone.length], tone);
        float[] centre = studio.render("5.1", 5.7, playing("all") + "5.503 /source/close 1")[2];
        assertThat(Signals.peak(Signals.part(centre, 5.2, 5.4))).isCloseTo(0.5, within(1e-3));
        assertThat(Signals.peak(Signals.part(centre, 5.6, 5.7))).isZero();
        assertThat(Signals.clickDb(centre)).isLessThan(-45);
    }

    private static String playing(String choice) {
        return "0 /source/open 1 \"bed.wav\" " + choice + "\n0 /source/play 1\n";
    }

    private void write(int mask, float[]... channels) throws IOException {
        try (WavWriter file = new WavWriter(studio.folder.resolve("bed.wav"), channels.length, mask)) {
            file.write(channels, channels[0].length);
        }
    }
}
