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

    private static final int MAX_POOLED = 1 << 12;

    /** Four runs and a few acks fill a packet. */
    private static final int RUN_BYTES = 360;

    private static final int MIN_RUN = 4;

    private final ByteBuffer scratch = ByteBuffer.allocate(Codec.MAX_COMMAND_BYTES);
    private final AddressIndex index = new AddressIndex();
    private final RunIndex runs = new RunIndex();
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
            addElements(elements);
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

    void addEncoded(byte[] command) {
        scratch.clear().put(command);
        enqueue(Entry.NOT_TEXT);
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
    void fill(ByteBuffer packet, int limit, EntryQueue carried) {
        for (Entry entry = nextSendable(); entry != null; entry = nextSendable()) {
            if (packet.position() + entry.length > limit && packet.position() > Datagrams.ID_BYTES) {
                return;
            }
            (lost.isEmpty() ? fresh : lost).poll();
            entry.writeTo(packet);
            waitingBytes -= entry.length;
            entry.inFlight = true;
            carried.add(entry);
        }
    }

    void acknowledge(EntryQueue carried) {
        for (Entry entry = carried.poll(); entry != null; entry = carried.poll()) {
            if (entry.textOrder != Entry.NOT_TEXT) {
                acknowledgeText(entry.textOrder);
            } else if (entry.runCount > 0) {
                runs.remove(entry);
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

    private void addElements(Elements elements) {
        int longest = Math.min(RunIndex.MAX_RUN, RUN_BYTES / Codec.elementBytes(elements));
        int start = 0;
        while (start < elements.count()) {
            int count = elements.neighbours(start, longest);
            if (count < MIN_RUN || !enqueueRun(elements, start, count)) {
                for (int i = start; i < start + count; i++) {
                    Codec.writeElements(elements, i, i + 1, scratch.clear());
                    enqueue(Entry.NOT_TEXT);
                }
            }
            start += count;
        }
    }

    /** Does nothing and returns false if the run would replace something. */
    private boolean enqueueRun(Elements elements, int start, int count) {
        int first = elements.id(start);
        long layer = RunIndex.layerOf(elements.node(), elements.part());
        if (first < 0
                || first + count <= 0
                || runs.overlapping(layer, first, first + count - 1) != null
                || (!index.isEmpty() && replacesSingle(elements, start, count))) {
            return false;
        }
        Entry run = new Entry(epoch, Codec.encodeElements(elements, start, start + count));
        run.addressHigh = layer;
        run.addressLow = first;
        run.runCount = count;
        run.textOrder = Entry.NOT_TEXT;
        epoch.outstanding++;
        size += count;
        waitingBytes += run.length;
        runs.add(run);
        fresh.add(run);
        return true;
    }

    private boolean replacesSingle(Elements elements, int start, int count) {
        Codec.writeElements(elements, start, start + 1, scratch.clear());
        long high = addressHigh();
        long low = addressLow(Codec.ELEMENT_ADDRESS_BYTES);
        for (int i = 0; i < count; i++) {
            if (index.find(high, low + i) != null) {
                return true;
            }
        }
        return false;
    }

    /** Strikes the element that a new entry replaces out of its run. */
    private void replaceInRun(Entry newer) {
        int id = scratch.getInt(7);
        Entry run = runs.overlapping(RunIndex.layerOf(scratch.getInt(1), scratch.getChar(5)), id, id);
        long bit = run == null ? 0 : 1L << (id - run.addressLow);
        if (run != null
                && (run.replacedElements & bit) == 0
                && Codec.mergeCode(run.bytes[0]) == Codec.mergeCode(newer.bytes[0])) {
            run.replacedElements |= bit;
            moveToEpoch(newer, run.epoch);
        }
    }

    private long addressHigh() {
        return (long) Codec.mergeCode(scratch.get(0)) << Integer.SIZE | Integer.toUnsignedLong(scratch.getInt(1));
    }

    private long addressLow(int addressBytes) {
        return addressBytes == 5 ? 0 : scratch.getLong(5) >>> ((13 - addressBytes) * Byte.SIZE);
    }

    private void enqueue(int textOrder) {
        int length = scratch.position();
        int addressBytes = Codec.addressBytes(scratch);
        long high = 0;
        long low = 0;
        if (addressBytes > 0) {
            high = addressHigh();
            low = addressLow(addressBytes);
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
        if (addressBytes == Codec.ELEMENT_ADDRESS_BYTES) {
            replaceInRun(entry);
        }
        waitingBytes += length;
        fresh.add(entry);
    }

    /** Whoever waited for a lost command now waits for the one that replaced it. */
    private void handOverEpoch(Entry lostEntry) {
        Entry newer = index.find(lostEntry.addressHigh, lostEntry.addressLow);
        if (newer != null) {
            moveToEpoch(newer, lostEntry.epoch);
        }
    }

    private static void moveToEpoch(Entry entry, Epoch older) {
        if (entry.epoch.number > older.number) {
            entry.epoch.outstanding--;
            entry.epoch = older;
            older.outstanding++;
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
            entry = new Entry(epoch, new byte[Entry.USUAL_BYTES]);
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
        size -= Math.max(1, entry.runCount);
        if (pooled < MAX_POOLED && entry.runCount == 0 && entry.bytes.length == Entry.USUAL_BYTES) {
            entry.next = pool;
            pool = entry;
            pooled++;
        }
    }
}
