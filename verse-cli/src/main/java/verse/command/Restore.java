package verse.command;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import verse.cli.ConnectionOptions;
import verse.cli.Terminal;
import verse.cli.Tool;
import verse.client.Futures;
import verse.client.HostServices;
import verse.client.Interest;
import verse.client.Session;

@CommandLine.Command(name = "restore", description = "Bring back a removed node, or return the world to a checkpoint.")
final class Restore implements Tool.Job {
    @Mixin
    ConnectionOptions connection = new ConnectionOptions();

    @Parameters(
            arity = "0..1",
            paramLabel = "NODE",
            description = "A removed node's name or id. It returns with its children, meshes, materials and links.")
    @Nullable
    String node;

    @Option(
            names = "-to",
            paramLabel = "WHEN",
            order = 10,
            description = "A checkpoint's number in `verse history`, " + Moments.FORMS + ".")
    @Nullable
    String when;

    @Override
    public void run() throws IOException {
        if ((node == null) == (when == null)) {
            throw new Tool.UsageException("give either a NODE or -to=WHEN");
        }
        Instant time = when == null || when.matches("#?\\d{1,9}")
                ? null
                : Moments.parse(when, ZonedDateTime.now(ZoneId.systemDefault()))
                        .orElseThrow(() -> new Tool.UsageException(
                                "-to needs a checkpoint's number, " + Moments.FORMS + "; not '" + when + "'"));
        if (node != null) {
            WorldCommand.checkName(node);
        }
        try (Session session = connection.connect(
                "verse restore", options -> options.interest(Interest.OUTLINE).reconnect(false))) {
            HostServices host = session.host();
            String report = node != null ? restoreNode(host, node) : restoreWorld(host, time);
            Futures.get(host.saved());
            System.out.println(Terminal.safe(report));
        }
    }

    /** The checkpoint that shows the world at a time, or else the last that shows it before. */
    static HostServices.Entry at(Instant time, HostServices.Listing history) {
        List<HostServices.Entry> checkpoints = history.entries().stream()
                .filter(HostServices.Entry::isCheckpoint)
                .toList();
        // A time that is copied from the list means that entry, though the list leaves out the fraction of its second.
        return checkpoints.stream()
                .filter(entry -> entry.time().truncatedTo(ChronoUnit.SECONDS).equals(time))
                .findFirst()
                .or(() -> {
                    if (!history.lastChange().isAfter(time)) {
                        throw new Refusal("the world has not changed since " + Moments.format(history.lastChange())
                                + "; name an earlier time");
                    }
                    return checkpoints.stream()
                            .filter(entry -> !entry.since().isAfter(time))
                            .reduce((earlier, later) -> later);
                })
                .orElseThrow(() -> new Refusal("the history has no checkpoint from " + Moments.format(time)
                        + " or before; `verse history` lists what it has"));
    }

    private static String restoreNode(HostServices host, String node) throws IOException {
        HostServices.RestoredNodes restored = Futures.get(host.restoreNode(node));
        if (restored.missing() > 0) {
            Tool.warn("it refers to " + Terminal.count(restored.missing(), "node")
                    + " that the history no longer has, or that went before it");
        }
        return "restored " + restored.what();
    }

    private String restoreWorld(HostServices host, @Nullable Instant time) throws IOException {
        HostServices.Listing history = Futures.get(host.history());
        HostServices.Entry entry;
        try {
            entry = time != null
                    ? at(time, history)
                    : numbered(Integer.parseInt(requireNonNull(when).replace("#", "")), history);
        } catch (UncheckedIOException refused) {
            throw requireNonNull(refused.getCause());
        }
        if (time != null && entry.time().isBefore(time)) {
            Tool.warn("no checkpoint shows " + Moments.format(time) + " itself, so this is the last one before it");
        }
        HostServices.RestoredWorld done = Futures.get(host.restoreWorld(entry.number()));
        return "returned to checkpoint " + entry.number() + " of " + Moments.format(entry.time()) + ": "
                + Terminal.count(done.added(), "node") + " back, " + done.changed() + " changed, " + done.removed()
                + " removed; `verse restore -to=" + done.undo() + "` undoes this";
    }

    private static HostServices.Entry numbered(int number, HostServices.Listing history) {
        HostServices.Entry entry = history.entries().stream()
                .filter(each -> each.number() == number)
                .findFirst()
                .orElseThrow(() ->
                        new Refusal("the history has no entry " + number + "; `verse history` lists what it has"));
        if (!entry.isCheckpoint()) {
            throw new Refusal("entry " + number + " is no checkpoint; `verse restore NODE` brings back its nodes");
        }
        return entry;
    }
}
