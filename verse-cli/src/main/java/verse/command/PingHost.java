package verse.command;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import verse.cli.ConnectionOptions;
import verse.cli.Terminal;
import verse.cli.Tool;
import verse.client.Ping;
import verse.net.HostAddress;

@CommandLine.Command(name = "ping", description = "Ask whether a host is there, and how fast it answers.")
final class PingHost implements Tool.Job {
    /** An idle original host takes up to a second. */
    private static final Duration TIMEOUT = Duration.ofMillis(1200);

    private static final long PAUSE_MS = 200;
    private static final int SILENT_TRIES = 3;

    @Mixin
    ConnectionOptions connection = new ConnectionOptions();

    @Option(names = "-count", paramLabel = "N", description = "How many pings to send (default: 3).")
    int count = 3;

    @Override
    public void run() throws IOException, InterruptedException {
        if (count < 1) {
            throw new Tool.UsageException("-count needs 1 or more, not " + count);
        }
        HostAddress address = connection.address();
        int answered = 0;
        for (int sent = 0; sent < count && (answered > 0 || sent < SILENT_TRIES); sent++) {
            Thread.sleep(sent == 0 ? 0 : PAUSE_MS);
            Optional<Ping> ping = Ping.send(address, TIMEOUT);
            if (ping.isPresent()) {
                answered++;
                System.out.println(Terminal.safe(ping.get().describe(address)));
            }
        }
        if (answered == 0) {
            throw Tool.noHost(address);
        }
        if (answered < count) {
            Tool.say(count - answered + " of " + count + " pings got no answer");
        }
    }
}
