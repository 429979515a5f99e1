package verse.script.python;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.python.core.ClasspathPyImporter;
import org.python.core.CompileMode;
import org.python.core.Options;
import org.python.core.Py;
import org.python.core.PyException;
import org.python.core.PyFile;
import org.python.core.PyFrame;
import org.python.core.PyInteger;
import org.python.core.PyList;
import org.python.core.PyObject;
import org.python.core.PyString;
import org.python.core.PySystemState;
import org.python.core.PyTuple;
import org.python.core.PyType;
import org.python.core.ThreadState;
import org.python.core.TraceFunction;
import org.python.core.imp;
import verse.Internal;
import verse.cli.HostLink;
import verse.cli.Terminal;
import verse.client.Futures;
import verse.script.data.Block;
import verse.script.data.Library;
import verse.script.data.Trust;
import verse.script.data.Turns;
import verse.script.gui.Answers;
import verse.script.gui.Frontend;
import verse.script.sync.Methods;
import verse.script.sync.Sync;

/** Runs all Python, one job after another, on a thread of its own. Any thread may give it a job, or stop the present one. */
@Internal
public final class Interpreter implements AutoCloseable {
    /** Ends a job. It is thrown at each line until the job has ended, so no script can catch it for long. */
    static final class Stopped extends Error {
        private static final long serialVersionUID = 1;
    }

    /** Where a script's output and its errors go. */
    public record Console(OutputStream out, OutputStream err) {}

    /** A job that has been given. It reports its own errors, so nobody has to wait for it. */
    public record Job(CompletableFuture<Integer> status) {
        /** The exit status that it asks for: 0 if all went well. */
        public int await() throws IOException {
            return Futures.get(status);
        }

        public void awaitBriefly() {
            status.completeOnTimeout(0, 2, TimeUnit.SECONDS).join();
        }
    }

    /** A long chain of drivers is a deep recursion. */
    private static final long STACK_BYTES = 512L << 20;

    private final Console console;
    private final Bridge bridge;
    private final Turns turns;
    private final OperatorCalls calls;
    private final BlockingQueue<Runnable> jobs = new LinkedBlockingQueue<>();
    private final Thread thread = new Thread(null, this::work, "python", STACK_BYTES);
    private final Watch watch = new Watch();
    private volatile boolean stopping;
    private volatile boolean closed;
    private volatile long busySinceNs;
    private @Nullable PyObject consoleGlobals;

    public Interpreter(Library library, Trust trust, Frontend frontend, Sync sync, HostLink link, Console console) {
        this.console = console;
        turns = library.turns();
        calls = new OperatorCalls(this);
        Methods methods = new Methods(link, calls::take, problem -> tell(problem + "\n"));
        bridge = new Bridge(library, trust, frontend, sync, methods, this);
        thread.setDaemon(true);
        thread.start();
    }

    /** The slow part of a start, which needs no host. Any thread may do it, and once is enough. */
    public static void startJython() {
        Properties settings = new Properties();
        settings.putAll(Map.of(
                "python.import.site",
                "false",
                "python.cachedir.skip",
                "true",
                "python.io.encoding",
                "utf-8",
                "python.console.encoding",
                "utf-8",
                "python.console",
                "",
                // The jar has the library without its sources, by which Jython would find it.
                "python.path",
                "__pyclasspath__/Lib",
                "python.options.showJavaExceptions",
                "false"));
        Options.dont_write_bytecode = true;
        PySystemState.initialize(System.getProperties(), settings, new String[] {""});
    }

    /** Starts Jython and its compiler, while another thread logs in. */
    public static void warmUp() {
        startJython();
        Source.compile("import a\nb = a.c('d', 1)\n", CompileMode.exec, "<start>");
    }

    public Bridge bridge() {
        return bridge;
    }

    public Job submit(Runnable job) {
        return enqueue(job, true);
    }

