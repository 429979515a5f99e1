package verse.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import verse.FileSupport;
import verse.cli.Relaunch;

/** A world on a host of its own, with tools in it that are ended together. */
final class Demo implements AutoCloseable {
    private static final long WATCH_MS = 300;
    private static final Consumer<String> UNSHOWN = Demo::discard;

    /** A tool has failed, and has shown why. */
    static final class ToolFailure extends IOException {
        private static final long serialVersionUID = 1;

        final int status;

        ToolFailure(String lastWords, int status) {
            super(lastWords);
            this.status = status;
        }
    }

    private final Installation installation;
    private final Consumer<String> results;
    private final Consumer<String> messages;
    private final boolean hasDisplay = Relaunch.hasDisplay();
    private final Path scratch = Files.createTempDirectory("verse-demo");

    private final List<ToolProcess> tools = new ArrayList<>();

    private @Nullable ToolProcess host;
    private String ip = "";

    Demo(Installation installation, Consumer<String> results, Consumer<String> messages) throws IOException {
        this.installation = installation;
        this.results = results;
        this.messages = messages;
    }

    /** The example room, with all the tools. Returns when the user closes the viewer. */
    void showRoom() throws IOException, InterruptedException {
        startHost();
        run(results, "verse", "load", ip, example("room.vml"));
        startClock("-node=clock");
        expect(
                "playing, and waiting for calls",
                start(UNSHOWN, UNSHOWN, "scripting", ip, "-play", example("mobile.py")));
        startSound("seat", installation.examples());
        if (hasDisplay) {
            start(results, UNSHOWN, "vcall", ip, "-show=scripting.crystal.ring");
            List.of(
                            "Things to try:",
                            "  - Put on headphones. Drag in the viewer to walk around the chime, and behind the screen."
                                    + " ? shows all keys.",
                            "  - In vcall, set count to 8 and press Send Call: a script rings the crystal."
                                    + " Then try its method paint.",
                            "  - Close the viewer to end it all.")
                    .forEach(messages);
        } else {
            run(results, "vcall", ip, "-call=scripting.crystal.ring", "8");
        }
        view(List.of("-from=seat"));
    }

    /** A model with a sound in it. The options are those of {@code verse load}. */
    void showModel(Path file, List<String> options) throws IOException, InterruptedException {
        if (!Files.isRegularFile(file)) {
            throw new IOException("there is no file '" + file + "'");
        }
        startHost();
        run(results, "verse", words(words(List.of("load", ip), options), List.of("--", file.toString())));
        run(results, "verse", "add", ip, "demo-chime");
        run(UNSHOWN, "verse", "source", ip, "demo-chime", example("chime.flac"));
        boolean inside = run(UNSHOWN, "verse", "add", ip, "demo-seat", "-facing=demo-chime").lines().stream()
                .anyMatch(line -> line.contains("inside"));
        if (file.toString().toLowerCase(Locale.ROOT).endsWith(".vml")) {
            startClock("-object");
        }
        startSound("demo-seat", file.toAbsolutePath().resolveSibling("")).lines().stream()
                .filter(line -> !line.matches("(playing|played|the world has no listener).*"))
                .forEach(messages);
        if (hasDisplay) {
            messages.accept("Put on headphones, and drag in the viewer to walk around the chime. ? shows all keys."
                    + " Closing it ends the demo, and its world.");
        }
        view(inside ? List.of("-from=demo-seat") : List.of());
    }

    private void startHost() throws IOException, InterruptedException {
        // A host that is already at the usual port is somebody's work, so the demo then takes another.
        Optional<String> usual = serve(List.of()).await("listening on ");
        ip = "-ip=" + (usual.isPresent() ? usual.get() : expect("listening on ", serve(List.of("-port=0"))));
        messages.accept("the host is running; other tools reach it with " + ip);
    }

    private ToolProcess serve(List<String> options) throws IOException {
        List<String> arguments = words(List.of("serve", "-world=" + scratch.resolve("demo.world")), options);
        host = new ToolProcess(installation.command("verse", arguments), UNSHOWN, UNSHOWN);
        return host;
    }

    private void startClock(String place) throws IOException, InterruptedException {
        expect("the clock is in", start(UNSHOWN, UNSHOWN, "vclock", ip, place, "-border=1", "-layers=rg"));
    }

