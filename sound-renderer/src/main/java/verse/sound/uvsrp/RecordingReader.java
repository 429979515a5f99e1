package verse.sound.uvsrp;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import verse.FileSupport;
import verse.Internal;
import verse.PlainText;

/** Reads a recording of any length in the order of its times. A malformed line is reported and passed over. */
@Internal
public final class RecordingReader implements Closeable {
    /** A line may be this many lines out of order. */
    private static final int LOOK_AHEAD = 20_000;

    private static final int MAX_LINE = 16_384;
    private static final int MAX_FAULTS_AT_START = 100;

    /** A message, and the number of its line. */
    public record Entry(Timed timed, long line) {}

    private final Path file;
    private final Consumer<String> problems;
    private final BufferedReader in;
    private final boolean wide;
    private final Queue<Entry> ahead = new PriorityQueue<>(
            Comparator.comparingDouble((Entry entry) -> entry.timed().seconds()).thenComparingLong(Entry::line));
    private final char[] buffer = new char[1 << 14];
    private int next;
    private int filled;
    private boolean afterReturn;
    private long lines;
    private boolean ended;

    /** @throws IOException if the file cannot be read, or is no recording at all */
    public RecordingReader(Path file, Consumer<String> problems) throws IOException {
        this.file = file;
        this.problems = problems;
        InputStream bytes = null;
        try {
            bytes = new BufferedInputStream(Files.newInputStream(file));
            bytes.mark(2);
            Optional<Charset> utf16 = PlainText.utf16(bytes.readNBytes(2));
            bytes.reset();
            wide = utf16.isPresent();
            in = new BufferedReader(new InputStreamReader(bytes, utf16.orElse(StandardCharsets.ISO_8859_1)));
            List<String> faults = new ArrayList<>();
            while (ahead.isEmpty() && !ended && faults.size() < MAX_FAULTS_AT_START) {
                readLine(faults::add);
            }
            if (ahead.isEmpty() && !faults.isEmpty()) {
                throw new IOException("it is not a recording (" + faults.get(0) + ")");
            }
            faults.forEach(this::report);
            if (ahead.isEmpty()) {
                problems.accept(file + " holds no message");
            }
        } catch (IOException unusable) {
            if (bytes != null) {
                bytes.close();
            }
            throw new IOException("cannot replay " + file + ": " + FileSupport.reason(unusable), unusable);
        }
    }

    public Path file() {
        return file;
    }

    /** Takes the next message if it is due before a time. */
    public Optional<Entry> nextBefore(double seconds) {
        try {
            while (!ended && ahead.size() < LOOK_AHEAD) {
                readLine(this::report);
            }
        } catch (IOException failed) {
            ended = true;
            report(FileSupport.reason(failed));
        }
        Entry first = ahead.peek();
        return first != null && first.timed().seconds() < seconds ? Optional.of(ahead.remove()) : Optional.empty();
    }

    public boolean isAtEnd() {
        return ended && ahead.isEmpty();
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException failed) {
            report(FileSupport.reason(failed));
        }
    }

    private void report(String problem) {
        problems.accept(file + ", " + problem);
    }

    private void readLine(Consumer<String> faults) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int letter = read(); letter != '\n' && letter >= 0 && line.length() <= MAX_LINE; letter = read()) {
            line.append((char) letter);
        }
        lines++;
        try {
            if (line.length() > MAX_LINE) {
                throw new IllegalArgumentException("it is longer than " + MAX_LINE + " characters");
            }
            String text = wide
                    ? line.toString()
                    : PlainText.utf8OrLatin1(line.toString().getBytes(StandardCharsets.ISO_8859_1));
            Recording.parse(text).ifPresent(timed -> ahead.add(new Entry(timed, lines)));
        } catch (IllegalArgumentException malformed) {
            faults.accept("line " + lines + ": " + malformed.getMessage());
        }
    }

    /** Gives every kind of line end as a line feed. */
    private int read() throws IOException {
        if (next == filled) {
            filled = Math.max(0, in.read(buffer));
            next = 0;
            ended = filled == 0;
        }
        int letter = ended ? -1 : buffer[next++];
        boolean secondHalf = afterReturn && letter == '\n';
        afterReturn = letter == '\r';
        return secondHalf ? read() : afterReturn ? '\n' : letter;
    }
}
