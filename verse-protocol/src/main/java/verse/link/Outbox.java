package verse.link;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import verse.wire.Codec;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.TextCommand.TextEdit;

/**
 * The commands that a peer has not acknowledged. They leave in the order given, lost ones first, and a newer command
 * replaces an older one with the same address.
 */
final class Outbox {
    /** The commands queued between two calls of {@link #whenAcknowledged}. */
    static final class Epoch {
        private final long number;
        private int outstanding;
        private Runnable action = () -> {};

        Epoch(long number) {
            this.number = number;
        }
    }

    /** Text edits in flight stay well inside half the range of their 16-bit order. */
    private static final int TEXT_WINDOW = 4096;

    private static final int MAX_POOLED = 1 << 15;

    private final ByteBuffer scratch = ByteBuffer.allocate(Codec.MAX_COMMAND_BYTES);
    private final AddressIndex index = new AddressIndex();
    private final EntryQueue fresh = new EntryQueue();
    private final EntryQueue lost = new EntryQueue();
    private final Deque<Epoch> closedEpochs = new ArrayDeque<>();
    private final BitSet acknowledgedText = new BitSet();
    private Epoch epoch = new Epoch(0);
    private @Nullable Entry pool;
    private int pooled;
    private int nextTextOrder;
    private int oldestTextOrder;
    private long waitingBytes;
    private int size;

    void add(Command command) {
        if (command instanceof Elements elements) {
            for (int i = 0; i < elements.count(); i++) {
                Codec.writeElement(elements, i, scratch.clear());
                enqueue(Entry.NOT_TEXT);
            }
        } else if (command instanceof TextEdit edit) {
            for (TextEdit piece : edit.pieces()) {
                Codec.write(piece, scratch.clear());
                scratch.putShort(Codec.TEXT_ORDER_OFFSET, (short) nextTextOrder);
                enqueue(nextTextOrder);
                nextTextOrder = (nextTextOrder + 1) & 0xffff;
            }
        } else {
            Codec.write(command, scratch.clear());
            enqueue(Entry.NOT_TEXT);
        }
    }

    /** Has {@link #runFinished} run an action once all that is here now is acknowledged, or replaced by what is. */
    void whenAcknowledged(Runnable action) {
        epoch.action = action;
        closedEpochs.add(epoch);
        epoch = new Epoch(epoch.number + 1);
    }

    void runFinished() {
        while (!closedEpochs.isEmpty() && closedEpochs.element().outstanding == 0) {
            closedEpochs.remove().action.run();
        }
    }

    /** The bytes that wait to be sent. */
    long waitingBytes() {
        return waitingBytes;
    }

    /** The number of unacknowledged commands. */
    int size() {
        return size;
    }

    boolean hasSendable() {
        return nextSendable() != null;
    }

    /** Moves as many commands as fit into a packet. One that is too long to share a packet goes in an empty one. */
    void fill(ByteBuffer packet, EntryQueue carried) {
        for (Entry entry = nextSendable(); entry != null; entry = nextSendable()) {
            if (packet.position() + entry.length > Datagrams.FILL_BYTES && packet.position() > Datagrams.ID_BYTES) {
                return;
            }
            (lost.isEmpty() ? fresh : lost).poll();
            packet.put(entry.bytes, 0, entry.length);
            waitingBytes -= entry.length;
            entry.inFlight = true;
            carried.add(entry);
        }
    }

    void acknowledge(EntryQueue carried) {
        for (Entry entry = carried.poll(); entry != null; entry = carried.poll()) {
            if (entry.textOrder != Entry.NOT_TEXT) {
                acknowledgeText(entry.textOrder);
            } else if (entry.addressHigh != 0 && !entry.superseded) {
                index.remove(entry);
            }
            release(entry);
        }
    }

    void requeue(EntryQueue carried) {
        for (Entry entry = carried.poll(); entry != null; entry = carried.poll()) {
            if (entry.superseded) {
                handOverEpoch(entry);
                release(entry);
            } else {
                entry.inFlight = false;
                waitingBytes += entry.length;
                lost.add(entry);
            }
        }
    }

    private @Nullable Entry nextSendable() {
        Entry entry = lost.isEmpty() ? fresh.peek() : lost.peek();
        boolean held = entry != null
                && entry.textOrder != Entry.NOT_TEXT
                && ((entry.textOrder - oldestTextOrder) & 0xffff) >= TEXT_WINDOW;
        return held ? null : entry;
    }

    private void enqueue(int textOrder) {
        int length = scratch.position();
        int addressBytes = Codec.addressBytes(scratch);
        long high = 0;
        long low = 0;
        if (addressBytes > 0) {
            high = (long) Codec.mergeCode(scratch.get(0)) << Integer.SIZE | Integer.toUnsignedLong(scratch.getInt(1));
            low = addressBytes == 5 ? 0 : scratch.getLong(5) >>> ((13 - addressBytes) * Byte.SIZE);
            Entry older = index.find(high, low);
            if (older != null && !older.inFlight) {
                waitingBytes += length - older.length;
                older.copyFrom(scratch.array(), length);
                return;
            }
            if (older != null) {
                older.superseded = true;
                index.remove(older);
            }
        }
        Entry entry = obtain();
        entry.copyFrom(scratch.array(), length);
        entry.addressHigh = high;
        entry.addressLow = low;
        entry.textOrder = textOrder;
        if (addressBytes > 0) {
            index.add(entry);
        }
        waitingBytes += length;
        fresh.add(entry);
    }

    /** Whoever waited for a lost command now waits for the one that replaced it. */
    private void handOverEpoch(Entry lostEntry) {
        Entry newer = index.find(lostEntry.addressHigh, lostEntry.addressLow);
        if (newer != null && newer.epoch.number > lostEntry.epoch.number) {
            newer.epoch.outstanding--;
            newer.epoch = lostEntry.epoch;
            newer.epoch.outstanding++;
        }
    }

    private void acknowledgeText(int order) {
        acknowledgedText.set(order);
        while (acknowledgedText.get(oldestTextOrder)) {
            acknowledgedText.clear(oldestTextOrder);
            oldestTextOrder = (oldestTextOrder + 1) & 0xffff;
        }
    }

    private Entry obtain() {
        Entry entry = pool;
        if (entry == null) {
            entry = new Entry(epoch);
        } else {
            pool = entry.next;
            pooled--;
        }
        entry.inFlight = false;
        entry.superseded = false;
        entry.epoch = epoch;
        epoch.outstanding++;
        size++;
        return entry;
    }

    private void release(Entry entry) {
        entry.epoch.outstanding--;
        size--;
        if (pooled < MAX_POOLED && entry.bytes.length == Entry.USUAL_BYTES) {
            entry.next = pool;
            pool = entry;
            pooled++;
        }
    }
}
