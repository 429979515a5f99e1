package verse.link;

import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.wire.Codec;
import verse.wire.Command;
import verse.wire.TextCommand.TextEdit;

/**
 * A session after its login. Give it datagrams with {@link #receive} and commands with {@link #send}; then call {@link
 * #poll} until it has nothing more, and again by {@link #deadlineNs}. One thread owns it.
 *
 * <p>A command is sent again only when the peer naks it, so it arrives exactly once. When an acknowledgement is overdue,
 * a pair of empty packets makes the peer say what it has: the original answers only once it owes two acks.
 */
@Internal
public final class Connection implements CommandLink {
    public static final long TIMEOUT_NS = TimeUnit.SECONDS.toNanos(30);

    private static final long KEEPALIVE_NS = TimeUnit.SECONDS.toNanos(1);
    private static final int FIRST_ID = 2;
    private static final int PROBE_PACKETS = 2;
    private static final int STEADY_PROBES = 3;

    /** More lost packets in a row than any sender has in flight: such an id is noise. */
    private static final int MAX_ID_JUMP = 1 << 14;

    /** A peer that leaves this many packets or receipts open does not follow the protocol. */
    private static final int MAX_OPEN = 1 << 16;

    private record Packet(long sentNs, long serial, Receipts receipts, EntryQueue entries) {
        static final long NO_COMMANDS = -1;
    }

    private final Scrambler scrambler;
    private final Outbox outbox = new Outbox();
    private final TextOrder textOrder = new TextOrder();
    private final Receipts owed = new Receipts();
    private final RoundTrip roundTrip = new RoundTrip();
    private final CongestionWindow window = new CongestionWindow(roundTrip);
    private final Map<Integer, Packet> unanswered = new LinkedHashMap<>();
    private BooleanSupplier refill = () -> false;
    private @Nullable String endReason;
    private int nextId;
    private int expectedId;
    private boolean replyDue;
    private int probesDue;
    private int probesUnanswered;
    private int latestProbeId;
    private long lastHeardNs;
    private long lastSentNs;
    private long waitingSinceNs;
    private long lastProbeNs;
    private long gaps;
    private long gapsReported;
    private long bytesReceived;

    public Connection(byte[] dataKey, long nowNs) {
        this(dataKey, nowNs, FIRST_ID);
    }

    Connection(byte[] dataKey, long nowNs, int firstId) {
        scrambler = new Scrambler(dataKey);
        nextId = firstId;
        expectedId = firstId;
        lastHeardNs = nowNs;
        lastSentNs = nowNs;
        lastProbeNs = nowNs;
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
        outbox.whenAcknowledged(action);
    }

    /** Takes a datagram, which it unscrambles in place, and passes its commands on. */
    public void receive(ByteBuffer datagram, long nowNs, Consumer<Command> sink) {
        if (endReason != null || datagram.limit() < Datagrams.ID_BYTES || datagram.limit() > Datagrams.MAX_BYTES) {
            return;
        }
        int id = datagram.getInt(0);
        if (id == 0 || Integer.compareUnsigned(id - expectedId, MAX_ID_JUMP) > 0) {
            return;
        }
        for (; expectedId != id; expectedId = Datagrams.nextId(expectedId)) {
            owed.add(Datagrams.NAK, expectedId);
            replyDue = true;
            gaps++;
        }
        expectedId = Datagrams.nextId(id);
        owed.add(Datagrams.ACK, id);
        lastHeardNs = nowNs;
        bytesReceived += datagram.limit();
        scrambler.apply(datagram);
        datagram.position(Datagrams.ID_BYTES);
        while (datagram.hasRemaining() && endReason == null) {
            readNext(datagram, nowNs, sink);
        }
    }

    /** Writes the next datagram into {@code out} and flips it, or returns false if nothing is due. */
    public boolean poll(ByteBuffer out, long nowNs) {
        checkPeer(nowNs);
        if (endReason != null) {
            return false;
        }
        outbox.runFinished();
        while (window.isOpen() && outbox.waitingBytes() < Datagrams.MAX_BYTES && refill.getAsBoolean()) {
            outbox.runFinished();
        }
        boolean commandsDue = window.isOpen() && outbox.hasSendable();
        if (!commandsDue && awaitsAnswer() && nowNs - probeDeadlineNs() >= 0) {
            probesDue = PROBE_PACKETS;
            probesUnanswered++;
            waitingSinceNs = nowNs;
            lastProbeNs = nowNs;
        }
        boolean receiptsDue = (replyDue && owed.size() > 0) || owed.size() >= PROBE_PACKETS;
        if (!commandsDue && !receiptsDue && probesDue == 0 && nowNs - lastSentNs < KEEPALIVE_NS) {
            return false;
        }
        writePacket(out, nowNs, commandsDue);
        return true;
    }

