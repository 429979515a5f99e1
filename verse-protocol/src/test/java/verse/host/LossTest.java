package verse.host;

import static org.assertj.core.api.Assertions.assertThat;
import static verse.testing.SimulatedNetwork.MS;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import verse.scene.Scene;
import verse.scene.TextBuffer;
import verse.scene.TextNode;
import verse.testing.RandomEdits;
import verse.testing.RandomScenes;
import verse.wire.Command;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Method;
import verse.wire.ObjectCommand.MethodGroupCreate;
import verse.wire.Parameter;
import verse.wire.TextCommand.TextBufferCreate;
import verse.wire.TextCommand.TextEdit;

/** Three clients edit one world at once over a bad network, while their packet ids wrap. */
class LossTest {
    private static final int STEPS = 300;
    private static final Method COUNT =
            new Method(0, 0, 0, "count", List.of(new Parameter(Parameter.Type.UINT32, "n")));

    @ParameterizedTest
    @CsvSource({"0,1", "2,40", "10,5", "20,80", "30,1", "30,30"})
    void mirrorsEndEqualAndEditsAndCallsArriveOnce(int lossPercent, int delayMs) {
        for (int seed = 0; seed < 6; seed++) {
            simulate(100L * lossPercent + seed, lossPercent / 100.0, delayMs * MS);
        }
    }

    private static void simulate(long seed, double loss, long delayNs) {
        SimulatedWorld simulation = new SimulatedWorld(seed);
        List<SimulatedWorld.Client> clients = IntStream.range(0, 3)
                .mapToObj(i -> simulation.join(-100 * (i + 1), way -> {
                    way.loss = loss;
                    way.delayNs = delayNs;
                    way.duplicates = 0.05;
                    way.reordering = 0.05;
                }))
                .toList();
        int text = simulation.does(clients.get(0), new NodeCreate(Command.ANY, NodeType.TEXT, true));
        simulation.does(
                clients.get(0), new TextBufferCreate(text, 0, "log"), new MethodGroupCreate(0, 0, "calls"), COUNT);
        simulation.network.run(10_000 * MS);

        RandomEdits edits = new RandomEdits(seed);
        for (int step = 0; step < STEPS; step++) {
            for (SimulatedWorld.Client client : clients) {
                TextEdit entry = new TextEdit(
                        text, 0, TextBuffer.MAX_BYTES, 0, client.peer().avatar() + ":" + step + " ");
                client.mirror().send(edits.next(client.mirror().scene(), text + 1), entry, COUNT.call(step));
            }
            simulation.network.run(20 * MS);
        }
        simulation.network.run(200_000 * MS);

        Scene truth = simulation.world.scene();
        List<String> log = List.of(truth.node(text, TextNode.class)
                .orElseThrow()
                .buffers()
                .get(0)
                .text()
                .split(" "));
        for (SimulatedWorld.Client client : clients) {
            String prefix = client.peer().avatar() + ":";
            List<String> expected =
                    IntStream.range(0, STEPS).mapToObj(step -> prefix + step).toList();
            assertThat(client.up().sent)
                    .as("packets, so that the ids have wrapped")
                    .isGreaterThan(300);
            assertThat(log.stream().filter(entry -> entry.startsWith(prefix)))
                    .as("seed %d", seed)
                    .isEqualTo(expected);
            assertThat(client.mirror().calls().stream()
                            .map(call ->
                                    call.sender() + ":" + COUNT.arguments(call).get(0))
                            .sorted())
                    .as("seed %d", seed)
                    .isEqualTo(log.stream().sorted().toList());
            assertThat(RandomScenes.commands(client.mirror().scene()))
                    .as("seed %d", seed)
                    .containsExactlyElementsOf(RandomScenes.commands(truth));
        }
    }
}
