package verse.sound.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.opentest4j.TestAbortedException;
import verse.formats.sound.SoundFiles;
import verse.formats.sound.SoundReader;
import verse.sound.Signals;
import verse.sound.Studio;

/** The files are written by SoX, FFmpeg and the FLAC project's own encoder. */
class SoundFilesTest {
    private static final int FRAMES = 20_000;

    @TempDir
    Path folder;

    private float[][] original;

    @BeforeEach
    void write() throws IOException {
        float[] noise = Signals.noise(FRAMES, 1);
        // Silence, a tone and noise make an encoder use all its ways of packing.
        float[] left =
                Signals.of(FRAMES, at -> at < 5000 ? 0 : 0.6 * Math.sin(0.05 * at) + (at > 14_000 ? noise[at] : 0));
        original = new float[][] {left, Signals.of(FRAMES, at -> left[at] * (at < 10_000 ? 0.9 : -0.1)), noise};
        new Studio(folder).write("original.wav", original);
    }

    @ParameterizedTest
    @CsvSource({
        "-b 8 a.wav,0.005",
        "-b 16 a.wav,2e-5",
        "-b 24 -e signed a.wav,1e-7",
        "-b 32 -e signed a.wav,1e-7",
        "-b 64 -e float a.wav,1e-7",
        "-b 16 -B a.wav,2e-5",
        "-e a-law a.wav,0.02",
        "-e u-law a.wav,0.02",
        "-b 8 a.aiff,0.005",
        "-b 16 a.aiff,2e-5",
        "-b 24 a.aiff,1e-7",
        "-b 32 -e float a.aifc,1e-7",
        "-b 16 a.aifc,2e-5",
        "-b 8 a.flac,0.005",
        "-b 16 a.flac,2e-5",
        "-b 24 a.flac,1e-7"
    })
    void everyFormatGivesTheSamples(String options, double tolerance) throws Exception {
        run("sox -D original.wav " + options);
        float[][] read = read(folder.resolve(options.substring(options.lastIndexOf(' ') + 1)));
        assertThat(read).hasDimensions(3, FRAMES);
        for (int channel = 0; channel < 3; channel++) {
            assertThat(Signals.peak(Signals.difference(read[channel], original[channel])))
                    .isLessThan(tolerance);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "2,a.mp3",
        "1,a.mp3",
        "2,a.m4a",
        "6,a.m4a",
        "2,a.aac",
        "2,a.opus",
        "6,a.opus",
        "2,a.webm",
        "6,a.ogg",
        "3,a.ogg",
        "2,-c:a alac a.m4a"
    })
    void whatFfmpegWritesReadsAsFfmpegDecodesIt(int channels, String options) throws Exception {
        String name = options.substring(options.lastIndexOf(' ') + 1);
        run("sox original.wav -b 16 mixed.wav remix " + "1 2 3 2 1 3".substring(0, 2 * channels - 1));
        run("ffmpeg -v error -i mixed.wav " + options);
        run("ffmpeg -v error -i " + name + " -c:a pcm_f32le decoded.wav");
        float[][] expected = read(folder.resolve("decoded.wav"));
        float[][] read = read(folder.resolve(name));
        assertThat(read).hasDimensions(channels, expected[0].length);
        for (int channel = 0; channel < channels; channel++) {
            assertThat(Signals.peak(Signals.difference(read[channel], expected[channel])))
                    .isLessThan(1e-4);
        }
    }

    @Test
    void stereoVorbisKeepsItsLength() throws Exception {
        run("sox original.wav -C 10 a.ogg remix 1 2");
        float[][] read = read(folder.resolve("a.ogg"));
        assertThat(read).hasDimensions(2, FRAMES);
        assertThat(Signals.peak(Signals.difference(read[0], original[0]))).isLessThan(0.04);
    }

