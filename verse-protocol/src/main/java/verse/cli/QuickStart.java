package verse.cli;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import verse.Internal;

/**
 * Hands a plain {@code java -jar} over to a Java that has the jar's {@link ClassArchive}, which only a flag can give. This
 * runs before all else, so it uses no lambda, and few classes.
 */
@Internal
public final class QuickStart {
    /** For a run of a second: the second compiler would take a core, and finish too late. */
    public static final List<String> BRIEF = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

    /** For a run that may be long: the second compiler waits for code that is hot beyond the start. */
    public static final List<String> OPEN_ENDED = List.of(
            "-XX:Tier4InvocationThreshold=60000",
            "-XX:Tier4CompileThreshold=150000",
            "-XX:Tier4BackEdgeThreshold=400000");

    private static final String PARENT = "verse.parent";
    private static final long WATCH_MS = 100;

    private QuickStart() {}

    /** For a tool that will log in. Returns only if this process has to do the work itself. */
    public static void handOver(List<String> flags, String[] arguments) {
        if (isDone()) {
            endWithParent();
        } else {
            tryHandingOver(flags, arguments);
        }
        HeadStart.begin();
    }

    /** Keeps picocli and Netty from looking for what no tool uses: Groovy, SQL, dates as options, and flight recordings. */
    public static void skipProbes() {
        System.getProperties().putIfAbsent("picocli.disable.closures", "true");
        System.getProperties().putIfAbsent("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.getProperties().putIfAbsent("io.netty.jfr.enabled", "false");
    }

    private static void tryHandingOver(List<String> flags, String[] arguments) {
        try {
            String path = System.getProperty("java.class.path", "");
            File jar = new File(path).getCanonicalFile();
            if (path.endsWith(".jar") && isPlain(arguments) && ClassArchive.isReady(jar)) {
                List<String> command = new ArrayList<>(List.of(Relaunch.java()));
                command.addAll(flags);
                command.addAll(Relaunch.unsafeAccessFlags());
                command.add("-XX:SharedArchiveFile=" + ClassArchive.of(jar));
                command.add("-D" + PARENT + "=" + ProcessHandle.current().pid());
                if (System.getProperty(Tool.SERVE_PROPERTY) != null) {
                    command.add("-D" + Tool.SERVE_PROPERTY + "=" + System.getProperty(Tool.SERVE_PROPERTY));
                }
                command.addAll(List.of("-jar", jar.getPath()));
                command.addAll(List.of(arguments));
                await(new ProcessBuilder(command).inheritIO().start());
            }
        } catch (IOException notStarted) {
            return;
        }
    }

    /** Whether this process is the one that was handed the work. */
    static boolean isDone() {
        return System.getProperty(PARENT) != null;
    }

    /** A user who gives Java options means this process. A shell's {@code <(…)} is open only here, and a letter
     * that this locale cannot read would reach the other as a question mark. */
    private static boolean isPlain(String[] arguments) {
        for (String argument : arguments) {
            if (argument.contains("/dev/fd/") || argument.contains("/proc/self/") || argument.indexOf(0xfffd) >= 0) {
                return false;
            }
        }
        for (String name : List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")) {
            if (System.getenv(name) != null) {
                return false;
            }
        }
        for (String option : ProcessHandle.current().info().arguments().orElse(new String[0])) {
            if (!option.startsWith("-D" + Tool.SERVE_PROPERTY + "=")) {
                return option.equals("-jar");
            }
        }
        return false;
    }

    private static void await(Process child) {
        Runtime.getRuntime().addShutdownHook(new Thread() {
            @Override
            public void run() {
                child.destroy();
                Runtime.getRuntime().halt(statusOf(child));
            }
        });
        Runtime.getRuntime().halt(statusOf(child));
    }

    private static int statusOf(Process child) {
        try {
            return child.waitFor();
        } catch (InterruptedException stopped) {
            return 1;
        }
    }

    /** A parent that is killed cannot pass that on. */
    private static void endWithParent() {
        Thread watcher = new Thread("first-process") {
            @Override
            public void run() {
                try {
                    do {
                        Thread.sleep(WATCH_MS);
                    } while (ProcessHandle.current()
                            .parent()
                            .map(ProcessHandle::pid)
                            .equals(Optional.of(Long.getLong(PARENT, 0))));
                    Runtime.getRuntime().halt(1);
                } catch (InterruptedException ended) {
                    Thread.currentThread().interrupt();
                }
            }
        };
        watcher.setDaemon(true);
        watcher.start();
    }
}
