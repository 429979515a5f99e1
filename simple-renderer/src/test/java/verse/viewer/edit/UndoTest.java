package verse.viewer.edit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import verse.client.Avatars;
import verse.client.Session;
import verse.formats.UnitOptions;
import verse.formats.room.TagValues;
import verse.formats.world.UndoStack;
import verse.host.Host;
import verse.scene.AudioNode;
import verse.scene.Bounds;
import verse.scene.Clip;
import verse.scene.Conventions;
import verse.scene.Draft;
import verse.scene.GeometryLayer;
import verse.scene.GeometryNode;
import verse.scene.MaterialNode;
import verse.scene.MeshInstance;
import verse.scene.Node;
import verse.scene.ObjectNode;
import verse.scene.Placement;
import verse.scene.Scene;
import verse.scene.TagName;
import verse.viewer.material.BaseColour;
import verse.viewer.model.Inspection;
import verse.viewer.model.SnapshotBuilder;
import verse.wire.Command;
import verse.wire.NodeCommand.NodeName;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Hide;
import verse.wire.ObjectCommand.Link;
import verse.wire.TagValue;
import verse.wire.Vec3;

/** The viewer's edits on a real host, with a colleague's session beside the user's. */
class UndoTest {
    private static final Path MODELS = Path.of("../verse-formats/src/test/resources/models");

    @TempDir
    Path folder;

    private Host host;
    private Session user;
    private Session colleague;
    private UndoStack stack;

    @BeforeEach
    void start() throws IOException {
        host = Host.start();
        user = Session.to(host.address()).interest(SnapshotBuilder.INTEREST).connect();
        colleague = Session.to(host.address()).connect();
        stack = new UndoStack(user);
    }

    @AfterEach
    void stop() {
        user.close();
        colleague.close();
        host.close();
    }

    @Test
    void deleteSparesWhatOthersUse() throws IOException {
        load("shared.gltf");
        edit("left", ObjectEdits::delete);

        assertThat(read(MeshInstance::all))
                .hasSize(2)
                .noneMatch(each -> each.object().name().equals("left"))
                .allMatch(each -> !each.choice().materials().isEmpty());
    }

    @Test
    void deleteTakesChildrenAlongAndUndoBringsThemBack() throws IOException {
        load("family.gltf");
        List<String> before = world();
        edit("parent", ObjectEdits::delete);

        assertThat(read(scene -> scene.named("kid", ObjectNode.class)).isPresent())
                .isFalse();
        stack.undo();
        assertThat(world()).isEqualTo(before);
    }

    @Test
    void undoLeavesAColleaguesLaterWorkAlone() throws IOException {
        load("shared.gltf");
        int left = id("left");
        edit("left", edits -> edits.transaction().set(List.of(new NodeName(left, "mine"), new Hide(left, true))));
        int[] box = {0};
        stack.perform("add", edit -> box[0] = Additions.BOX.add(edit, new Vector3d(), 1));
        colleague.send(
                new NodeName(left, "theirs"),
                new Link(
                        id("right"),
                        Command.ANY,
                        read(scene -> scene.named("box", GeometryNode.class)
                                .orElseThrow()
                                .id()),
                        Conventions.GEOMETRY,
                        0));
        colleague.settled().join();

        assertThat(List.of(stack.undo().orElseThrow(), stack.undo().orElseThrow()))
                .allMatch(outcome -> outcome.changed() && outcome.spared());
        assertThat(read(scene -> scene.node(box[0])).isPresent()).isFalse();
        assertThat(read(scene -> scene.named("box", GeometryNode.class)).isPresent())
                .isTrue();
        assertThat(read(scene -> scene.named("theirs", ObjectNode.class).orElseThrow())
                        .isHidden())
                .isFalse();
        assertThat(stack.undo()).isEmpty();
    }

    @Test
    void aColourGoesToOneObjectOrToAllThatShareIt() throws IOException {
        load("shared.gltf");
        Vec3 teal = new Vec3(0, 0.5, 0.5);
        for (boolean alone : List.of(true, false)) {
            edit("left", edits -> edits.colour(material("left"), alone, teal));
            assertThat(read(MeshInstance::all))
                    .filteredOn(each ->
                            BaseColour.of(each.choice().materials().get(0)).equals(teal))
                    .hasSize(alone ? 1 : 3);
            stack.undo();
        }
    }

    @Test
    void clipsArePausedInTheWorldAndGoOnWhereTheyWere() throws IOException {
        Draft draft = new Draft();
        int player = draft.node(NodeType.OBJECT, "player");
        for (String name : List.of("walk", "run")) {
            int curves = draft.node(NodeType.CURVE, name);
            draft.tags(curves, Map.of(Conventions.ANIMATION, Map.of("seconds", new TagValue.Real(1000))));
            draft.link(player, curves, Conventions.ANIMATION, curves);
        }
        colleague.upload(draft.scene());
        user.settled().join();
        Function<Integer, Clip> later = seconds -> read(scene -> Clip.of(
                        scene,
                        scene.named("player", ObjectNode.class).orElseThrow(),
                        user.hostTime().plusSeconds(seconds))
                .orElseThrow());

        stack.perform(
                "next", edit -> assertThat(ClipEdits.next(edit, Command.NONE)).contains("run"));
        stack.perform("pause", edit -> ClipEdits.togglePause(edit, Command.NONE));
        assertThat(later.apply(500))
                .satisfies(clip -> assertThat(List.of(clip.curves().name(), clip.playing(), clip.seconds() < 100))
                        .containsExactly("run", false, true));
        stack.perform("play", edit -> ClipEdits.togglePause(edit, Command.NONE));
        assertThat(later.apply(500).seconds()).isBetween(500.0, 600.0);
    }