    public Job runFile(Path file, boolean asAddon) {
        return runScript(file, () -> session(asAddon ? "load_addon" : "run_file", Strings.toPython(file.toString())));
    }

    public Job runText(Block text, @Nullable Path file) {
        return runScript(
                text, () -> session("run_text", bridge.wrap(text), Strings.toPython(Objects.toString(file, ""))));
    }

    /** Calls a function of the API's module {@code _api.session}. */
    public Job call(String function, String... arguments) {
        return submit(() ->
                session(function, Stream.of(arguments).map(Strings::toPython).toArray(PyObject[]::new)));
    }

    /** Runs what was typed at a console, and prints the value of an expression. */
    public Job enter(String lines) {
        return submit(() -> {
            PyObject globals = consoleGlobals();
            Py.runCode(Source.compile(lines + "\n\n", CompileMode.single, "<console>"), globals, globals);
        });
    }

    /** Gives the names that could follow what has been typed at the console. It waits for its turn, and runs no call. */
    public void complete(String line, Consumer<List<String>> names) {
        enqueue(
                () -> {
                    PyObject found = imp.importName("_api.completion", false)
                            .invoke("complete", Strings.toPython(line), consoleGlobals());
                    names.accept(Stream.of(((PyList) found).getArray())
                            .map(Strings::toJava)
                            .toList());
                },
                false);
    }

    /** Moves to a frame. This is all that a frame needs, so it skips what follows other jobs. */
    public Job goTo(int frame) {
        return enqueue(() -> bridge.animator().goTo(frame), false);
    }

    /** How long the present job has run. */
    public Duration busyFor() {
        long sinceNs = busySinceNs;
        return sinceNs == 0 ? Duration.ZERO : Duration.ofNanos(System.nanoTime() - sinceNs);
    }

    /** Ends the present job at its next line, the playing of the timeline, and all callbacks. */
    public synchronized void stop() {
        bridge.timeline.playing = false;
        bridge.callbacks().cancelAll();
        if (busySinceNs != 0) {
            stopping = true;
            thread.interrupt();
        }
    }

    @Override
    public void close() {
        closed = true;
        stop();
        thread.interrupt();
        bridge.callbacks().close();
        bridge.methods.close();
    }

    boolean isStopping() {
        return stopping;
    }

    /** Runs the calls of operators that have come, in the middle of a script that waits. */
    void runWaitingCalls() {
        calls.runWaiting();
    }

    /** The status that a {@code SystemExit} asks for. */
    static int exitStatus(PyException exit) {
        exit.normalize();
        PyObject code = exit.value.__getattr__("code");
        return code instanceof PyInteger number ? number.getValue() : code.__nonzero__() ? 1 : 0;
    }

    private Job runScript(Object script, Runnable run) {
        return submit(() -> bridge.callbacks().runScript(script, run));
    }

    private PyObject consoleGlobals() {
        PyObject globals = consoleGlobals == null ? session("console_globals") : consoleGlobals;
        consoleGlobals = globals;
        return globals;
    }

    private Job enqueue(Runnable job, boolean tidyUp) {
        return new Job(CompletableFuture.supplyAsync(() -> guarded(job, tidyUp), jobs::add));
    }

    private void work() {
        startJython();
        prepare();
        while (!closed) {
            try {
                jobs.take().run();
            } catch (InterruptedException late) {
                stopping = false;
            }
        }
    }

