package verse.command;

import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import verse.Decimals;
import verse.cli.ConnectionOptions;
import verse.cli.Terminal;
import verse.cli.Tool;
import verse.client.Futures;
import verse.client.HostServices;
import verse.client.Interest;
import verse.client.Session;

@CommandLine.Command(
        name = "history",
        description = "List what the host has kept: removed nodes, and checkpoints of the world.")
final class ShowHistory implements Tool.Job {
    private static final int MAX_NOTE_CHARACTERS = 200;

    @Mixin
    ConnectionOptions connection = new ConnectionOptions();

    @Option(names = "-mark", paramLabel = "NOTE", order = 10, description = "Make a checkpoint now, with this note.")
    @Nullable
    String note;

    @Override
    public void run() throws IOException {
        if (note != null && note.length() > MAX_NOTE_CHARACTERS) {
            throw new Tool.UsageException("a note has at most " + MAX_NOTE_CHARACTERS + " characters");
        }
        try (Session session = connection.connect(
                "verse history", options -> options.interest(Interest.OUTLINE).reconnect(false))) {
            if (note == null) {
                print(Futures.get(session.host().history()));
            } else {
                int number = Futures.get(session.host().checkpoint(note));
                System.out.println("made checkpoint " + number + "; `verse restore -to=" + number + "` returns to it");
            }
        }
    }

    private static void print(HostServices.Listing history) {
        int userWidth = history.entries().stream()
                .mapToInt(entry -> Terminal.safe(entry.user()).length())
                .reduce("USER".length(), Math::max);
        String row = "%5s  %-19s  %-" + userWidth + "s  %s";
        if (!history.entries().isEmpty()) {
            System.out.println(String.format(Locale.ROOT, row, "ENTRY", "WHEN", "USER", "WHAT"));
        }
        for (HostServices.Entry entry : history.entries()) {
            System.out.println(String.format(
                    Locale.ROOT,
                    row,
                    entry.number(),
                    Moments.format(entry.time()),
                    Terminal.safe(entry.user()),
                    Terminal.safe((entry.isCheckpoint() ? "checkpoint: " : "removed ") + entry.what())));
        }
        Tool.say(
                history.entries().isEmpty()
                        ? "the history is empty"
                        : "the history takes " + Decimals.format(history.usedBytes() / (double) Serve.MEGABYTE, 3)
                                + " of its " + Decimals.format(history.budgetBytes() / (double) Serve.MEGABYTE, 1)
                                + " MB");
    }
}
