package verse.script;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import verse.Internal;
import verse.cli.ConnectionOptions;
import verse.cli.HostLink;
import verse.cli.QuickStart;
import verse.cli.Relaunch;
import verse.cli.Terminal;
import verse.cli.Tool;
import verse.fx.Windows;
import verse.script.data.Library;
import verse.script.data.Trust;
import verse.script.gui.Answers;
import verse.script.python.Callbacks;
import verse.script.python.Interpreter;
import verse.script.python.Player;
import verse.script.python.Timeline;
import verse.script.sync.Sync;
import verse.script.window.FxFrontend;

/** The entry point of {@code scripting.jar}. */
@Internal
@CommandLine.Command(name = "scripting", description = "Runs scripts for Blender 2.4's Python on a Verse world.")
public final class Scripting implements Callable<Integer> {
    @Mixin
    ConnectionOptions connection = new ConnectionOptions();

    @Mixin
    RunOptions options = new RunOptions();

    private final List<String> arguments;

    private Scripting(List<String> arguments) {
        this.arguments = arguments;
    }

    public static void main(String[] args) {
        QuickStart.handOver(QuickStart.OPEN_ENDED, args);
        System.setProperty("java.awt.headless", "true");
        if (Relaunch.forUnsafeAccess(Scripting.class, List.of()).isEmpty()) {
            Thread starter = new Thread(Interpreter::warmUp, "jython");
            starter.setDaemon(true);
            starter.start();
        }
        Tool.main(new Scripting(List.of(args)), args);
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        options.check();
        Optional<List<String>> again = Relaunch.forUnsafeAccess(Scripting.class, arguments);
        if (again.isPresent()) {
            return Relaunch.run(again.get());
        }
        Library library = new Library();
        try (HostLink link = new HostLink(connection, "scripting", builder -> builder.interest(Sync.INTEREST));
                Sync sync = new Sync(link, library, Tool::say)) {
            link.open(connection.address());
            sync.start();
            return options.opensWindow() ? inWindow(link, sync, library) : inTerminal(link, sync, library);
        }
    }

    private int inTerminal(HostLink link, Sync sync, Library library) throws IOException, InterruptedException {
        Answers answers = new Answers(options.answers, options.files);
        Interpreter.Console console = new Interpreter.Console(System.out, System.err);
        try (Interpreter python = new Interpreter(library, new Trust(options.trust), answers, sync, link, console)) {
            int status = prepare(python);
            for (int index = 0; index < options.scripts.size() && status == 0; index++) {
                status = python.runFile(options.scripts.get(index), false).await();
                while (status == 0 && answers.hasStep()) {
                    status = python.submit(answers::takeStep).await();
                }
            }
            status = status != 0
                    ? status
                    : python.submit(answers::requireAllUsed).await();
            if (status == 0) {
                answers.hint().filter(hint -> options.answers.isEmpty()).ifPresent(Tool::say);
                status = animate(python, sync);
            }

            python.bridge().callbacks().cancelAll();
            python.call("end").awaitBriefly();
            sync.flush();
            return status != 0 ? status : python.bridge().callbacks().status();
        }
    }

    private int animate(Interpreter python, Sync sync) throws IOException, InterruptedException {
        Timeline timeline = python.bridge().timeline;
        Callbacks callbacks = python.bridge().callbacks();
        boolean stays = options.play || options.stay;
        int status = 0;
        if (stays) {
            timeline.playing |= options.play;
            Tool.say((options.play ? "playing, and " : "") + "waiting for calls of "
                    + Terminal.count(python.bridge().methods.count(), "operator")
                    + (callbacks.count() == 0 ? "" : " and " + Terminal.count(callbacks.count(), "callback")));
        } else if (options.range().isPresent()) {
            status = goThroughFrames(python);
        } else if (callbacks.needsWaiting()) {
            stays = true;
            Tool.say("waiting for callbacks; Ctrl-C ends that");
        }
        if (stays && !stay(python, sync, !options.play && !options.stay)) {
            return 0;
        }
        List<String> unused = callbacks.finish();
        if (status == 0 && !unused.isEmpty()) {
            Tool.warn("these callbacks never ran: " + Terminal.some(unused)
                    + "; -stay waits for changes and timers, and -play also goes through the frames");
        }
        return status;
    }

    /** Waits until a callback exits, or with {@code untilIdle} until they are done. Returns false after Ctrl-C. */
    private static boolean stay(Interpreter python, Sync sync, boolean untilIdle) {
        Player player = new Player(python, sync);
        try (player) {
            python.bridge().callbacks().awaitExit(untilIdle);
            return true;
        } catch (InterruptedException stopped) {
            Tool.finishBeforeExit();
            python.stop();
            return false;
        }
    }

    private int goThroughFrames(Interpreter python) throws IOException, InterruptedException {
        Callbacks callbacks = python.bridge().callbacks();
        List<Integer> range = options.range().orElseThrow();
        long startNs = System.nanoTime();
        int status = 0;
        for (int frame = range.get(0); frame <= range.get(1) && status == 0 && !callbacks.hasExited(); frame++) {
            if (options.rate != null) {
                TimeUnit.NANOSECONDS.sleep(
                        startNs + (long) ((frame - range.get(0)) * 1e9 / options.rate) - System.nanoTime());
            }
            status = python.goTo(frame).await();
        }
        return status;
    }

    private int inWindow(HostLink link, Sync sync, Library library) throws IOException {
        if (!Relaunch.hasDisplay()) {
            throw new IOException("there is no display; set DISPLAY, or name a FILE.py to run without the window");
        }
        FxFrontend desk = new FxFrontend();
        try (Interpreter python =
                new Interpreter(library, new Trust(options.trust), desk, sync, link, desk.console())) {
            CompletableFuture<Void> closed = Windows.show("Scripting", () -> desk.open(python, link, options.scripts));
            prepare(python);
            python.bridge().timeline.playing |= options.play;
            Player player = new Player(python, sync);
            try (player) {
                Windows.awaitClosing(closed);
            }
            python.stop();
            python.call("end").awaitBriefly();
            if (link.isConnected()) {
                sync.flush();
            }
            return 0;
        }
    }

    private int prepare(Interpreter python) throws IOException {
        if (options.argument != null) {
            python.call("set_argument", options.argument).await();
        }
        Timeline timeline = python.bridge().timeline;
        timeline.framesPerSecond = options.rate == null ? timeline.framesPerSecond : options.rate;
        options.range().ifPresent(range -> {
            timeline.first = range.get(0);
            timeline.last = range.get(1);
        });
        int status = options.selected == null
                ? 0
                : python.call("select", options.selected).await();
        for (Path addon : options.addons) {
            status = status != 0 ? status : python.runFile(addon, true).await();
        }
        return status;
    }
}
