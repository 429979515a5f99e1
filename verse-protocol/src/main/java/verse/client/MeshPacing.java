package verse.client;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import verse.link.CommandLink;
import verse.scene.GeometryLayer;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.GeometryCommand.PolygonDelete;
import verse.wire.GeometryCommand.VertexDelete;
import verse.wire.NodeCommand.NodeDestroy;

/**
 * Spares a host that may be the original. That one silently drops a vertex or polygon whose id is over 4,096 past its
 * array, which happens when many packets in a row are lost and later ones arrive. So no id goes further ahead than that
 * of what is acknowledged.
 */
final class MeshPacing {
    static final int MAX_LEAP = 4000;

    private record Array(int node, boolean perVertex) {}

    private static final class Reach {
        private long confirmed;
        private int unconfirmedRuns;
    }

    private final CommandLink connection;
    private final Map<Array, Reach> reaches = new HashMap<>();
    private volatile boolean needed = true;

    MeshPacing(CommandLink connection) {
        this.connection = connection;
    }

    boolean isNeeded() {
        return needed;
    }

    void hostIsOurs() {
        needed = false;
    }

    /** With nothing in flight, waiting would gain nothing: the array may well be long enough from before. */
    boolean allows(Command command) {
        if (!needed || !(command instanceof Elements run)) {
            return true;
        }
        Reach reach = reach(run);
        return reach.unconfirmedRuns == 0 || highestId(run) <= reach.confirmed + MAX_LEAP;
    }

    void sent(Command command) {
        if (command instanceof NodeDestroy) {
            reaches.keySet().removeIf(array -> array.node() == command.node());
        } else if (needed && command instanceof Elements run) {
            Reach reach = reach(run);
            int highest = highestId(run);
            reach.unconfirmedRuns++;
            connection.whenAcknowledged(() -> {
                reach.unconfirmedRuns--;
                reach.confirmed = Math.max(reach.confirmed, highest);
            });
        }
    }

    /** A base layer's content, with stand-in elements across its wide gaps, which are deleted at the end. */
    static Stream<Command> withSteppingStones(GeometryLayer layer) {
        List<Integer> stones = new ArrayList<>();
        int[] previous = {0};
        layer.ids().forEach(id -> {
            for (int stone = previous[0] + MAX_LEAP; stone < id; stone += MAX_LEAP) {
                stones.add(stone);
            }
            previous[0] = id;
        });
        if (stones.isEmpty() && layer.count() > previous[0] - MAX_LEAP) {
            return layer.content().map(Command.class::cast);
        }
        // Sparse ids go one by one, so that no run leaps within itself.
        boolean vertices = layer.type().isPerVertex();
        Stream<Command> elements = IntStream.concat(layer.ids(), stones.stream().mapToInt(id -> id))
                .sorted()
                .mapToObj(id -> {
                    double[] values = new double[layer.type().width()];
                    Arrays.setAll(values, i -> layer.has(id) ? layer.value(id, i) : i);
                    return Elements.from(layer.node(), layer.id(), layer.type(), id, values);
                });
        return Stream.concat(
                elements,
                stones.stream()
                        .map(id ->
                                vertices ? new VertexDelete(layer.node(), id) : new PolygonDelete(layer.node(), id)));
    }

    private Reach reach(Elements run) {
        return reaches.computeIfAbsent(new Array(run.node(), run.type().isPerVertex()), unused -> new Reach());
    }

    private static int highestId(Elements run) {
        return IntStream.range(0, run.count()).map(run::id).max().orElse(0);
    }
}
