package verse.client;

import static org.assertj.core.api.Assertions.assertThat;
import static verse.testing.SimulatedNetwork.MS;

import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import verse.link.Connection;
import verse.link.Connections;
import verse.scene.GeometryNode;
import verse.scene.Scene;
import verse.testing.SimulatedNetwork;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.GeometryCommand.VertexDelete;
import verse.wire.LayerType;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeType;

/** The other end drops ids by the original host's rule. */
class MeshPacingTest {
    private final SimulatedNetwork network = new SimulatedNetwork(1);
    private final SimulatedNetwork.Way up = new SimulatedNetwork.Way();
    private final Set<Integer> kept = new TreeSet<>();
    private int arrayLength;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLongBurstOfLossCostsVerticesOnlyWithoutPacing(boolean paced) {
        connect(paced).send(Elements.vertices(1, 0, new double[3 * 100_000]));
        network.runUntil(() -> kept.size() > 30_000, 1000 * MS);
        up.dropNext = 110;
        network.run(200_000 * MS);
        assertThat(kept.size() == 100_000).isEqualTo(paced);
    }

    @Test
    void sparseIdsAreReachedOverSteppingStones() {
        Scene scene = new Scene();
        scene.apply(new NodeCreate(1, NodeType.GEOMETRY, false));
        scene.apply(Elements.of(1, 0, LayerType.VERTEX_XYZ, new int[] {5000, 8000, 30_000}, new double[9]));
        MeshPacing.withSteppingStones(
                        scene.node(1, GeometryNode.class).orElseThrow().vertices())
                .forEach(connect(true)::send);
        network.run(10_000 * MS);
        assertThat(kept).containsExactly(5000, 8000, 30_000);
    }

    private SimulatedClient connect(boolean paced) {
        Connection own = Connections.startingAt(2);
        network.join(
                new SimulatedNetwork.End(own, command -> {}, up),
                new SimulatedNetwork.End(Connections.startingAt(2), this::store, new SimulatedNetwork.Way()));
        return new SimulatedClient(own, !paced);
    }

    private void store(Command command) {
        if (command instanceof Elements run) {
            IntStream.range(0, run.count())
                    .map(run::id)
                    .filter(id -> id <= arrayLength + 4096)
                    .forEach(id -> {
                        arrayLength = Math.max(arrayLength, id + 1);
                        kept.add(id);
                    });
        } else if (command instanceof VertexDelete delete) {
            kept.remove(delete.id());
        }
    }
}
