package verse.host;

import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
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
    private static final int COMMANDS_PER_LOOK = 4;
    private static final long RECHECK_NS = TimeUnit.SECONDS.toNanos(2);

    private final Consumer<String> log;
    private int commands;
    private boolean full;
    private long nextRecheckNs;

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

    private boolean hasRoom() {
        boolean due = full
                ? System.nanoTime() - nextRecheckNs >= 0
                : ++commands % COMMANDS_PER_LOOK == 0 && usedShare() > SUSPECT_SHARE;
        if (due) {
            // Only a collection tells the world from garbage.
            System.gc();
            boolean wasFull = full;
            full = usedShare() > FULL_SHARE;
            nextRecheckNs = System.nanoTime() + RECHECK_NS;
            if (full != wasFull) {
                log.accept(
                        full
                                ? "memory is full, so the world takes no more; destroy nodes, or give Java more, as with JAVA_TOOL_OPTIONS=-Xmx8g"
                                : "the world takes changes again");
            }
        }
        return !full;
    }

    private static double usedShare() {
        Runtime runtime = Runtime.getRuntime();
        return (double) (runtime.totalMemory() - runtime.freeMemory()) / runtime.maxMemory();
    }
}
