package verse.script;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import verse.cli.Tool;
import verse.script.gui.Answers;
import verse.script.python.Source;
import verse.script.python.Timeline;

/** What to run, and how to answer it. */
final class RunOptions {
    private static final Pattern RANGE = Pattern.compile("(-?\\d{1,6})(?::(-?\\d{1,6}))?");

    @Parameters(paramLabel = "FILE.py", description = "Scripts to run, in order. With none, the window opens.")
    List<Path> scripts = List.of();

    @Option(names = "-file", paramLabel = "PATH", order = 12, description = "Answer a script's file selector.")
    List<String> files = List.of();

    @Option(
            names = "-select",
            paramLabel = "NAME",
            order = 13,
            description = "Select only this object, and make it the active one.")
    @Nullable
    String selected;

    @Option(
            names = "-addon",
            paramLabel = "FILE.py",
            order = 14,
            description = "Load an add-on, and call its register().")
    List<Path> addons = List.of();

    @Option(names = "-frames", paramLabel = "A:B", order = 15, description = "Then go through these frames, and exit.")
    @Nullable
    String frames;

    @Option(
            names = "-fps",
            paramLabel = "N",
            order = 16,
            description = "Frames a second (default: 25; for -frames, as fast as it goes).")
    @Nullable
    Double rate;

    @Option(names = "-play", order = 17, description = "Then play the timeline round and round, until Ctrl-C.")
    boolean play;

    @Option(names = "-stay", order = 18, description = "Then wait for calls of operators, until Ctrl-C.")
    boolean stay;

    @Option(names = "-window", order = 19, description = "Run the scripts in the window.")
    boolean window;

    @Option(
            names = "-trust",
            order = 20,
            description = "Let drivers and texts from the world run unseen. They can do all that you can.")
    boolean trust;

    @Option(
            names = "-arg",
            paramLabel = "TEXT",
            order = 12,
            description = "Give scripts this as __script__['arg'], as an entry of Blender's submenus does.")
    @Nullable
    String argument;

    final List<Answers.Answer> answers = new ArrayList<>();

    private int sets;
    private int presses;

    /** Picocli gives all values so far, and the order among both options matters. */
    @Option(names = "-set", paramLabel = "LABEL=VALUE", order = 10, description = "Give a script's control a value.")
    void set(List<String> all) {
        for (; sets < all.size(); sets++) {
            String[] parts = all.get(sets).split("=", 2);
            answers.add(new Answers.Answer(parts[0], parts.length == 2 ? parts[1] : ""));
        }
    }

    @Option(names = "-press", paramLabel = "LABEL", order = 11, description = "Press a script's button.")
    void press(List<String> all) {
        for (; presses < all.size(); presses++) {
            answers.add(new Answers.Answer(all.get(presses), null));
        }
    }

    void check() throws IOException {
        range();
        if (rate != null && !(rate >= 0.01 && rate <= 1000)) {
            throw new Tool.UsageException("-fps is from 0.01 to 1000, not " + rate);
        }
        if (opensWindow() && !(answers.isEmpty() && files.isEmpty())) {
            throw new Tool.UsageException("-set, -press and -file answer a FILE.py that runs without the window");
        }
        for (Path file : Stream.concat(addons.stream(), scripts.stream()).toList()) {
            Source.read(file);
        }
    }

    boolean opensWindow() {
        return window || (scripts.isEmpty() && frames == null && !play && !stay);
    }

    /** The first and the last frame. */
    Optional<List<Integer>> range() {
        if (frames == null) {
            return Optional.empty();
        }
        Matcher range = RANGE.matcher(frames);
        List<Integer> ends = range.matches()
                ? Stream.of(range.group(1), Objects.toString(range.group(2), range.group(1)))
                        .map(Integer::valueOf)
                        .toList()
                : List.of(1, 0);
        if (ends.get(0) > ends.get(1) || ends.stream().anyMatch(frame -> Math.abs(frame) > Timeline.MAX_FRAME)) {
            throw new Tool.UsageException(
                    "-frames needs FIRST:LAST, rising and up to " + Timeline.MAX_FRAME + ", not '" + frames + "'");
        }
        return Optional.of(ends);
    }
}
