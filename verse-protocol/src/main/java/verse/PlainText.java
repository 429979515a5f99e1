package verse;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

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

    /** Which UTF-16 a text is in, if any, by its first two bytes. */
    public static Optional<Charset> utf16(byte[] bytes) {
        if (bytes.length > 1 && (bytes[0] == (byte) 0xff || bytes[1] == 0)) {
            return Optional.of(StandardCharsets.UTF_16LE);
        }
        return bytes.length > 1 && (bytes[0] == (byte) 0xfe || bytes[0] == 0)
                ? Optional.of(StandardCharsets.UTF_16BE)
                : Optional.empty();
    }

    /** Decodes UTF-8, UTF-16 or Latin-1 that starts with a byte-order mark or with ASCII. */
    public static String decode(byte[] bytes) {
        String text = utf16(bytes).map(charset -> new String(bytes, charset)).orElseGet(() -> utf8OrLatin1(bytes));
        return text.startsWith("\ufeff") ? text.substring(1) : text;
    }
}
