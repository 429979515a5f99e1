package verse.script.window;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import verse.PlainText;
import verse.cli.Terminal;

/** The lines that scripts have written. Any thread may write, and JavaFX's takes them in batches. */
final class Output {
    static final int MAX_LINES = 5000;

    private static final int MAX_LINE_BYTES = 4000;

    record Line(String text, boolean error) {}

    private final Deque<Line> waiting = new ArrayDeque<>();

    OutputStream stream(boolean error) {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        return new OutputStream() {
            @Override
            public void write(int next) {
                if (next != '\n') {
                    line.write(next);
                }
                if (next == '\n' || line.size() >= MAX_LINE_BYTES) {
                    add(PlainText.utf8OrLatin1(line.toByteArray()), error);
                    line.reset();
                }
            }

            @Override
            public void write(byte[] bytes, int first, int count) {
                IntStream.range(first, first + count).forEach(at -> write(bytes[at]));
            }
        };
    }

    synchronized void add(String text, boolean error) {
        waiting.add(new Line(Terminal.safe(text.replace("\t", "    ").replace("\r", "")), error));
        if (waiting.size() > MAX_LINES) {
            waiting.remove();
        }
    }

    synchronized List<Line> take() {
        List<Line> lines = List.copyOf(waiting);
        waiting.clear();
        return lines;
    }
}
