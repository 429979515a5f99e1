package verse.host;

import static org.assertj.core.api.Assertions.assertThat;
import static verse.testing.SimulatedNetwork.MS;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import verse.scene.GeometryNode;
import verse.testing.RandomScenes;
import verse.wire.AudioCommand.StreamBlock;
import verse.wire.AudioCommand.StreamCreate;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.GeometryCommand.VertexDelete;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Method;
import verse.wire.ObjectCommand.MethodCall;
import verse.wire.ObjectCommand.MethodGroupCreate;
import verse.wire.Parameter;
import verse.wire.PartCommand.PartSubscribe;
import verse.wire.PartKind;
import verse.wire.SampleType;
import verse.wire.Samples;
import verse.wire.Timestamp;

/** Times here are those of the simulation's clock, and so the same on every machine. */
class SlowClientTest {
    private static final int VERTEX_BYTES = 35;

    private final SimulatedWorld simulation = new SimulatedWorld(1);

    @ParameterizedTest(name = "{0} kB/s, {1} ms each way, a queue of {2} ms, {3}% loss")
    @CsvSource({"32,30,2000,0", "125,20,100,0", "1250,10,10,0", "1250,150,100,0", "1250,20,500,2", "2500,1,3,0"})
    void aDownloadNeitherFloodsNorStarvesThePath(int kilobytesPerSecond, int delayMs, int queueMs, int lossPercent) {
        SimulatedWorld.Client client = simulation.join(2, way -> {
            way.bytesPerSecond = kilobytesPerSecond * 1000L;
            way.delayNs = delayMs * MS;
            way.maxQueueNs = queueMs * MS;
            way.loss = lossPercent / 100.0;
        });
        int fullSpeedSeconds = 20;
        int vertices = kilobytesPerSecond * 1000 * fullSpeedSeconds / VERTEX_BYTES;
        int mesh = simulation.does(client, new NodeCreate(Command.ANY, NodeType.GEOMETRY, true));
        simulation.does(client, Elements.vertices(mesh, 0, new double[3 * vertices]));

        simulation.network.runUntil(() -> vertexCount(client, mesh) == vertices, 200_000 * MS);

        assertThat(fullSpeedSeconds * 1e9 / simulation.network.nowNs())
                .as("share of the path used")
                .isGreaterThan(0.6);
        assertThat((double) client.down().overflowed / client.down().sent)
                .as("share dropped by the queue")
                .isLessThan(0.1);
        assertThat(client.peer().connection().roundTripNs()).as("round trip").isLessThan((2 * delayMs + 300) * MS);
    }

    @Test
    void aStalledClientCostsLittleSlowsNobodyAndCatchesUp() {
        SimulatedWorld.Client stalled = simulation.join(2, way -> {});
        SimulatedWorld.Client active = simulation.join(2, way -> {});
        int mesh = simulation.does(active, new NodeCreate(Command.ANY, NodeType.GEOMETRY, true));
        int audio = simulation.does(active, new NodeCreate(Command.ANY, NodeType.AUDIO, true));
        simulation.does(active, new StreamCreate(audio, 0, "live"));
        simulation.network.run(1000 * MS);
        stalled.down().loss = 1;

        Random random = new Random(2);
        for (int round = 1; round <= 20; round++) {
            active.mirror()
                    .send(
                            Elements.vertices(
                                    mesh,
                                    round * 5000,
                                    random.doubles(3 * 20_000).toArray()),
                            new VertexDelete(mesh, round * 5000));
            Collections.nCopies(
                            100,
                            new StreamBlock(
                                    audio, 0, Timestamp.ZERO, 8000, Samples.of(SampleType.INT8, new double[1024])))
                    .forEach(active.mirror()::send);
            simulation.network.run(100 * MS);
            assertThat(vertexCount(active, mesh)).isEqualTo(15_000 + round * 4999);
            assertThat(stalled.peer().connection().waitingBytes()).isLessThan(300_000);
        }
        stalled.down().loss = 0;
        simulation.network.run(10_000 * MS);
        assertThat(RandomScenes.commands(stalled.mirror().scene()))
                .containsExactlyElementsOf(RandomScenes.commands(simulation.world.scene()));
    }

    @Test
    void aClientThatLetsCallsPileUpIsDropped() {
        SimulatedWorld.Client stalled = simulation.join(2, way -> {});
        Method method = new Method(0, 0, 0, "m", List.of(new Parameter(Parameter.Type.STRING, "s")));
        simulation.does(
                stalled, new MethodGroupCreate(0, 0, "g"), method, new PartSubscribe(0, PartKind.METHOD_GROUP, 0, 0));
        MethodCall call = method.call("x".repeat(1400));
        IntStream.range(0, 80_000).forEach(i -> simulation.world.handle(stalled.peer(), call));
        assertThat(stalled.peer().fault(0)).isEqualTo("the client does not keep up");
        assertThat(stalled.peer().connection().waitingBytes()).isLessThan(97L << 20);
    }

    private static int vertexCount(SimulatedWorld.Client client, int mesh) {
        return client.mirror()
                .scene()
                .node(mesh, GeometryNode.class)
                .map(node -> node.vertices().count())
                .orElse(0);
    }
}
