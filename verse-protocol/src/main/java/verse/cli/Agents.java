package verse.cli;

import java.util.List;

/** Java's options for a debugger and for JMX. Each holds a port, which a second process cannot have too. */
final class Agents {
    /** Java prints the port that it gets. */
    private static final String ON_FREE_PORT =
            "-agentlib:jdwp=transport=dt_socket,server=y,address=127.0.0.1:0,suspend=n";

    private Agents() {}

    static boolean holdPort(List<String> options) {
        return options.stream().anyMatch(option -> isDebugger(option) || isJmxPort(option));
    }

    /** The options for a process that runs while the one with these options does. */
    static List<String> forSecondProcess(List<String> options) {
        return options.stream()
                .filter(option -> !isJmxPort(option))
                .map(option -> isDebugger(option) ? ON_FREE_PORT : option)
                .toList();
    }

    private static boolean isDebugger(String option) {
        return option.startsWith("-agentlib:jdwp") || option.startsWith("-Xrunjdwp");
    }

    private static boolean isJmxPort(String option) {
        return option.startsWith("-Dcom.sun.management.jmxremote.") && option.contains(".port=");
    }
}
