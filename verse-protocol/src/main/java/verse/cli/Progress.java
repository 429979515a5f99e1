package verse.cli;

import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import verse.Internal;
import verse.client.Futures;
import verse.client.Session;

/** Shows on standard error how a job is going, once it has taken more than a second. */
@Internal
public final class Progress implements AutoCloseable {
    private static final long QUIET_MS = 1000;

    private final boolean inPlace = Terminal.console() != null;
    private final Thread thread = new Thread(this::report, "progress");
    private volatile Supplier<String> status;

    public Progress(String firstStatus) {
        status = () -> firstStatus;
        thread.setDaemon(true);
        thread.start();
    }

    /** Waits until a session has settled, and shows how much has come. */
    public static void download(Session session) throws IOException {
        try (Progress progress = new Progress("")) {
            progress.show(() -> String.format(
                    Locale.ROOT, "receiving: %.1f MB", session.traffic().bytesReceived() / 1e6));
            Futures.get(session.settled());
        }
    }

    /** Returns what takes the share that is done, from 0 to 1. */
    public DoubleConsumer percent(String job) {
        AtomicInteger percent = new AtomicInteger();
        show(() -> percent.get() == 0 ? job : job + ": " + percent + "%");
        return share -> percent.set((int) (share * 100));
    }

    public void show(Supplier<String> newStatus) {
        status = newStatus;
    }

    @Override
    public void close() {
        thread.interrupt();
        try {
            thread.join();
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    private void report() {
        int width = 0;
        String shown = "";
        try {
            Thread.sleep(QUIET_MS);
            while (true) {
                String line = Terminal.safe(status.get());
                width = Math.max(width, line.length());
                if (inPlace) {
                    System.err.print("\r" + line + " ".repeat(width - line.length()));
                } else if (!line.equals(shown)) {
                    System.err.println(line);
                }
                shown = line;
                Thread.sleep(inPlace ? QUIET_MS / 5 : QUIET_MS);
            }
        } catch (InterruptedException done) {
            System.err.print(inPlace && width > 0 ? "\r" + " ".repeat(width) + "\r" : "");
        }
    }
}