    /** When to {@link #poll} again if nothing arrives or is sent. */
    public long deadlineNs() {
        long keepalive = lastSentNs + KEEPALIVE_NS;
        return awaitsAnswer() && probeDeadlineNs() - keepalive < 0 ? probeDeadlineNs() : keepalive;
    }

    @Override
    public ByteBuffer terminate(String reason) {
        endReason = reason;
        ByteBuffer out = Datagrams.start(nextId, Datagrams.TERMINATE);
        nextId = Datagrams.nextId(nextId);
        Codec.writeString(out, reason);
        scrambler.apply(out.flip());
        return out;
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
    public long gaps() {
        return gaps;
    }

    @Override
    public boolean awaitsRepair() {
        return gapsReported < gaps || textOrder.isWaiting();
    }

    @Override
    public long bytesReceived() {
        return bytesReceived;
    }

    private void checkPeer(long nowNs) {
        if (endReason != null) {
            return;
        }
        if (nowNs - lastHeardNs > TIMEOUT_NS) {
            endReason = "no answer for " + TimeUnit.NANOSECONDS.toSeconds(TIMEOUT_NS) + " s";
        } else if (unanswered.size() > MAX_OPEN || owed.size() > MAX_OPEN) {
            endReason = "packets are not acknowledged";
        }
    }

    private void readNext(ByteBuffer in, long nowNs, Consumer<Command> sink) {
        int start = in.position();
        byte code = in.get(start);
        if ((code == Datagrams.ACK || code == Datagrams.NAK) && in.remaining() > Datagrams.ID_BYTES) {
            answered(in.position(start + 1).getInt(), code == Datagrams.ACK, nowNs);
            return;
        }
        if (code == Datagrams.TERMINATE) {
            endReason = Objects.requireNonNullElse(Datagrams.readMessage(in.position(start + 1)), "");
            return;
        }
        replyDue = true;
        Command command;
        try {
            command = Codec.read(in);
        } catch (IllegalArgumentException malformed) {
            // Commands carry no length, so the rest cannot be found. A nak would only bring the same bytes again.
            in.position(in.limit());
            return;
        }
        if (command instanceof TextEdit edit) {
            textOrder.receive(in.getChar(start + Codec.TEXT_ORDER_OFFSET), edit, sink);
        } else if (command != null) {
            sink.accept(command);
        }
    }

    private void answered(int id, boolean arrived, long nowNs) {
        Packet packet = unanswered.remove(id);
        if (packet == null) {
            return;
        }
        probesUnanswered = 0;
        boolean hasCommands = packet.serial() != Packet.NO_COMMANDS;
        // An answer that a probe drew out says how long we waited, not how long the way is.
        if (arrived && (hasCommands ? packet.sentNs() - lastProbeNs >= 0 : id == latestProbeId)) {
            roundTrip.measure(nowNs - packet.sentNs());
        }
        if (arrived) {
            gapsReported += packet.receipts().naks();
        } else {
            owed.addAll(packet.receipts());
            replyDue = true;
        }
        if (hasCommands) {
            waitingSinceNs = nowNs;
            if (arrived) {
                outbox.acknowledge(packet.entries());
                window.acknowledged(packet.serial());
            } else {
                outbox.requeue(packet.entries());
                window.lost(packet.serial());
            }
        }
    }

    private void writePacket(ByteBuffer out, long nowNs, boolean withCommands) {
        Receipts receipts = new Receipts();
        EntryQueue entries = new EntryQueue();
        owed.fill(out.clear().putInt(nextId), receipts);
        if (withCommands) {
            outbox.fill(out, Datagrams.FILL_BYTES, entries);
        }
        if (out.position() == Datagrams.ID_BYTES) {
            // A packet needs one command, and no data packet has id 0, so this ack changes nothing.
            out.put(Datagrams.ACK).putInt(0);
        }
        if (!entries.isEmpty() && !awaitsAnswer()) {
            waitingSinceNs = nowNs;
        }
        long serial = entries.isEmpty() ? Packet.NO_COMMANDS : window.sent();
        unanswered.put(nextId, new Packet(nowNs, serial, receipts, entries));
        if (probesDue > 0 && probesDue-- == PROBE_PACKETS) {
            latestProbeId = nextId;
        }
        nextId = Datagrams.nextId(nextId);
        lastSentNs = nowNs;
        replyDue &= owed.size() > 0;
        scrambler.apply(out.flip());
    }

    private boolean awaitsAnswer() {
        return window.inFlight() > 0;
    }

    private long probeDeadlineNs() {
        int doublings = Math.min(10, Math.max(0, probesUnanswered - STEADY_PROBES));
        return waitingSinceNs + Math.min(KEEPALIVE_NS, roundTrip.timeoutNs() << doublings);
    }
}