    /** Objects come back under new ids, which the earlier entries have to follow. */
    @Test
    void anyRunOfEditsIsUndoneAndRedoneStepByStep() throws IOException {
        load("family.gltf");
        load("face-colours.ply");
        Random random = new Random(5);
        List<List<String>> states = new ArrayList<>(List.of(world()));
        for (int round = 0; round < 30; round++) {
            List<ObjectNode> objects = read(scene -> scene.nodes(ObjectNode.class).stream()
                    .filter(object -> !Avatars.isAvatar(object))
                    .toList());
            int object = objects.get(random.nextInt(objects.size())).id();
            int kind = objects.size() < 3 ? 0 : round % 10;
            stack.perform("step", edit -> step(new ObjectEdits(edit, object), kind, random));
            List<String> now = world();
            if (!now.equals(states.get(states.size() - 1))) {
                states.add(now);
            }
        }
        assertThat(states).hasSizeGreaterThan(24);
        for (int index = states.size() - 2; index >= 0; index--) {
            assertThat(stack.undo().orElseThrow().spared()).isFalse();
            assertThat(world()).as("undone to %d", index).isEqualTo(states.get(index));
        }
        for (List<String> state : states.subList(1, states.size())) {
            stack.redo();
            assertThat(world()).isEqualTo(state);
        }
    }

    private void step(ObjectEdits edits, int kind, Random random) throws IOException {
        Inspection object =
                user.read(scene -> Inspection.of(scene, edits.object(), null)).orElseThrow();
        int material = object.materials().stream()
                .mapToInt(Inspection.Material::id)
                .findFirst()
                .orElse(Command.NONE);
        switch (kind) {
            case 0 ->
                Additions.values()[random.nextInt(4)].add(edits.transaction(), new Vector3d(random.nextDouble()), 1);
            case 1 -> edits.nudge(random.nextDouble(), 1);
            case 2 -> edits.duplicate();
            case 3 -> edits.colour(material, random.nextBoolean(), new Vec3(random.nextDouble(), 0, 1));
            case 4 ->
                edits.preset(
                        material,
                        random.nextBoolean(),
                        Optional.of(TagValues.presets().get(random.nextInt(9))));
            case 5 -> edits.scaleVertices(1.2);
            case 6 -> edits.set(node -> new Hide(node.id(), !node.isHidden()));
            case 7 ->
                edits.play(Files.copy(Path.of("../examples/chime.flac"), folder.resolve(random.nextInt() + ".flac")));
            case 8 -> edits.adjust(now -> now.movedTo(new Vector3d(random.nextDouble())));
            default -> edits.delete();
        }
    }

    /** All that the colleague sees, in words that have no ids. */
    private List<String> world() {
        return read(scene -> Stream.concat(
                        Placement.all(scene).stream()
                                .filter(each -> !Avatars.isAvatar(each.object()))
                                .map(each -> each.object().name() + each.toWorld()),
                        scene.nodes().stream()
                                .filter(node -> !Avatars.isAvatar(node))
                                .map(node -> describe(scene, node)))
                .sorted()
                .toList());
    }

    private static String describe(Scene scene, Node node) {
        Object content = "";
        if (node instanceof ObjectNode object) {
            content = List.of(
                    object.isHidden(),
                    object.light(),
                    object.links().stream()
                            .map(link -> link.label()
                                    + scene.node(link.linked())
                                            .map(linked -> describe(scene, linked))
                                            .orElse(" nothing"))
                            .sorted()
                            .toList());
        } else if (node instanceof MaterialNode material) {
            content = material.fragments().stream()
                    .map(set -> set.fragment().remap(id -> id, id -> 0))
                    .toList();
        } else if (node instanceof GeometryNode mesh) {
            content = List.of(
                    Bounds.of(mesh).max(),
                    mesh.layers().stream().map(GeometryLayer::count).toList());
        } else if (node instanceof AudioNode) {
            content = node.parts().stream().map(part -> part.content().count()).toList();
        }
        return node.type()
                + node.name()
                + content
                + TagName.all(node).entrySet().stream()
                        .map(String::valueOf)
                        .sorted()
                        .toList();
    }

    private void load(String name) throws IOException {
        colleague.upload(WorldFiles.read(MODELS.resolve(name), new UnitOptions(), warning -> {})
                .scene());
        user.settled().join();
    }

    private void edit(String name, Editor.ObjectEdit edit) throws IOException {
        int object = id(name);
        stack.perform("edit", transaction -> edit.run(new ObjectEdits(transaction, object)));
    }

    private int id(String name) {
        return read(scene -> scene.named(name, ObjectNode.class).orElseThrow().id());
    }

    private int material(String name) {
        int object = id(name);
        return read(scene -> Inspection.of(scene, object, null)
                .orElseThrow()
                .materials()
                .get(0)
                .id());
    }

    private <T> T read(Function<Scene, T> reader) {
        colleague.settled().join();
        return colleague.read(reader);
    }
}
