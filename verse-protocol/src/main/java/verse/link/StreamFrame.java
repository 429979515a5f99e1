package verse.link;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import verse.Internal;
import verse.wire.Bytes;
import verse.wire.Timestamp;

/** One frame of the stream transport, which docs/stream.md describes: a type, a 32-bit length, and that many bytes. */
@Internal
public record StreamFrame(Type type, ByteBuffer payload) {
    public static final int HEADER_BYTES = 5;
    public static final int MAX_PAYLOAD_BYTES = 1 << 16;

    /** Before the login, a stranger gets no more memory than this. */
    static final int MAX_EARLY_BYTES = 1024;

    static final byte[] GREETING = "VerseR6\1".getBytes(StandardCharsets.US_ASCII);

    private static final int MAX_TEXT_BYTES = 512;

    /** The order is that of the wire. */
    public enum Type {
        PING,
        LOGIN,
        ACCEPT,
        BYE,
        COMMANDS,
        SYNC,
        SYNCED,
        DRAIN,
        DRAINED
    }

    /** What each side sends before its first frame. */
    public static ByteBuffer greeting() {
        return ByteBuffer.wrap(GREETING.clone());
    }

    /** The bytes of a frame that holds a text, which is cut if it is long. */
    public static ByteBuffer text(Type type, String text) {
        // An encoder stops before a character that does not fit.
        ByteBuffer utf8 = ByteBuffer.allocate(MAX_TEXT_BYTES);
        StandardCharsets.UTF_8
                .newEncoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .encode(CharBuffer.wrap(text), utf8, true);
        return start(type, utf8.position()).put(utf8.flip()).flip();
    }

    public static ByteBuffer login(Credentials credentials) {
        return text(Type.LOGIN, credentials.user() + '\0' + credentials.password());
    }

    public static ByteBuffer accept(int avatar, Timestamp now) {
        return start(Type.ACCEPT, 3 * Integer.BYTES)
                .putInt(avatar)
                .putInt((int) now.seconds())
                .putInt((int) now.fraction())
                .flip();
    }

    public String text() {
        byte[] bytes = new byte[Math.min(payload.limit(), MAX_TEXT_BYTES)];
        payload.get(0, bytes);
        return Bytes.copyOf(bytes).asText();
    }

    /** Throws {@link IllegalArgumentException} unless this is a name and a password that a login can hold. */
    public Credentials credentials() {
        String[] fields = text().split("\0", -1);
        if (fields.length != 2) {
            throw new IllegalArgumentException("a login is a name, a zero byte and a password");
        }
        return new Credentials(fields[0], fields[1]).checked();
    }

    /** One of the 32-bit numbers that the frame holds. */
    public int number(int index) {
        if (payload.limit() < (index + 1) * Integer.BYTES) {
            throw new IllegalArgumentException("a " + type + " frame is cut short");
        }
        return payload.getInt(index * Integer.BYTES);
    }

    private static ByteBuffer start(Type type, int length) {
        return ByteBuffer.allocate(HEADER_BYTES + length)
                .put((byte) type.ordinal())
                .putInt(length);
    }
}
