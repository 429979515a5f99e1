package verse.sound;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import verse.FileSupport;
import verse.cli.Tool;
import verse.formats.sound.SoundFiles;
import verse.sound.control.Controller;
import verse.sound.file.ChannelChoice;
import verse.sound.run.RendererContext;
import verse.sound.run.Setups;
import verse.sound.space.Headphones;
import verse.sound.space.Setup;

/** What to render, and for which ears. */
final class RenderOptions {
    private static final double MAX_SECONDS = 1e6;

    @Parameters(paramLabel = "FILE", description = "Sounds to play: " + SoundFiles.KINDS + ".")
    List<Path> files = List.of();

    @Option(names = "-loop", order = 10, description = "Repeat those sounds, or that of -stream.")
    boolean loop;

    @Option(
            names = "-channels",
            paramLabel = "WHICH",
            order = 10,
            description = "How those sounds play: all (default), ambix, mean, or the number of one channel.")
    String channelWord = ChannelChoice.ALL.word();

    @Option(
            names = "-setup",
            paramLabel = "NAME",
            order = 11,
            description =
                    "hrtf for headphones (default), stereo, 5.1, 7.1, 7.1.4, vbap8, vbap24, ambix1 to ambix3, or a file with a layout.")
    @Nullable
    String setup;

    @Option(
            names = "-hrtf",
            paramLabel = "FILE.sofa",
            order = 12,
            description = "The head to hear with (default: MIT KEMAR).")
    @Nullable
    Path hrtf;

    @Option(
            names = "-taps",
            paramLabel = "N",
            order = 13,
            description = "The length of its filters, 32 to 256 (default: 64).")
    int taps = Headphones.USUAL_TAPS;

    @Option(names = "-equalize", order = 14, description = "Take out the colour that the head gives to all directions.")
    boolean equalise;

    @Option(names = "-exact", order = 14, description = "Give every reflection its own ear filters, which is slower.")
    boolean exact;

    @Option(names = "-replay", paramLabel = "FILE", order = 15, description = "Play a recording of messages.")
    @Nullable
    Path replay;

    @Option(names = "-record", paramLabel = "FILE", order = 16, description = "Save the messages.")
    @Nullable
    Path record;

    @Option(
            names = "-out",
            paramLabel = "FILE.wav",
            order = 17,
            description = "Write the sound to a file; with -replay or FILE, as fast as it goes.")
    @Nullable
    Path out;

    @Option(names = "-seconds", paramLabel = "N", order = 18, description = "End after this time.")
    @Nullable
    Double seconds;

    @Option(
            names = "-paths",
            paramLabel = "N",
            order = 19,
            description = "The most paths that sound at once (default: 8192).")
    int maxPaths = RendererContext.USUAL_MAX_PATHS;

    void check() throws IOException {
        if (seconds != null && !(seconds > 0 && seconds <= MAX_SECONDS)) {
            throw new Tool.UsageException("-seconds is above 0 and at most 1000000, not " + seconds);
        }
        if (!ChannelChoice.isWord(channelWord)) {
            throw new Tool.UsageException(
                    "-channels is all, ambix, mean or a number from 1, not '" + channelWord + "'");
        }
        requireRange("-taps", taps, Headphones.MIN_TAPS, Headphones.MAX_TAPS);
        requireRange("-paths", maxPaths, 1, Controller.MAX_PATHS);
        if ("".equals(setup)) {
            throw new Tool.UsageException("-setup needs " + String.join(", ", Setups.NAMES) + " or a file");
        }
        List<Path> named = new ArrayList<>(files);
        Stream.of(hrtf, replay).filter(Objects::nonNull).forEach(named::add);
        for (Path written : Stream.of(record, out).filter(Objects::nonNull).toList()) {
            for (Path other : named) {
                if (FileSupport.isSame(other, written)) {
                    throw new Tool.UsageException(written + " is named twice, and would be overwritten");
                }
            }
            named.add(written);
        }
    }

    OptionalDouble seconds() {
        return seconds == null ? OptionalDouble.empty() : OptionalDouble.of(seconds);
    }

    boolean hasOwnSound() {
        return replay != null || !files.isEmpty();
    }

    Setup loadSetup() throws IOException {
        return setups().load(setup == null ? Headphones.NAME : setup);
    }

    Setups setups() {
        return new Setups(hrtf, taps, equalise);
    }

    /** Starts the recording, and the sounds that were named. */
    void begin(RendererContext rig, double nowSeconds) throws IOException {
        if (record != null) {
            rig.controller().startRecording(record, nowSeconds);
        }
        rig.play(files, new ChannelChoice(channelWord), loop, nowSeconds);
    }

    static void requireRange(String option, int value, int least, int most) {
        if (value < least || value > most) {
            throw new Tool.UsageException(option + " is from " + least + " to " + most + ", not " + value);
        }
    }
}
