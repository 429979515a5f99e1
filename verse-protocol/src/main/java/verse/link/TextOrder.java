package verse.link;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import verse.wire.Command;
import verse.wire.TextCommand.TextEdit;

/** Puts arriving text edits back in the order in which they were sent. */
final class TextOrder {
    private static final int MAX_AHEAD = 1 << 14;

    private final Map<Integer, TextEdit> early = new HashMap<>();
    private int expected;

    void receive(int order, TextEdit edit, Consumer<Command> sink) {
        if (((order - expected) & 0xffff) >= MAX_AHEAD) {
            return;
        }
        early.put(order, edit);
        for (TextEdit next = early.remove(expected); next != null; next = early.remove(expected)) {
            expected = (expected + 1) & 0xffff;
            sink.accept(next);
        }
    }

    boolean isWaiting() {
        return !early.isEmpty();
    }
}
