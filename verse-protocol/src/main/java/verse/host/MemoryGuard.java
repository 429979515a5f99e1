package verse.host;

import java.util.function.Consumer;
import verse.HeapGauge;
import verse.wire.AudioCommand.StreamBlock;
import verse.wire.Command;
import verse.wire.GeometryCommand.PolygonDelete;
import verse.wire.GeometryCommand.VertexDelete;
import verse.wire.ObjectCommand.MethodCall;
import verse.wire.ObjectCommand.TransformValue;
import verse.wire.PartCommand.PartDestroy;

/** Says when the world must stop growing. A few huge ids or sizes would otherwise end the host for everyone. */
final class MemoryGuard {
    private static final double SUSPECT_SHARE = 0.85;
    private static final double FULL_SHARE = 0.75;

    private final Consumer<String> log;
    private final HeapGauge heap = new HeapGauge(SUSPECT_SHARE, FULL_SHARE);
    private boolean full;

    MemoryGuard(Consumer<String> log) {
        this.log = log;
    }

    boolean allows(Command command) {
        boolean takesNoRoom = command instanceof TransformValue
                || command instanceof MethodCall
                || command instanceof StreamBlock
                || command instanceof PartDestroy
                || command instanceof VertexDelete
                || command instanceof PolygonDelete;
        return takesNoRoom || hasRoom();
    }

    /** Any thread may ask this. */
    static boolean hasRoomFor(long bytes) {
        return new HeapGauge(SUSPECT_SHARE, FULL_SHARE).hasRoomFor(bytes);
    }

    boolean hasRoom() {
        if (full != heap.isFull()) {
            full = !full;
            log.accept(
                    full
                            ? "memory is full, so the world takes no more; destroy nodes, or " + HeapGauge.ADVICE
                            : "the world takes changes again");
        }
        return !full;
    }
}
