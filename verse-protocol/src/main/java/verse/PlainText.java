package verse;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;

/** Reads a small text file however an editor saved it. */
@Internal
public final class PlainText {
    private PlainText() {}

    /** Decodes UTF-8, UTF-16 or Latin-1 that starts with a byte-order mark or with ASCII. */
    public static String decode(byte[] bytes) {
        String text;
        if (bytes.length > 1 && (bytes[0] == (byte) 0xff || bytes[1] == 0)) {
            text = new String(bytes, StandardCharsets.UTF_16LE);
        } else if (bytes.length > 1 && (bytes[0] == (byte) 0xfe || bytes[0] == 0)) {
            text = new String(bytes, StandardCharsets.UTF_16BE);
        } else {
            try {
                text = StandardCharsets.UTF_8
                        .newDecoder()
                        .decode(ByteBuffer.wrap(bytes))
                        .toString();
            } catch (CharacterCodingException notUtf8) {
                text = new String(bytes, StandardCharsets.ISO_8859_1);
            }
        }
        return text.startsWith("\ufeff") ? text.substring(1) : text;
    }
}
