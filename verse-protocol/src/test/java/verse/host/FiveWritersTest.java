package verse.host;

import static org.assertj.core.api.Assertions.assertThat;
import static verse.testing.SimulatedNetwork.MS;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import verse.client.SimulatedClient;
import verse.scene.GeometryNode;
import verse.scene.Scene;
import verse.scene.TextNode;
import verse.testing.RandomScenes;
import verse.wire.Command;
import verse.wire.ControlMessage;
import verse.wire.Elements;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeType;
import verse.wire.TextCommand.TextBufferCreate;
import verse.wire.TextCommand.TextEdit;

/** Five clients edit one text and add to one mesh, over a network that loses, delays, repeats and reorders. */
class FiveWritersTest {
    private static final int CLIENTS = 5;
    private static final int STEPS = 400;

    /** Edits from the text as it read it a while ago, plus its own edits since. */
    private static final class Writer {
        private final SimulatedClient client;
        private final char letter;
        private final Map<Integer, String> lines = new TreeMap<>();
        private StringBuilder known = new StringBuilder();
        private CompletableFuture<ControlMessage> echoed;
        private int triangles;

        Writer(SimulatedClient client, char letter) {
            this.client = client;
            this.letter = letter;
        }

        void edit(Random random, int text, int step) {
            if (echoed != null) {
                if (echoed.isDone()) {
                    echoed = null;
                    known = new StringBuilder(textOf(client.scene(), text));
                }
                return;
            }
            int dice = random.nextInt(10);
            List<Integer> own = List.copyOf(lines.keySet());
            if (dice == 0) {
                echoed = client.check();
            } else if (dice < 6 || own.isEmpty()) {
                lines.put(step, "red");
                replace(text, known.lastIndexOf("\n", random.nextInt(known.length() + 1) - 1) + 1, 0, line(step));
            } else {
                int number = own.get(random.nextInt(own.size()));
                int start = known.indexOf(line(number));
                if (dice == 6) {
                    replace(text, start, line(number).length(), "");
                    lines.remove(number);
                } else {
                    String colour = "c" + random.nextInt(100_000);
                    replace(
                            text,
                            start + line(number).indexOf('=') + 1,
                            lines.get(number).length(),
                            colour);
                    lines.put(number, colour);
                }
            }
        }

        void addTriangle(int mesh) {
            int number = triangles++;
            client.reserve(mesh, Elements.VERTEX_LAYER, 3)
                    .thenAcceptBoth(
                            client.reserve(mesh, Elements.POLYGON_LAYER, 1),
                            (first, polygon) -> client.send(
                                    Elements.vertices(
                                            mesh, first, letter, number, 0, letter, number, 1, letter, number, 2),
                                    Elements.polygons(mesh, polygon, first, first + 1, first + 2, Command.NONE),
                                    Elements.vertices(mesh, Command.ANY, -1, -1, -1)))
                    .isDone();
        }

        String line(int number) {
            return "" + letter + number + "=" + lines.get(number) + "\n";
        }

        private void replace(int text, int start, int length, String with) {
            known.replace(start, start + length, with);
            client.send(new TextEdit(text, 0, start, length, with));
        }
    }

    @ParameterizedTest
    @CsvSource({"0,1", "0,120", "5,40", "20,10", "30,60"})
    void allConvergeAndEveryEditIsWhereItWasMeant(int lossPercent, int delayMs) {
        for (int seed = 0; seed < 5; seed++) {
            simulate(1000L * lossPercent + 10L * delayMs + seed, lossPercent / 100.0, delayMs * MS);
        }
    }

