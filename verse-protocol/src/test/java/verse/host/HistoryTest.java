package verse.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import verse.client.HostServices;
import verse.client.Session;
import verse.scene.GeometryLayer;
import verse.store.History;
import verse.store.Journal;
import verse.testing.RandomEdits;
import verse.testing.RandomScenes;
import verse.vml.Vml;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.NodeCommand.NodeDestroy;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Link;
import verse.wire.ObjectCommand.LinkDestroy;
import verse.wire.TagValue;
import verse.wire.TextCommand.TextBufferCreate;
import verse.wire.TextCommand.TextEdit;

class HistoryTest {
    @TempDir
    Path folder;

    private final List<String> log = new CopyOnWriteArrayList<>();
    private Host host;
    private Session session;

    @AfterEach
    void stop() {
        if (host != null) {
            session.close();
            host.close();
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void aCheckpointReturnsWhateverHappenedSinceAndThatCanBeUndone(long seed) throws IOException {
        start(History.DEFAULT_BUDGET_BYTES);
        session.upload(RandomScenes.make(seed));
        List<Command> then = world();
        int mark = session.host().checkpoint("then").join();
        RandomEdits edits = new RandomEdits(seed);
        for (int i = 0; i < 50; i++) {
            session.settled().join();
            session.send(session.<Command[]>read(scene ->
                    Stream.generate(() -> edits.next(scene, 1)).limit(30).toArray(Command[]::new)));
        }
        List<Command> now = world();
        assertThat(now).isNotEqualTo(then);

        int undo = session.host().restoreWorld(mark).join().undo();
        assertThat(world()).containsExactlyElementsOf(then);
        start(History.DEFAULT_BUDGET_BYTES);
        assertThat(world()).containsExactlyElementsOf(then);
        session.host().restoreWorld(undo).join();
        assertThat(world()).containsExactlyElementsOf(now);
    }

    @Test
    void aRemovedObjectComesBackWithAllThatWentWithItAlsoAfterARestart() throws IOException {
        start(History.DEFAULT_BUDGET_BYTES);
        int room = session.createNode(NodeType.OBJECT, "room").join();
        int door = session.createNode(NodeType.OBJECT, "door").join();
        int mesh = session.createNode(NodeType.GEOMETRY, "door").join();
        int wood = session.createNode(NodeType.MATERIAL, "wood").join();
        int other = session.createNode(NodeType.TEXT, "unrelated").join();
        session.setTag(wood, "acoustics", "preset", new TagValue.Text("wood")).join();
        session.send(
                new Link(room, 0, door, "child", 0),
                new Link(door, 0, mesh, "geometry", 0),
                new Link(door, 1, wood, "material", 0),
                Elements.vertices(mesh, 0, 1, 2, 3),
                new NodeDestroy(other));
        List<Command> before = world();
        session.send(new NodeDestroy(wood));
        session.host().saved().join();
        session.send(new LinkDestroy(room, 0), new NodeDestroy(door), new NodeDestroy(mesh));
        session.host().saved().join();
        start(History.DEFAULT_BUDGET_BYTES);

        assertThat(session.host().history().join().entries())
                .last()
                .extracting(HostServices.Entry::user, HostServices.Entry::what)
                .containsExactly("ada", "object " + door + " 'door', geometry " + mesh + " 'door'");
        assertThat(session.host().restoreNode("door").join().missing()).isZero();

        assertThat(world().stream().map(command -> command instanceof Link link ? link.withId(0) : command))
                .containsExactlyElementsOf(before.stream()
                        .map(command -> command instanceof Link link ? link.withId(0) : command)
                        .toList());
        assertThatThrownBy(session.host().restoreNode("door")::join).hasMessageContaining("in the world already");
        assertThatThrownBy(session.host().restoreNode("window")::join).hasMessageContaining("no removed node 'window'");
    }

    @Test
    void theHistoryStaysWithinItsBudgetAndSaysWhatItCannotKeep() throws IOException {
        long budget = 1 << 20;
        start(budget);
        int mark = session.host().checkpoint("the start").join();
        for (int i = 0; i < 30; i++) {
            remove("note" + i, 10_000);
            session.close();
            session = Session.to(host.address()).connect();
        }
        int text = remove("novel", 600_000);

        try (Stream<Path> files = Files.list(folder.resolve("world.history"))) {
            assertThat(files.mapToLong(file -> file.toFile().length()).sum()).isBetween(budget / 2, budget);
        }
        assertThat(session.host().history().join().entries())
                .extracting(HostServices.Entry::number)
                .contains(mark);
        assertThat(log)
                .anyMatch(line -> line.matches(
                        "the history cannot keep the removed text " + text + " 'novel': .* -history=MB.*"));
        session.host().restoreNode("note29").join();
        assertThatThrownBy(session.host().restoreWorld(mark)::join).hasMessageContaining("nothing is restored");
    }

    @ParameterizedTest
    @ValueSource(strings = {"removed", "overwritten", "replaced", "folder removed"})
    void aHostWritesItsFileAgain(String how) throws IOException {
        start(0);
        session.upload(RandomScenes.make(2));
        session.host().saved().join();
        Path file = folder.resolve("world");
        switch (how) {
            case "removed" -> Files.delete(file);
            case "overwritten" -> Files.writeString(file, "a letter");
            case "replaced" ->
                Files.move(
                        Files.writeString(folder.resolve("other"), "a letter"),
                        file,
                        StandardCopyOption.REPLACE_EXISTING);
            default -> {
                for (Path path : List.of(file, folder.resolve("world.lock"), folder)) {
                    Files.delete(path);
                }
            }
        }
        session.createNode(NodeType.TEXT, "later").join();
        session.host().saved().join();
        session.settled().join();
        List<Command> expected = session.read(RandomScenes::commands);

        Journal copy = Journal.open(Files.copy(file, folder.resolve("copy")), log::add);
        copy.close();
        assertThat(RandomScenes.commands(copy.scene())).containsExactlyElementsOf(expected);
        assertThat(log).anyMatch(line -> line.contains("removed or overwritten"));
        assertThat(folder.resolve("world.lock")).exists();
        if (!how.contains("removed")) {
            assertThat(folder.resolve("world.found-1")).hasContent("a letter");
        }
        assertThatThrownBy(() -> Vml.write(List.of(), file)).hasMessageContaining("a host's world file");
    }

    private int remove(String name, int bytes) {
        int text = session.createNode(NodeType.TEXT, name).join();
        session.send(new TextBufferCreate(text, 0, "text"));
        session.flush().join();
        session.send(new TextEdit(text, 0, 0, 0, "x".repeat(bytes)));
        session.flush().join();
        session.send(new NodeDestroy(text));
        session.host().saved().join();
        return text;
    }

    private void start(long budget) throws IOException {
        stop();
        host = Host.builder()
                .port(0)
                .world(folder.resolve("world"))
                .history(budget)
                .log(log::add)
                .start();
        session = Session.to(host.address()).login("ada", "").connect();
    }

    /** What the mirror has, without the values that a layer has anyway. */
    private List<Command> world() {
        session.settled().join();
        return session.read(scene -> RandomScenes.commands(scene).stream()
                .flatMap(command -> {
                    if (!(command instanceof Elements run)) {
                        return Stream.of(command);
                    }
                    GeometryLayer layer = (GeometryLayer) scene.node(run.node())
                            .flatMap(node -> node.part(run.kind(), run.part()))
                            .orElseThrow();
                    return IntStream.range(0, run.count())
                            .filter(at -> run.part() <= Elements.POLYGON_LAYER
                                    || IntStream.range(0, run.type().width())
                                            .anyMatch(i -> run.value(at, i) != layer.defaultValue()))
                            .mapToObj(at -> run.slice(at, at + 1));
                })
                .toList());
    }
}