    /** Plays the world, or with no display writes it as heard from the seat. */
    private ToolProcess startSound(String seat, Path sounds) throws IOException, InterruptedException {
        List<String> live = List.of(ip, "-port=0", "-nogui", "-sounds=" + sounds);
        if (hasDisplay) {
            ToolProcess playing = start(UNSHOWN, UNSHOWN, "sound-renderer", live);
            if (playing.await("playing").isPresent()) {
                return playing;
            }
        }
        Path file = installation.output("demo.wav");
        List<String> length = hasDisplay ? List.of("-seconds=600") : List.of("-listener=" + seat, "-seconds=5");
        ToolProcess writing =
                start(UNSHOWN, UNSHOWN, "sound-renderer", words(words(live, length), List.of("-out=" + file)));
        if (hasDisplay) {
            expect("playing", writing);
            results.accept("there is no sound device, so up to ten minutes of your walk go to " + file);
        } else if (writing.status() == 0) {
            results.accept("five seconds of the room, as heard from its seat, are in " + file);
        } else {
            throw endedEarly(writing);
        }
        return writing;
    }

    private void view(List<String> camera) throws IOException, InterruptedException {
        List<String> arguments = words(List.of(ip, "-size=960x720"), camera);
        if (!hasDisplay) {
            Path file = installation.output("demo.png");
            run(results, "simple-renderer", words(arguments, List.of("-screenshot=" + file)));
            results.accept("there is no display, so the picture is in " + file);
            return;
        }
        ToolProcess viewer = start(results, messages, "simple-renderer", arguments);
        while (!viewer.endsWithin(WATCH_MS)) {
            // Ctrl-C reaches the host too, and must not be taken for its failure.
            if (host != null && host.endsWithin(0) && !viewer.endsWithin(WATCH_MS)) {
                expect("listening on ", serve(List.of("-port=" + ip.substring(ip.lastIndexOf(':') + 1))));
                messages.accept("the host had ended, and is running again");
            }
        }
        requireSuccess(viewer);
    }

    private ToolProcess run(Consumer<String> out, String tool, String... arguments)
            throws IOException, InterruptedException {
        return run(out, tool, List.of(arguments));
    }

    private ToolProcess run(Consumer<String> out, String tool, List<String> arguments)
            throws IOException, InterruptedException {
        ToolProcess process = start(out, messages, tool, arguments);
        requireSuccess(process);
        return process;
    }

    private ToolProcess start(Consumer<String> out, Consumer<String> err, String tool, String... arguments)
            throws IOException {
        return start(out, err, tool, List.of(arguments));
    }

    private ToolProcess start(Consumer<String> out, Consumer<String> err, String tool, List<String> arguments)
            throws IOException {
        ToolProcess process = new ToolProcess(installation.command(tool, arguments), out, err);
        tools.add(process);
        return process;
    }

    private static void requireSuccess(ToolProcess tool) throws IOException, InterruptedException {
        int status = tool.status();
        if (status != 0) {
            List<String> lines = tool.lines();
            throw lines.isEmpty() ? endedEarly(tool) : new ToolFailure(lines.get(lines.size() - 1), status);
        }
    }

    private static String expect(String start, ToolProcess tool) throws IOException, InterruptedException {
        Optional<String> rest = tool.await(start);
        if (rest.isEmpty()) {
            throw endedEarly(tool);
        }
        return rest.get();
    }

    private static IOException endedEarly(ToolProcess tool) throws InterruptedException {
        return new IOException(
                tool.lines().isEmpty()
                        ? "a tool ended with status " + tool.status() + ", and gave no reason"
                        : String.join("; ", tool.lines()));
    }

    private static void discard(String line) {}

    private String example(String name) {
        return installation.examples().resolve(name).toString();
    }

    private static List<String> words(List<String> first, List<String> more) {
        List<String> all = new ArrayList<>(first);
        all.addAll(more);
        return all;
    }

    /** The host is ended last, so that the tools can log out. */
    @Override
    public void close() {
        ToolProcess.stop(tools);
        if (host != null) {
            ToolProcess.stop(List.of(host));
        }
        try (Stream<Path> files = Files.walk(scratch)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException kept) {
            messages.accept("warning: cannot remove " + scratch + ": " + FileSupport.reason(kept));
        }
    }
}
