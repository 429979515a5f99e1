package verse.store;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import verse.wire.Codec;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.TextCommand.TextEdit;

/** Gathers commands into frames. */
final class Frames {
    private static final int USUAL_BYTES = 1 << 18;
    private static final int ROOM_FOR_ANY_COMMAND = 1 << 14;
    private static final int RUN_ELEMENTS = 256;

    private final ByteBuffer buffer = ByteBuffer.allocate(USUAL_BYTES + ROOM_FOR_ANY_COMMAND);
    private final Consumer<byte[]> sink;

    Frames(Consumer<byte[]> sink) {
        this.sink = sink;
    }

    void add(Command command) {
        if (command instanceof TextEdit edit) {
            edit.pieces().forEach(this::write);
        } else if (command instanceof Elements elements && elements.count() > RUN_ELEMENTS) {
            for (int start = 0; start < elements.count(); start += RUN_ELEMENTS) {
                write(elements.slice(start, Math.min(elements.count(), start + RUN_ELEMENTS)));
            }
        } else {
            write(command);
        }
    }

    boolean isEmpty() {
        return buffer.position() == 0;
    }

    void flush() {
        if (!isEmpty()) {
            byte[] frame = new byte[buffer.position()];
            buffer.flip().get(frame).clear();
            sink.accept(frame);
        }
    }

    private void write(Command command) {
        Codec.write(command, buffer);
        if (buffer.position() >= USUAL_BYTES) {
            flush();
        }
    }
}
