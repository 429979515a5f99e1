package verse.command;

import java.io.IOException;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import verse.cli.ConnectionOptions;
import verse.cli.Progress;
import verse.cli.Terminal;
import verse.cli.Tool;
import verse.client.Session;

@CommandLine.Command(name = "watch", description = "Print the world's changes as they happen, until Ctrl-C.")
final class Watch implements Tool.Job {
    private static final long PRINT_EVERY_MS = 100;
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm:ss.SSS", Locale.ROOT);

    @Mixin
    ConnectionOptions connection = new ConnectionOptions();

    @Override
    public void run() throws IOException {
        try (Session session = connection.connect("verse watch", options -> options.listener(connection.reporter()))) {
            Progress.download(session);
            ChangeLog log = session.read(scene -> {
                ChangeLog listening = new ChangeLog(session);
                session.addListener(listening);
                return listening;
            });
            Tool.say("watching " + connection.address() + ": " + session.read(scene -> Contents.total(scene.nodes())));
            // Printing here, and not in the listener, keeps a slow reader from holding up the session.
            while (!System.out.checkError()) {
                Thread.sleep(PRINT_EVERY_MS);
                String time = TIME.format(LocalTime.now(ZoneId.systemDefault()));
                log.take().forEach(line -> System.out.println(time + "  " + Terminal.safe(line)));
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }
}
