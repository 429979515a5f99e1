package verse.wire;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import verse.PlainText;

/** An immutable string of bytes. */
public final class Bytes {
    /** The string of length 0. */
    public static final Bytes EMPTY = new Bytes(new byte[0]);

    final byte[] array;

    Bytes(byte[] array) {
        this.array = array;
    }

    /** Copies an array, so that later changes to it have no effect. */
    public static Bytes copyOf(byte[] bytes) {
        return new Bytes(bytes.clone());
    }

    /** Encodes a text as UTF-8, with no terminator. */
    public static Bytes utf8(String text) {
        return new Bytes(text.getBytes(StandardCharsets.UTF_8));
    }

    /** The length in bytes. */
    public int size() {
        return array.length;
    }

    /** Returns a copy, which the caller may change. */
    public byte[] toArray() {
        return array.clone();
    }

    /** These bytes as UTF-8, or as Latin-1 where they are not valid UTF-8. */
    public String asText() {
        return PlainText.utf8OrLatin1(array);
    }

    /** The end of the longest piece from {@code start} that has at most {@code limit} bytes and splits no character. */
    int cut(int start, int limit) {
        if (array.length - start <= limit) {
            return array.length;
        }
        int end = start + limit;
        for (int back = 0; back < 3 && (array[end] & 0xc0) == 0x80; back++) {
            end--;
        }
        return end;
    }

    Bytes slice(int start, int end) {
        return new Bytes(Arrays.copyOfRange(array, start, end));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Bytes bytes && Arrays.equals(array, bytes.array);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(array);
    }

    @Override
    public String toString() {
        return HexFormat.of().formatHex(array);
    }
}
