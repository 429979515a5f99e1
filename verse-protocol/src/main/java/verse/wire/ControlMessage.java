package verse.wire;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.wire.TextCommand.TextEdit;

/**
 * What our host and our clients tell each other beyond R6. It travels as text for no node, so it keeps its order among
 * text edits and needs no command of its own. docs/protocol.md lists the fields of each verb.
 *
 * @param serial pairs a request with its answer; 0 where none is wanted
 */
@Internal
public record ControlMessage(Verb verb, long serial, List<String> fields) {
    /** In the upper bits of an index subscription, which R6 ignores, this says that a client knows these messages. */
    public static final int GREETING = 0x5653_0100;

    public static final int GREETING_MASK = 0xffff_ff00;

    /** The order is that of the wire. */
    public enum Verb {
        WELCOME,
        DONE,
        REFUSED,
        TEXT_START,
        TEXT_BASIS,
        CHECK,
        SAVED,
        CREATE,
        KEEP,
        AWAIT_UPLOADS,
        TRANSIENT,
        RESERVE,
        HISTORY,
        CHECKPOINT,
        RESTORE_NODE,
        RESTORE_WORLD
    }

    public static ControlMessage of(Verb verb, long serial, Object... fields) {
        return new ControlMessage(
                verb, serial, Stream.of(fields).map(String::valueOf).toList());
    }

    public static boolean isCarriedBy(Command command) {
        return command instanceof TextEdit && command.node() == Command.NONE;
    }

    public String text(int index) {
        if (index >= fields.size()) {
            throw new IllegalArgumentException(verb + " lacks field " + index);
        }
        return fields.get(index);
    }

    public long number(int index) {
        return Long.parseLong(text(index));
    }

    public int integer(int index) {
        return Integer.parseInt(text(index));
    }

    public TextEdit toCommand() {
        StringBuilder body = new StringBuilder().append(serial);
        fields.forEach(field -> body.append('\t')
                .append(field.replace("%", "%25").replace("\t", "%09").replace("\0", "%00")));
        Bytes bytes = Bytes.utf8(body.toString());
        return new TextEdit(Command.NONE, verb.ordinal(), 0, bytes.size(), bytes);
    }

    /** Joins the pieces of messages, which arrive in order. */
    public static final class Reader {
        private final int maxBytes;
        private ByteArrayOutputStream body = new ByteArrayOutputStream();
        private long expectedBytes;

        public Reader(int maxBytes) {
            this.maxBytes = maxBytes;
        }

        /** The message that a piece completes. One that is malformed, too long or of a later release gives null. */
        public @Nullable ControlMessage read(TextEdit piece) {
            if (piece.position() == 0) {
                body.reset();
                expectedBytes = piece.length();
            }
            if (expectedBytes > maxBytes || piece.position() != body.size() || body.size() >= expectedBytes) {
                return null;
            }
            body.writeBytes(piece.text().array);
            if (body.size() != expectedBytes || piece.part() < 0 || piece.part() >= Verb.values().length) {
                return null;
            }
            List<String> words = Stream.of(body.toString(StandardCharsets.UTF_8).split("\t", -1))
                    .map(word -> word.replace("%09", "\t").replace("%00", "\0").replace("%25", "%"))
                    .toList();
            body = new ByteArrayOutputStream();
            try {
                return new ControlMessage(
                        Verb.values()[piece.part()], Long.parseLong(words.get(0)), words.subList(1, words.size()));
            } catch (NumberFormatException malformed) {
                return null;
            }
        }
    }
}
