package verse.viewer.ui;

import java.io.IOException;
import java.time.Duration;
import verse.Worker;
import verse.cli.Terminal;
import verse.client.Ping;
import verse.net.HostAddress;

/** Asks the host to describe itself, without holding up the window. */
final class Pinger implements AutoCloseable {
    private static final Duration TIMEOUT = Duration.ofSeconds(2);

    private final Worker worker = new Worker("pings");

    void ping(HostAddress address, Notes notes) {
        worker.submit(() -> {
            String answer;
            try {
                answer = Ping.send(address, TIMEOUT)
                        .map(ping -> ping.describe(address))
                        .orElse(address + " does not answer");
            } catch (IOException failed) {
                answer = "cannot ping " + address + ": " + failed.getMessage();
            }
            System.out.println(Terminal.safe(answer));
            notes.show("ping", answer);
        });
    }

    @Override
    public void close() {
        worker.close();
    }
}