    private static void simulate(long seed, double loss, long delayNs) {
        SimulatedWorld simulation = new SimulatedWorld(seed);
        List<SimulatedWorld.Client> clients = IntStream.range(0, CLIENTS)
                .mapToObj(i -> simulation.join(2, way -> {
                    way.loss = loss;
                    way.delayNs = delayNs;
                    way.duplicates = 0.05;
                    way.reordering = 0.05;
                }))
                .toList();
        int mesh = simulation.does(clients.get(0), new NodeCreate(Command.ANY, NodeType.GEOMETRY, true));
        int text = simulation.does(clients.get(0), new NodeCreate(Command.ANY, NodeType.TEXT, true));
        simulation.does(clients.get(0), new TextBufferCreate(text, 0, "shared"));
        simulation.network.run(30_000 * MS);
        List<Writer> writers = IntStream.range(0, CLIENTS)
                .mapToObj(i -> new Writer(clients.get(i).mirror(), (char) ('A' + i)))
                .toList();
        writers.forEach(writer -> textOf(writer.client.scene(), text));

        Random random = new Random(seed);
        for (int step = 0; step < STEPS; step++) {
            for (Writer writer : writers) {
                writer.edit(random, text, step);
                if (random.nextInt(4) == 0) {
                    writer.addTriangle(mesh);
                }
            }
            simulation.network.run(random.nextInt(60) * MS);
        }
        simulation.network.run(200_000 * MS);

        Scene truth = simulation.world.scene();
        List<String> meant = writers.stream()
                .flatMap(writer -> writer.lines.keySet().stream().map(writer::line))
                .map(String::strip)
                .toList();
        assertThat(meant).as("seed %d", seed).hasSizeGreaterThan(50);
        assertThat(textOf(truth, text).lines().sorted())
                .as("seed %d", seed)
                .isEqualTo(meant.stream().sorted().toList());
        GeometryNode shared = truth.node(mesh, GeometryNode.class).orElseThrow();
        int triangles = writers.stream().mapToInt(writer -> writer.triangles).sum();
        assertThat(shared.vertices().count()).isEqualTo(4 * triangles);
        assertThat(shared.polygons().ids().mapToObj(id -> makers(shared, id)).distinct())
                .hasSize(triangles)
                .allSatisfy(makers -> assertThat(makers).hasSize(1));
        for (SimulatedWorld.Client client : clients) {
            assertThat(RandomScenes.commands(client.mirror().scene()))
                    .as("seed %d", seed)
                    .containsExactlyElementsOf(RandomScenes.commands(truth));
        }
    }

    @Test
    void twoLongPastesAtOnePlaceDoNotMix() {
        SimulatedWorld simulation = new SimulatedWorld(1);
        List<SimulatedWorld.Client> clients = List.of(simulation.join(2, way -> {}), simulation.join(2, way -> {}));
        int text = simulation.does(clients.get(0), new NodeCreate(Command.ANY, NodeType.TEXT, true));
        simulation.does(clients.get(0), new TextBufferCreate(text, 0, "shared"), new TextEdit(text, 0, 0, 0, "<old>"));
        simulation.network.run(1000 * MS);

        clients.get(0).mirror().send(new TextEdit(text, 0, 1, 3, "a".repeat(400_000)));
        clients.get(1).mirror().send(new TextEdit(text, 0, 1, 0, "\u00e9".repeat(400_000)));
        simulation.network.run(20_000 * MS);

        String result = textOf(simulation.world.scene(), text);
        assertThat(result.replaceAll("a++", "a").replaceAll("\u00e9++", "e") + result.length())
                .isEqualTo("<ea>800002");
        clients.forEach(client ->
                assertThat(textOf(client.mirror().scene(), text).equals(result)).isTrue());
    }

    private static Set<List<Double>> makers(GeometryNode mesh, int polygon) {
        return IntStream.range(0, 3)
                .map(corner -> (int) mesh.polygons().value(polygon, corner))
                .mapToObj(vertex -> List.of(
                        mesh.vertices().value(vertex, 0), mesh.vertices().value(vertex, 1)))
                .collect(Collectors.toSet());
    }

    private static String textOf(Scene scene, int node) {
        return scene.node(node, TextNode.class).orElseThrow().buffers().get(0).text();
    }
}
