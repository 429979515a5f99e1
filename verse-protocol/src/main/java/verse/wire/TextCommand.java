package verse.wire;

import java.util.ArrayList;
import java.util.List;
import verse.Internal;
import verse.wire.PartCommand.PartContent;
import verse.wire.PartCommand.PartCreate;

/** Commands for text nodes. */
public sealed interface TextCommand extends Command {
    /**
     * What the text is written in, such as {@code text/python}.
     *
     * @param node the text node's id
     * @param language at most 511 bytes; it holds for all the node's buffers
     */
    record Language(int node, String language) implements TextCommand {}

    /**
     * Declares a buffer, which starts empty. Several may have one name.
     *
     * @param node the text node's id
     * @param id its id, or {@link Command#ANY} for a new one
     * @param name 1 to 15 bytes of UTF-8
     */
    record TextBufferCreate(int node, int id, String name) implements TextCommand, PartCreate<TextBufferCreate> {
        @Override
        public PartKind kind() {
            return PartKind.TEXT_BUFFER;
        }

        @Override
        public TextBufferCreate withId(int newId) {
            return new TextBufferCreate(node, newId, name);
        }
    }

    /**
     * Replaces {@code length} bytes at {@code position} of the buffer {@code part}. Edits arrive in the order sent. The
     * text stays bytes because other programs cut long texts in the middle of a character.
     *
     * @param node the text node's id
     * @param part the buffer's id
     * @param position the offset in bytes, not characters; one beyond the end appends
     * @param length the number of bytes to remove, with 0 to insert only
     * @param text what takes their place, which may be empty or longer than a datagram
     */
    record TextEdit(int node, int part, long position, long length, Bytes text) implements TextCommand, PartContent {
        static final int MAX_BYTES = 1450;

        /** Encodes the text as UTF-8. The position and the length still count bytes. */
        public TextEdit(int node, int part, long position, long length, String text) {
            this(node, part, position, length, Bytes.utf8(text));
        }

        /** Whether this may be a piece of a longer edit, with more to come. */
        @Internal
        public boolean isFull() {
            return text.size() > MAX_BYTES - 4;
        }

        /** This edit as a series that fit a datagram each. */
        @Internal
        public List<TextEdit> pieces() {
            List<TextEdit> pieces = new ArrayList<>();
            int start = 0;
            do {
                int end = text.cut(start, MAX_BYTES);
                pieces.add(new TextEdit(node, part, position + start, start == 0 ? length : 0, text.slice(start, end)));
                start = end;
            } while (start < text.size());
            return pieces;
        }

        @Override
        public PartKind kind() {
            return PartKind.TEXT_BUFFER;
        }
    }
}
