package verse.scene;

import java.util.Arrays;
import java.util.stream.Stream;
import verse.Internal;
import verse.wire.Bytes;
import verse.wire.PartCommand.PartContent;
import verse.wire.PartCommand.PartCreate;
import verse.wire.TextCommand.TextEdit;

/** One text. Edits count bytes of UTF-8, and are clipped to the text's end. */
public final class TextBuffer extends Part {
    /** The length of the longest text, 64 MiB. An edit that would pass it is refused. */
    public static final int MAX_BYTES = 1 << 26;

    private static final long NEVER_READ = -1;

    private byte[] bytes = new byte[0];
    private int size;
    private long unreadEdits = NEVER_READ;

    TextBuffer(PartCreate<?> declaration) {
        super(declaration);
    }

    /** The length in bytes. */
    public int size() {
        unreadEdits = 0;
        return size;
    }

    /** A copy of the whole text, in which the positions of edits count. */
    public Bytes bytes() {
        return Bytes.copyOf(Arrays.copyOf(bytes, size()));
    }

    /** The whole text, read as UTF-8, or as Latin-1 if it is not valid UTF-8. */
    public String text() {
        return bytes().asText();
    }

    /** How many edits have come since the text or its size was last looked at; 0 if it never was. */
    @Internal
    public long unreadEdits() {
        return Math.max(0, unreadEdits);
    }

    /** About so many bytes from a position, ending between two characters. */
    @Internal
    public Bytes slice(int start, int length) {
        int end = Math.min(size, start + length);
        for (int more = 0; more < 3 && end < size && (bytes[end] & 0xc0) == 0x80; more++) {
            end++;
        }
        return Bytes.copyOf(Arrays.copyOfRange(bytes, start, end));
    }

    @Override
    public Stream<TextEdit> content() {
        return size == 0 ? Stream.empty() : Stream.of(new TextEdit(node(), id(), 0, 0, bytes()));
    }

    @Override
    Outcome change(PartContent command) {
        TextEdit edit = (TextEdit) command;
        int start = (int) Math.min(edit.position(), size);
        int end = (int) Math.min(start + edit.length(), size);
        byte[] inserted = edit.text().toArray();
        int newSize = size - (end - start) + inserted.length;
        if (start < 0 || end < start || newSize > MAX_BYTES) {
            return Outcome.REFUSED;
        }
        if (newSize > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.min(MAX_BYTES, newSize + newSize / 4));
        }
        System.arraycopy(bytes, end, bytes, start + inserted.length, size - end);
        System.arraycopy(inserted, 0, bytes, start, inserted.length);
        Outcome outcome = Outcome.addedIf(newSize > size);
        size = newSize;
        unreadEdits += unreadEdits == NEVER_READ ? 0 : 1;
        return outcome;
    }
}
