package verse;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;

/** Decodes text that does not say how it is encoded. */
@Internal
public final class PlainText {
    private PlainText() {}

    public static String utf8OrLatin1(byte[] bytes) {
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            return new String(bytes, StandardCharsets.ISO_8859_1);
        }
    }

    /** Decodes UTF-8, UTF-16 or Latin-1 that starts with a byte-order mark or with ASCII. */
    public static String decode(byte[] bytes) {
        String text;
        if (bytes.length > 1 && (bytes[0] == (byte) 0xff || bytes[1] == 0)) {
            text = new String(bytes, StandardCharsets.UTF_16LE);
        } else if (bytes.length > 1 && (bytes[0] == (byte) 0xfe || bytes[0] == 0)) {
            text = new String(bytes, StandardCharsets.UTF_16BE);
        } else {
            text = utf8OrLatin1(bytes);
        }
        return text.startsWith("\ufeff") ? text.substring(1) : text;
    }
}
