package verse.scene;

import java.util.Arrays;
import java.util.stream.Stream;
import verse.wire.Bytes;
import verse.wire.PartCommand.PartContent;
import verse.wire.PartCommand.PartCreate;
import verse.wire.TextCommand.TextEdit;

/** One text. Edits count bytes of UTF-8, and are clipped to the text's end. */
public final class TextBuffer extends Part {
    public static final int MAX_BYTES = 1 << 26;

    private byte[] bytes = new byte[0];
    private int size;

    TextBuffer(PartCreate<?> declaration) {
        super(declaration);
    }

    /** The length in bytes. */
    public int size() {
        return size;
    }

    public Bytes bytes() {
        return Bytes.copyOf(Arrays.copyOf(bytes, size));
    }

    public String text() {
        return bytes().asText();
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
            bytes = Arrays.copyOf(bytes, newSize + newSize / 2);
        }
        System.arraycopy(bytes, end, bytes, start + inserted.length, size - end);
        System.arraycopy(inserted, 0, bytes, start, inserted.length);
        Outcome outcome = Outcome.addedIf(newSize > size);
        size = newSize;
        return outcome;
    }
}
