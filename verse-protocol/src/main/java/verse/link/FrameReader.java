package verse.link;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import verse.Internal;

/** Finds the greeting and the frames in a stream's bytes, however those are cut. */
@Internal
public final class FrameReader {
    private static final StreamFrame.Type[] TYPES = StreamFrame.Type.values();

    private final ByteBuffer header = ByteBuffer.allocate(StreamFrame.HEADER_BYTES);
    private ByteBuffer payload = ByteBuffer.allocate(StreamFrame.MAX_EARLY_BYTES);
    private int greetingBytes;

    public boolean isGreeted() {
        return greetingBytes == StreamFrame.GREETING.length;
    }

    /** Allows frames of full size. */
    public void loggedIn() {
        ByteBuffer early = payload.flip();
        payload = ByteBuffer.allocate(StreamFrame.MAX_PAYLOAD_BYTES).put(early);
        if (!header.hasRemaining()) {
            payload.limit(header.getInt(1));
        }
    }

    /**
     * Takes bytes up to the end of a frame, which holds until the next call. Returns null when it has taken them all.
     *
     * @throws IllegalArgumentException at the first byte that cannot be ours
     */
    public @Nullable StreamFrame read(ByteBuffer in) {
        while (!isGreeted() && in.hasRemaining()) {
            if (in.get() != StreamFrame.GREETING[greetingBytes]) {
                throw new IllegalArgumentException("what it sends is not Verse's greeting");
            }
            greetingBytes++;
        }
        if (header.hasRemaining()) {
            if (!fill(header, in)) {
                return null;
            }
            startPayload();
        }
        if (!fill(payload, in)) {
            return null;
        }
        StreamFrame frame =
                new StreamFrame(TYPES[header.get(0)], payload.duplicate().flip());
        header.clear();
        payload.clear();
        return frame;
    }

    private void startPayload() {
        int type = Byte.toUnsignedInt(header.get(0));
        long length = Integer.toUnsignedLong(header.getInt(1));
        if (type >= TYPES.length) {
            throw new IllegalArgumentException("there is no frame of type " + type);
        }
        if (length > payload.capacity()) {
            throw new IllegalArgumentException(
                    "a frame of " + length + " bytes is over the limit of " + payload.capacity());
        }
        payload.clear().limit((int) length);
    }

    private static boolean fill(ByteBuffer to, ByteBuffer from) {
        int count = Math.min(to.remaining(), from.remaining());
        to.put(from.slice(from.position(), count));
        from.position(from.position() + count);
        return !to.hasRemaining();
    }
}
