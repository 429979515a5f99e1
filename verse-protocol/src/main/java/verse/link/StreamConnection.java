package verse.link;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.wire.Codec;
import verse.wire.Command;

/**
 * A session after its login, over a stream. The stream keeps order and repairs losses, so commands wait here only until
 * it has room, and a newer one replaces a waiting one as it does over UDP.
 */
@Internal
public final class StreamConnection implements CommandLink {
    /** Room for a frame of commands and the small frames around it. */
    public static final int BUFFER_BYTES = StreamFrame.MAX_PAYLOAD_BYTES + 64;

    private static final long SYNC_PERIOD_NS = TimeUnit.SECONDS.toNanos(2);
    private static final long STALL_NS = TimeUnit.SECONDS.toNanos(60);

    /** A small frame lets the peer start on it early, and a move wait little behind a mesh. */
    private static final int FILL_BYTES = 16 << 10;

    private record Waiter(int sync, Runnable action) {}

    private final Outbox outbox = new Outbox();
    private final Deque<Waiter> waiters = new ArrayDeque<>();
    private final RoundTrip roundTrip = new RoundTrip();
    private BooleanSupplier refill = () -> false;
    private @Nullable String endReason;
    private @Nullable Integer owedSync;
    private @Nullable Integer owedDrain;
    private int lastSync;
    private boolean syncDue;
    private long lastSyncNs;
    private long lastHeardNs;
    private long lastRoomNs;
    private long bytesReceived;

    public StreamConnection(long nowNs) {
        lastHeardNs = nowNs;
        lastRoomNs = nowNs;
        lastSyncNs = nowNs;
    }

    @Override
    public void send(Command command) {
        outbox.add(command);
    }

    @Override
    public void sendEncoded(byte[] command) {
        outbox.addEncoded(command);
    }

    @Override
    public void refillWith(BooleanSupplier source) {
        refill = source;
    }

    @Override
    public void whenAcknowledged(Runnable action) {
        outbox.whenAcknowledged(() -> {
            waiters.add(new Waiter(lastSync + 1, action));
            syncDue = true;
        });
    }

    /**
     * Takes a frame, and passes its commands on.
     *
     * @return what is wrong with the frame, or null. Nothing that follows a wrong one can be trusted.
     */
    public @Nullable String receive(StreamFrame frame, long nowNs, Consumer<Command> sink) {
        if (endReason != null) {
            return null;
        }
        lastHeardNs = nowNs;
        bytesReceived += StreamFrame.HEADER_BYTES + frame.payload().limit();
        switch (frame.type()) {
            case COMMANDS -> {
                return readCommands(frame.payload(), sink);
            }
            case BYE -> endReason = frame.text();
            case SYNC, SYNCED, DRAIN -> {
                if (frame.payload().limit() != Integer.BYTES) {
                    return "a " + frame.type() + " frame holds 4 bytes";
                }
                note(frame.type(), frame.number(0), nowNs);
            }
            default -> {
                return "a " + frame.type() + " frame has no place here";
            }
        }
        return null;
    }

    /** Why the peer counts as lost, or null. */
    public @Nullable String fault(long nowNs) {
        if (nowNs - lastHeardNs > Connection.TIMEOUT_NS) {
            return "no answer for " + TimeUnit.NANOSECONDS.toSeconds(Connection.TIMEOUT_NS) + " s";
        }
        return nowNs - lastRoomNs > STALL_NS
                ? "nothing was read for " + TimeUnit.NANOSECONDS.toSeconds(STALL_NS) + " s"
                : null;
    }

    /** Sends what is due while the stream has room, and returns when to call again if nothing else happens. */
    public long pump(long nowNs, ByteBuffer buffer, BooleanSupplier hasRoom, Consumer<ByteBuffer> stream) {
        while (endReason == null && hasRoom.getAsBoolean()) {
            if (!poll(buffer, nowNs)) {
                return lastSyncNs + SYNC_PERIOD_NS;
            }
            stream.accept(buffer);
        }
        return nowNs + SYNC_PERIOD_NS;
    }

    @Override
    public ByteBuffer terminate(String reason) {
        endReason = reason;
        return StreamFrame.text(StreamFrame.Type.BYE, reason);
    }

    @Override
    public @Nullable String endReason() {
        return endReason;
    }

    @Override
    public int unacknowledgedCommands() {
        return outbox.size();
    }

    @Override
    public long waitingBytes() {
        return outbox.waitingBytes();
    }

    @Override
    public long roundTripNs() {
        return roundTrip.smoothedNs();
    }

    @Override
    public long lastHeardNs() {
        return lastHeardNs;
    }

    @Override
    public long bytesReceived() {
        return bytesReceived;
    }

    @Override
    public long gaps() {
        return 0;
    }

    @Override
    public boolean awaitsRepair() {
        return false;
    }

    private boolean poll(ByteBuffer out, long nowNs) {
        lastRoomNs = nowNs;
        out.clear();
        if (owedSync != null) {
            put(out, StreamFrame.Type.SYNCED, owedSync);
            owedSync = null;
        }
        boolean drained = !writeCommands(out);
        if (syncDue || nowNs - lastSyncNs >= SYNC_PERIOD_NS) {
            put(out, StreamFrame.Type.SYNC, ++lastSync);
            syncDue = false;
            lastSyncNs = nowNs;
        }
        if (drained && owedDrain != null) {
            put(out, StreamFrame.Type.DRAINED, owedDrain);
            owedDrain = null;
        }
        return out.flip().hasRemaining();
    }

    private void note(StreamFrame.Type type, int number, long nowNs) {
        // An answer covers the questions before it, so a peer that asks and never reads costs nothing.
        if (type == StreamFrame.Type.SYNC) {
            owedSync = number;
        } else if (type == StreamFrame.Type.DRAIN) {
            owedDrain = number;
        } else if (lastSync - number >= 0) {
            if (number == lastSync) {
                roundTrip.measure(nowNs - lastSyncNs);
            }
            while (!waiters.isEmpty() && number - waiters.element().sync() >= 0) {
                waiters.remove().action().run();
            }
        }
    }

    private @Nullable String readCommands(ByteBuffer in, Consumer<Command> sink) {
        int end = in.limit();
        while (in.position() < end && endReason == null) {
            Command command;
            try {
                // No command may be longer than a datagram holds, because it may go on to a client that has UDP.
                command = Codec.read(in.limit(Math.min(end, in.position() + Codec.MAX_COMMAND_BYTES)));
            } catch (IllegalArgumentException malformed) {
                return String.valueOf(malformed.getMessage());
            }
            if (command != null) {
                sink.accept(command);
            }
        }
        return null;
    }

    private boolean writeCommands(ByteBuffer out) {
        outbox.runFinished();
        while (outbox.waitingBytes() < FILL_BYTES && refill.getAsBoolean()) {
            outbox.runFinished();
        }
        if (!outbox.hasSendable()) {
            return false;
        }
        int start =
                out.put((byte) StreamFrame.Type.COMMANDS.ordinal()).putInt(0).position();
        EntryQueue written = new EntryQueue();
        outbox.fill(out, start + FILL_BYTES, written);
        out.putInt(start - Integer.BYTES, out.position() - start);
        outbox.acknowledge(written);
        outbox.runFinished();
        return true;
    }

    private static void put(ByteBuffer out, StreamFrame.Type type, int number) {
        out.put((byte) type.ordinal()).putInt(Integer.BYTES).putInt(number);
    }
}