    @ParameterizedTest
    @CsvSource({
        "surround51.ogg,1,300 400 500 60 700 800",
        "bwf_cut_off.wav,0.5,440 1000",
        "rate-change.flac,1,1000",
        "id3.ogg,0.5,440 1000",
        "id3_twice.flac,0.5,440 1000",
        "sf_le_pcm24.aif,0.5,440 1000",
        "id3v1_tail_piped.flac,0.5,440 1000"
    })
    void filesAsProgramsLeaveThemPlayWhole(String name, double seconds, String tones) throws IOException {
        String[] hertz = tones.split(" ");
        for (int channel = 0; channel < hertz.length; channel++) {
            SoundReader stored = SoundFiles.open(Studio.sample(name));
            try (ResampledReader reader = new ResampledReader(
                    stored, ChannelMix.of(stored.format(), new ChannelChoice("" + (channel + 1))), Assertions::fail)) {
                float[] samples = new float[2 * Signals.RATE];
                assertThat(reader.read(samples, 0, samples.length))
                        .isCloseTo((int) (seconds * Signals.RATE), within(3));
                for (double from : new double[] {0.05, seconds - 0.2}) {
                    assertThat(Signals.hertz(Signals.part(samples, from, from + 0.15)))
                            .isCloseTo(Double.parseDouble(hertz[channel]), within(1.0));
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.mp3", "a.m4a", "a.opus", "a.ogg"})
    void aHoleInACompressedFileIsReported(String name) throws Exception {
        run("ffmpeg -v error -stream_loop 9 -i original.wav -ac 2 " + name);
        byte[] bytes = Files.readAllBytes(folder.resolve(name));
        Arrays.fill(bytes, bytes.length / 3, bytes.length / 3 + 1000, (byte) 0);
        Files.write(folder.resolve(name), bytes);
        assertThatThrownBy(() -> read(folder.resolve(name))).hasMessageContaining("damaged");
    }

    @Test
    void everyLinkOfAChainPlays() throws IOException {
        float[] left = read(Studio.sample("chained.ogg"))[0];
        assertThat(left).hasSize(44_100);
        assertThat(Signals.hertz(Signals.part(left, 0.5, 0.9)) / Signals.hertz(Signals.part(left, 0.05, 0.4)))
                .isCloseTo(2, within(0.01));
    }

    @Test
    void aPlaylistIsNoSound() throws IOException {
        Path list = Files.writeString(folder.resolve("list.mp3"), "ffconcat version 1.0\nfile original.wav\n");
        assertThatThrownBy(() -> read(list)).hasMessageContaining("it is not WAV");
    }

    @Test
    void otherProgramsSeeTheChannelMask() throws Exception {
        try (WavWriter writer = new WavWriter(folder.resolve("a.wav"), 3, 0xb)) {
            writer.write(original, FRAMES);
        }
        assertThat(run("ffprobe -v error -show_entries stream=channel_layout a.wav"))
                .contains("channel_layout=2.1");
        run("ffmpeg -v error -i a.wav a.flac");
        try (SoundReader reader = SoundFiles.open(folder.resolve("a.flac"))) {
            assertThat(reader.format().mask()).isEqualTo(0xb);
        }
    }

    /** A wave from the left, in the format of Furse and Malham, has a W of 0.707 and a Y of 1. */
    @Test
    void anAmbFileBecomesAmbix() throws Exception {
        new Studio(folder).write("b.wav", new float[] {0.35355f}, new float[] {0}, new float[] {0.5f}, new float[] {0});
        run("sox b.wav -b 24 a.amb");
        SoundReader stored = SoundFiles.open(folder.resolve("a.amb"));
        float[][] field = new float[4][1];
        try (ResampledReader reader =
                new ResampledReader(stored, ChannelMix.of(stored.format(), ChannelChoice.ALL), Assertions::fail)) {
            reader.read(field, 0, 1);
        }
        assertThat(Stream.of(field).mapToDouble(channel -> channel[0]).toArray())
                .containsExactly(new double[] {0.5, 0.5, 0, 0}, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"16,-0", "16,-8", "24,-5 -b 1000", "32,-8", "32,-2 -b 17", "24,--lax -l 32 -b 19000", "16,-1 -b 192"})
    void flacIsLossless(int bits, String options) throws Exception {
        run("sox -D original.wav -e signed -b " + bits + " a.wav remix 1 2");
        run("flac -s " + options + " a.wav");
        assertThat(read(folder.resolve("a.flac")))
                .hasDimensions(2, FRAMES)
                .isDeepEqualTo(read(folder.resolve("a.wav")));
    }

    @ParameterizedTest
    @ValueSource(ints = {8000, 22_050, 44_100, 47_999, 96_000, 192_000})
    void resamplingKeepsAToneAndAddsNothing(int rate) throws Exception {
        int hertz = Math.min(15_000, rate / 3);
        run("sox -r " + rate + " -n -b 32 -e float a.wav synth 1 sine " + hertz + " vol 0.5");
        float[] read = mono("a.wav", new ArrayList<>());
        float[] error = Signals.difference(
                read, Signals.of(read.length, at -> 0.5 * Math.sin(2 * Math.PI * hertz * at / Signals.RATE)));
        assertThat(read.length).isBetween(Signals.RATE, Signals.RATE + 1);
        assertThat(2 * Signals.db(Signals.peak(Signals.part(error, 0.1, 0.9)) / 0.5))
                .isLessThan(-85);
    }

    @Test
    void whatIsAboveTheBandDoesNotFoldBack() throws Exception {
        run("sox -r 96000 -n -b 32 -e float a.wav synth 1 sine 26000 vol 0.5");
        assertThat(2 * Signals.db(Signals.peak(Signals.part(mono("a.wav", new ArrayList<>()), 0.1, 0.9)) / 0.5))
                .isLessThan(-90);
    }

    @Test
    void aNanIsReportedAndTheRestPlays() throws IOException {
        new Studio(folder)
                .write("a.wav", new float[] {0.5f, Float.NaN, 0.25f}, new float[] {0.25f, 0.5f, Float.POSITIVE_INFINITY
                });
        List<String> problems = new ArrayList<>();
        assertThat(mono("a.wav", problems)).containsExactly(0.375f, 0.25f, 0.125f);
        assertThat(problems).singleElement().asString().contains("NaN");
    }

    @Test
    void aFlacWithAWrongBitPlaysUpToItAndSaysWhere() throws Exception {
        run("sox -D original.wav -b 16 a.flac");
        byte[] bytes = Files.readAllBytes(folder.resolve("a.flac"));
        bytes[bytes.length - 100] ^= 1;
        Files.write(folder.resolve("a.flac"), bytes);
        List<String> problems = new ArrayList<>();
        assertThat(mono("a.flac", problems)).hasSize(4 * 4096);
        assertThat(problems).containsExactly("it is damaged after 0.34 s");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.wav", "a.aiff", "a.flac", "a.ogg", "-c 2 a.ogg"})
    void aDamagedFileIsReadOrRefused(String options) throws Exception {
        String name = options.substring(options.lastIndexOf(' ') + 1);
        run("sox -D original.wav " + (name.endsWith("ogg") ? "" : "-b 16 ") + options + " trim 4000s 3000s");
        byte[] whole = Files.readAllBytes(folder.resolve(name));
        Random random = new Random(1);
        int refused = 0;
        for (int round = 0; round < 300; round++) {
            byte[] damaged = Arrays.copyOf(whole, round % 5 == 0 ? 1 + random.nextInt(200) : whole.length);
            damaged[random.nextInt(Math.min(damaged.length, round % 2 == 0 ? 100 : 5000))] = (byte) random.nextInt();
            Path file = Files.write(folder.resolve("damaged" + round), damaged);
            Throwable refusal = catchThrowable(() -> read(file));
            if (refusal != null) {
                assertThat(refusal).isInstanceOf(IOException.class).hasMessageMatching("(?s)its? .*");
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(10);
    }

    @Test
    void aFileThatIsReplacedStaysWholeUntilTheNewOneIs() throws IOException {
        Path file = folder.resolve("original.wav");
        try (WavWriter writer = new WavWriter(file, 1)) {
            writer.write(new float[][] {{0.5f}}, 1);
            assertThat(read(file)).isDeepEqualTo(original);
        }
        assertThat(read(file)).isDeepEqualTo(new float[][] {{0.5f}});
    }

    private String run(String command) throws Exception {
        Process process;
        try {
            process = new ProcessBuilder(command.split(" "))
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .start();
        } catch (IOException missing) {
            throw new TestAbortedException("this test needs " + command.split(" ")[0], missing);
        }
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }

    private float[] mono(String name, List<String> problems) throws IOException {
        try (ResampledReader reader = new ResampledReader(SoundFiles.open(folder.resolve(name)), problems::add)) {
            float[] samples = new float[2 * Signals.RATE];
            return Arrays.copyOf(samples, reader.read(samples, 0, samples.length));
        }
    }

    private static float[][] read(Path file) throws IOException {
        try (SoundReader reader = SoundFiles.open(file)) {
            float[][] all = new float[reader.format().channels()][0];
            float[][] piece = new float[all.length][SoundReader.PIECE];
            for (int count = reader.read(piece); count > 0; count = reader.read(piece)) {
                for (int channel = 0; channel < all.length; channel++) {
                    all[channel] = Arrays.copyOf(all[channel], all[channel].length + count);
                    System.arraycopy(piece[channel], 0, all[channel], all[channel].length - count, count);
                }
            }
            return all;
        }
    }
}
