package verse.host;

import java.util.Spliterator;
import java.util.function.Consumer;
import verse.scene.GeometryLayer;
import verse.scene.Part;
import verse.wire.Command;
import verse.wire.Elements;

/** A part's stored content on its way to one client. It is read as the link has room, so it needs no copy. */
final class Feed {
    private static final int NO_REPEAT = Integer.MAX_VALUE;

    private final Part part;
    private final boolean everyTile;
    private final Consumer<Command> client;
    private Spliterator<? extends Command> content;

    /** For a geometry layer, the least id that is still to come. */
    private int position;

    private int repeatFrom = NO_REPEAT;

    Feed(Part part, int from, boolean everyTile, Consumer<Command> client) {
        this.everyTile = everyTile;
        this.part = part;
        this.client = client;
        content = start(from);
    }

    /** The least vertex or polygon that a command sets; 0 for other content. */
    static int firstId(Command command) {
        if (!(command instanceof Elements elements)) {
            return 0;
        }
        int least = Integer.MAX_VALUE;
        for (int i = 0; i < elements.count(); i++) {
            least = Math.min(least, elements.id(i));
        }
        return least;
    }

    /** Whether the feed will bring a change by itself. If it has passed the place, it can be told to come back. */
    boolean covers(Command change, boolean comeBack) {
        int first = firstId(change);
        if (change instanceof Elements && first >= position) {
            return true;
        }
        repeatFrom = comeBack ? Math.min(repeatFrom, first) : repeatFrom;
        return comeBack;
    }

    /** Sends a little, or returns false at the end of a pass. */
    boolean advance() {
        return content.tryAdvance(command -> {
            if (command instanceof Elements run) {
                position = run.id(run.count() - 1) + 1;
            }
            client.accept(command);
        });
    }

    /** Starts another pass, if changes were left to one. */
    boolean repeat() {
        if (repeatFrom == NO_REPEAT) {
            return false;
        }
        content = start(repeatFrom);
        repeatFrom = NO_REPEAT;
        return true;
    }

    private Spliterator<? extends Command> start(int from) {
        position = from;
        return part instanceof GeometryLayer layer
                ? layer.contentFrom(from).spliterator()
                : (everyTile ? part.content() : part.storedContent()).spliterator();
    }
}