    private void prepare() {
        PySystemState system = Py.getSystemState();
        system.stdout = system.__stdout__ = file(console.out, "<stdout>");
        system.stderr = system.__stderr__ = file(console.err, "<stderr>");
        system.modules.__setitem__("_verse", Py.java2py(bridge));
        system.modules.__setitem__("math", QuickMath.module());
        PyObject time = imp.importName("time", true);
        PyObject sleep = time.__getattr__("sleep");
        time.__setattr__("sleep", new Native(arguments -> turns.during(() -> sleep.__call__(arguments))));
        // The jar has no sources of Jython's library, and asking for one, as the module traceback does, would crash.
        PyType.fromClass(ClasspathPyImporter.class).fastGetDict().invoke("pop", new PyString("get_source"), Py.None);
        system.getBuiltins().__setitem__(BigLiterals.FUNCTION, new BigLiterals());
        system.path_hooks.insert(0, new Native(arguments -> {
            String entry = Strings.toJava(arguments[0]);
            if (!entry.startsWith("<") && !new File(entry.isEmpty() ? "." : entry).isDirectory()) {
                throw Py.ImportError("it is no folder");
            }
            return new Importer(entry, bridge).toPython();
        }));
        system.path.insert(0, new PyString(Importer.API));
        // The user's folders come after Jython's own library, which one of CPython's must not replace.
        Pattern.compile(File.pathSeparator)
                .splitAsStream(Objects.toString(System.getenv("PYTHONPATH"), ""))
                .filter(folder -> !folder.isEmpty())
                .forEach(folder -> system.path.append(Strings.toPython(folder)));
        system.path.extend(new PyTuple(new PyString(Importer.HELPERS), new PyString(Importer.TEXTS)));
    }

    private int guarded(Runnable job, boolean tidyUp) {
        ThreadState state = Py.getThreadState();
        turns.enter();
        busySinceNs = System.nanoTime() | 1;
        state.tracefunc = watch;
        try {
            job.run();
            if (tidyUp) {
                session("finish_job");
                bridge.animator().refresh();
            }
            return 0;
        } catch (RuntimeException | Error failed) {
            return report(Py.JavaError(failed));
        } finally {
            state.tracefunc = null;
            state.frame = null;
            state.call_depth = 0;
            turns.leave();
            synchronized (this) {
                busySinceNs = 0;
                stopping = false;
                Thread.interrupted();
            }
            if (tidyUp) {
                session("flush_files");
            }
        }
    }

    private int report(PyException error) {
        Py.getThreadState().tracefunc = null;
        if (stopping) {
            tell("stopped\n");
            return 1;
        }
        error.normalize();
        if (error.value.__tojava__(Answers.Unanswered.class) instanceof Answers.Unanswered unanswered) {
            tell("scripting: " + unanswered.getMessage() + "\n");
            return 2;
        }
        if (error.match(Py.SystemExit)) {
            PyObject code = error.value.__getattr__("code");
            tell(code instanceof PyString text ? Strings.toJava(text) + "\n" : "");
            return exitStatus(error);
        }
        tell(Tracebacks.format(error));
        return 1;
    }

    void tell(String text) {
        try {
            console.err.write(text.lines()
                    .map(line -> Terminal.safe(line) + "\n")
                    .collect(Collectors.joining())
                    .getBytes(StandardCharsets.UTF_8));
            console.err.flush();
        } catch (IOException lost) {
            throw new UncheckedIOException(lost);
        }
    }

    static PyObject session(String function, PyObject... arguments) {
        return imp.importName("_api.session", false)
                .__getattr__(function.intern())
                .__call__(arguments);
    }

    private static PyFile file(OutputStream stream, String name) {
        PyFile file = new PyFile(stream, name, "w", 0, false);
        file.encoding = "utf-8";
        return file;
    }

    /** An interrupt does not end a loop, but a function that is called at each line can. */
    private final class Watch extends TraceFunction {
        @Override
        public TraceFunction traceCall(PyFrame frame) {
            return this;
        }

        @Override
        public TraceFunction traceReturn(PyFrame frame, PyObject result) {
            return this;
        }

        @Override
        public TraceFunction traceLine(PyFrame frame, int line) {
            if (stopping) {
                throw new Stopped();
            }
            if (turns.isOverdue() && LoopHeads.isAt(frame, line)) {
                turns.during(() -> frame);
            }
            return this;
        }

        @Override
        public TraceFunction traceException(PyFrame frame, PyException error) {
            return this;
        }
    }
}
