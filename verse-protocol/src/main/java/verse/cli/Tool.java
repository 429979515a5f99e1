package verse.cli;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import verse.FileSupport;
import verse.HeapGauge;
import verse.Internal;
import verse.net.HostAddress;

/** Runs a tool's command line: usage and version, one-line errors, exit status, and a tidy end on Ctrl-C. */
@Internal
public final class Tool {
    static final String SERVE_PROPERTY = "verse.serve";

    /** How to start a host, as the user started this tool: {@code run} sets the property. */
    private static final String SERVE = System.getProperty(SERVE_PROPERTY, "java -jar verse.jar serve");

    private static final long STOP_WAIT_SECONDS = 10;
    private static final long DEATH_WAIT_MS = 2000;

    private static volatile boolean finishing;
    private static volatile boolean faulted;
    private static volatile boolean stopping;

    /** What a tool does. It ends by returning or throwing, also when its thread is interrupted. */
    public interface Job extends Callable<Integer> {
        void run() throws IOException, InterruptedException;

        @Override
        default Integer call() throws IOException, InterruptedException {
            run();
            return 0;
        }
    }

    /** A command line that parses but makes no sense. */
    public static final class UsageException extends RuntimeException {
        private static final long serialVersionUID = 1;

        public UsageException(String message) {
            super(message);
        }
    }

    /** The options that every command has. */
    public static final class Standard {
        @Option(
                names = {"-h", "--help", "-help"},
                usageHelp = true,
                order = 98,
                description = "Show this help.")
        boolean help;

        @Option(
                names = {"-version", "--version"},
                versionHelp = true,
                order = 99,
                description = "Show the version.")
        boolean version;
    }

    private Tool() {}

    /** Runs a picocli command, and exits with 0 for done, 1 for failed, or 2 for bad usage. */
    public static void main(Object command, String... args) {
        QuickStart.skipProbes();
        // JOML would use sun.misc.Unsafe, of which Java 24 and later warn the user.
        System.getProperties().putIfAbsent("joml.nounsafe", "true");
        if (Runtime.version().feature() >= 25) {
            // So would LWJGL.
            System.getProperties().putIfAbsent("org.lwjgl.system.memoryBackend", "ffm");
        }
        if (Terminal.isWindows()) {
            WindowsText.writeUtf8WhereRedirected();
            WindowsText.lostLetters(args, System.getProperty("sun.jnu.encoding", "its code page"))
                    .ifPresent(Tool::warnOnce);
        }
        Thread main = Thread.currentThread();
        CountDownLatch ended = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(main, ended)));
        if (Relaunch.isDone()) {
            Relaunch.endWithFirstProcess();
        }
        CommandLine line = commandLine(command);
        Thread.setDefaultUncaughtExceptionHandler((thread, fault) -> {
            faulted = true;
            fail(line, fault);
            if (fault instanceof Error) {
                Runtime.getRuntime().halt(1);
            }
            exitIfItEnds(thread);
        });
        int result = line.execute(CutOptions.join(line, args, Tool::warnOnce));
        int status = result == 0 && faulted ? 1 : result;
        if (finishing) {
            // The signal's own status would hide whether the last work succeeded.
            Runtime.getRuntime().halt(status);
        }
        ended.countDown();
        System.exit(status);
    }

    /** After Ctrl-C, lets the job take as long as it needs, and has its result be the exit status. */
    public static void finishBeforeExit() {
        finishing = true;
    }

    /** Writes a message for the user to standard error. */
    public static void say(String message) {
        System.err.println(Terminal.safe(message));
    }

    public static void warn(String warning) {
        say("warning: " + warning);
    }

    /** A relaunched tool has the arguments of which the first process has warned. */
    private static void warnOnce(String warning) {
        if (!Relaunch.isDone()) {
            warn(warning);
        }
    }

    public static CommandLine commandLine(Object command) {
        CommandLine line = new CommandLine(command)
                .setPosixClusteredShortOptionsAllowed(false)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(30)
                .registerConverter(HostAddress.class, converter(HostAddress::parse))
                .registerConverter(Path.class, converter(FileSupport::path))
                .setParameterExceptionHandler((wrong, args) -> misused(wrong.getCommandLine(), wrong.getMessage()))
                .setExecutionExceptionHandler((fault, where, parsed) -> fail(where, fault));
        String version = Objects.toString(Tool.class.getPackage().getImplementationVersion(), "(unpackaged)");
        Stream.concat(Stream.of(line), line.getSubcommands().values().stream()).forEach(each -> {
            each.getCommandSpec()
                    .addMixin("standard", CommandLine.Model.CommandSpec.forAnnotatedObject(new Standard()));
            each.getCommandSpec().version(line.getCommandName() + " " + version);
            each.getCommandSpec().usageMessage().sortOptions(false).abbreviateSynopsis(true);
        });
        return line;
    }

    /** What to say when nothing answers at an address. */
    public static ConnectException noHost(HostAddress address) {
        String port = address.port() == HostAddress.DEFAULT_PORT ? "" : " -port=" + address.port();
        return new ConnectException("no Verse host answers at " + address + "; start one with `" + SERVE + port
                + (address.isTls() ? " -tls" : "") + "`, or name another with -ip=HOST[:PORT]");
    }

    private static <T> CommandLine.ITypeConverter<T> converter(Function<String, T> parser) {
        return text -> {
            try {
                return parser.apply(text);
            } catch (IllegalArgumentException wrong) {
                throw new CommandLine.TypeConversionException(wrong.getMessage());
            }
        };
    }

    private static int misused(CommandLine line, @Nullable String problem) {
        String name = line.getCommandSpec().qualifiedName();
        say(name + ": " + problem + "; `" + name + " -h` shows the usage");
        return 2;
    }

    private static int fail(CommandLine line, Throwable fault) {
        if (fault instanceof UsageException) {
            return misused(line, fault.getMessage());
        }
        String problem;
        // A library that is interrupted while it loads fails to initialize.
        if (fault instanceof InterruptedException
                || fault instanceof InterruptedIOException
                || (stopping && fault instanceof LinkageError)) {
            problem = "stopped before it was done";
        } else if (fault instanceof IOException) {
            problem = String.valueOf(fault.getMessage());
        } else if (fault instanceof OutOfMemoryError) {
            problem = "out of memory; " + HeapGauge.ADVICE;
        } else {
            StackTraceElement[] trace = fault.getStackTrace();
            problem = "internal error, please report it: " + fault + (trace.length == 0 ? "" : " at " + trace[0]);
        }
        say(line.getCommandSpec().qualifiedName() + ": " + problem);
        return 1;
    }

    /** A tool that has lost a thread would look alive, and do nothing. A toolkit's thread reports a fault and goes on. */
    private static void exitIfItEnds(Thread faulty) {
        Thread watcher = new Thread(
                () -> {
                    try {
                        faulty.join(DEATH_WAIT_MS);
                    } catch (InterruptedException ignored) {
                        Thread.currentThread().interrupt();
                    }
                    if (!faulty.isAlive()) {
                        System.exit(1);
                    }
                },
                "fault-watch");
        watcher.setDaemon(true);
        watcher.start();
    }

    private static void stop(Thread main, CountDownLatch ended) {
        stopping = true;
        main.interrupt();
        try {
            if (!ended.await(STOP_WAIT_SECONDS, TimeUnit.SECONDS) && finishing) {
                ended.await();
            }
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        }
    }
}
