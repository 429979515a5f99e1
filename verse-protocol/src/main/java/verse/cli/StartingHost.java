package verse.cli;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import verse.net.HostAddress;

/** Tells whether a host on this machine has been started, but has not got as far as its port. */
final class StartingHost {
    private static final Duration LONGEST_START = Duration.ofMinutes(1);

    private StartingHost() {}

    static boolean isDueAt(HostAddress address) throws IOException {
        return address.resolve().getAddress().isLoopbackAddress()
                && ProcessHandle.allProcesses()
                        .map(ProcessHandle::info)
                        .anyMatch(process -> serves(List.of(process.arguments().orElse(new String[0])), address.port())
                                && process.startInstant()
                                        .filter(start ->
                                                start.plus(LONGEST_START).isAfter(Instant.now()))
                                        .isPresent());
    }

    private static boolean serves(List<String> arguments, int port) {
        Matcher given = Pattern.compile("(?:^| )-port[= ](\\S*)").matcher(String.join(" ", arguments));
        return arguments.contains("serve")
                && arguments.stream().anyMatch(word -> word.matches("(.*[/\\\\])?(verse\\.jar|verse|run)"))
                && (given.find() ? given.group(1).equals(String.valueOf(port)) : port == HostAddress.DEFAULT_PORT);
    }
}
