package verse.client;

import verse.wire.Codec;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.GeometryCommand;
import verse.wire.ObjectCommand.TransformValue;
import verse.wire.PartCommand.PartContent;
import verse.wire.TextCommand.TextEdit;

/** Holds up a program that sends faster than the host takes it. */
final class BackPressure {
    static final long LIMIT_BYTES = 32L << 20;

    /** Acknowledgements are asked for in steps of this size, because each costs more than a small command. */
    private static final long STEP_BYTES = 256L << 10;

    private static final int COMMAND_BYTES = 128;

    private long waitingBytes;
    private boolean ended;

    /** The session's thread owns this. */
    private long unwatchedBytes;

    /** About what a command takes in memory. */
    static long size(Command command) {
        if (command instanceof Elements elements) {
            return COMMAND_BYTES
                    + (long) elements.count()
                            * (Integer.BYTES + Double.BYTES * elements.type().width());
        }
        if (command instanceof TextEdit edit) {
            return (long) COMMAND_BYTES + edit.text().size();
        }
        boolean bulky = command instanceof PartContent
                && !(command instanceof TransformValue || command instanceof GeometryCommand);
        return bulky ? Codec.MAX_COMMAND_BYTES : COMMAND_BYTES;
    }

    /** An interrupt ends the wait, and is kept for the caller. */
    synchronized void awaitRoom() {
        try {
            while (waitingBytes > LIMIT_BYTES && !ended) {
                wait();
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    synchronized void add(long bytes) {
        waitingBytes += bytes;
    }

    /** On the session's thread, when those bytes have entered the backlog. */
    void queued(long bytes, Backlog backlog) {
        unwatchedBytes += bytes;
        if (unwatchedBytes >= STEP_BYTES) {
            long step = unwatchedBytes;
            unwatchedBytes = 0;
            backlog.whenAcknowledged(() -> release(step));
        }
    }

    synchronized void end() {
        ended = true;
        notifyAll();
    }

    private synchronized void release(long bytes) {
        waitingBytes -= bytes;
        notifyAll();
    }
}
