package verse.formats.world;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.joml.Vector3d;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import verse.client.Avatars;
import verse.client.Session;
import verse.formats.Loaded;
import verse.formats.SceneFiles;
import verse.formats.UnitOptions;
import verse.host.Host;
import verse.scene.GeometryNode;
import verse.scene.MaterialNode;
import verse.scene.Node;
import verse.scene.ObjectNode;
import verse.scene.Scene;
import verse.scene.TagName;
import verse.wire.Command;
import verse.wire.NodeCommand.NodeName;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Link;
import verse.wire.ObjectCommand.Position;
import verse.wire.TagValue;
import verse.wire.Vec3;

class LoaderTest {
    private static final TagName NOTE = new TagName("mine", "note");

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();
    private Host host;
    private Session session;

    @BeforeEach
    void connect() throws IOException {
        Files.writeString(folder.resolve("paints.mtl"), "newmtl brick\nnewmtl oak\nnewmtl glass\n");
        host = Host.start();
        session = Session.to(host.address()).connect();
    }

    @AfterEach
    void close() {
        session.close();
        host.close();
    }

    @Test
    void loadingAnewFollowsTheFileAndKeepsWhatUsersDid() throws IOException {
        load("hall.obj", triangle("wall", 0, "brick") + triangle("door", 5, "oak") + triangle("desk", 9, "oak"), false);
        int wall = node("wall", ObjectNode.class).id();
        int lamp = session.createNode(NodeType.OBJECT, "lamp").join();
        for (Node node : List.of(
                node("wall", ObjectNode.class),
                node("wall", GeometryNode.class),
                node("brick", MaterialNode.class),
                node("door", ObjectNode.class))) {
            session.setTag(node.id(), NOTE.group(), NOTE.name(), new TagValue.Text("kept"))
                    .join();
        }
        session.send(
                new Link(lamp, Command.ANY, node("brick", MaterialNode.class).id(), "material", 0),
                new Link(node("door", ObjectNode.class).id(), Command.ANY, lamp, "child", Command.NONE),
                new Position(node("desk", ObjectNode.class).id(), new Vec3(7, 7, 7)),
                new NodeName(node("desk", ObjectNode.class).id(), "table"));

        load(
                "hall.obj",
                triangle("window", 3, "glass") + triangle("wall", 1, "brick") + triangle("desk", 9, "oak"),
                true);
        assertThat(names(ObjectNode.class)).containsExactlyInAnyOrder("hall", "wall", "table", "window", "lamp");
        assertThat(names(MaterialNode.class)).containsExactlyInAnyOrder("brick", "oak", "glass");
        assertThat(names(GeometryNode.class)).containsExactlyInAnyOrder("wall", "desk", "window");
        assertThat(node("wall", ObjectNode.class).id()).isEqualTo(wall);
        assertThat(List.of(
                        node("wall", ObjectNode.class),
                        node("wall", GeometryNode.class),
                        node("brick", MaterialNode.class)))
                .allSatisfy(node -> assertThat(NOTE.of(node)).contains(new TagValue.Text("kept")));
        assertThat(node("lamp", ObjectNode.class).links())
                .extracting(Link::linked)
                .containsExactly(node("brick", MaterialNode.class).id());
        Loaded world = session.read(scene -> new Loaded(scene, List.of()));
        assertThat(List.of(world.place("wall"), world.place("table"), world.place("lamp")))
                .containsExactly(new Vector3d(1.5, 0.5, 0), new Vector3d(7), new Vector3d(5.5, 0.5, 0));
        assertThat(world.triangles()).hasSize(3);
        assertThat(warnings).singleElement().asString().contains("no longer has 'door'");
    }

    @Test
    void aTagFollowsTheFileUnlessAUserHasChangedIt() throws IOException {
        String vml =
                "<vml version='1.0'><node-object id='n1' name='a'><tags><taggroup name='g'>%s</taggroup></tags></node-object></vml>";
        String tags =
                "<tag-string name='file'>%1$s</tag-string><tag-string name='user'>%1$s</tag-string><tag-string name='removed'>%1$s</tag-string>";
        load("a.vml", vml.formatted(tags.formatted("old") + "<tag-string name='dropped'>old</tag-string>"), false);
        WorldEdit edit = new WorldEdit();
        edit.setTag(node("a", ObjectNode.class), new TagName("g", "user"), new TagValue.Text("mine"));
        edit.removeTag(node("a", ObjectNode.class), new TagName("g", "removed"));
        edit.apply(session);
        for (int again = 0; again < 2; again++) {
            load("a.vml", vml.formatted(tags.formatted("new")), true);
            assertThat(node("a", ObjectNode.class).tagGroup("g").orElseThrow().tags())
                    .extracting(tag -> tag.name() + "=" + ((TagValue.Text) tag.value()).value())
                    .containsExactlyInAnyOrder("file=new", "user=mine");
        }
    }

    @Test
    void aSecondLoadSaysSoAndReplacingEndsTheDuplicates() throws IOException {
        load("a.obj", triangle("wall", 0, "brick"), false);
        assertThat(warnings).isEmpty();
        load("a.obj", triangle("wall", 0, "brick"), false);
        assertThat(warnings).singleElement().asString().contains("'wall'", "already", "-replace");
        load("a.obj", triangle("wall", 0, "brick"), true);
        assertThat(names(Node.class)).containsExactlyInAnyOrder("a", "wall", "wall", "brick");
    }

    @Test
    void aFileOfTheSameNameElsewhereReplacesNothing() throws IOException {
        load("a.obj", triangle("wall", 0, "brick"), false);
        Files.copy(
                folder.resolve("paints.mtl"),
                Files.createDirectory(folder.resolve("wing")).resolve("paints.mtl"));
        load("wing/a.obj", triangle("wall", 4, "brick"), true);
        assertThat(names(GeometryNode.class)).hasSize(2);
        assertThat(warnings).singleElement().asString().contains("nothing is replaced");
    }

    @Test
    void aRemovalTakesChildrenAndSparesWhatOthersUse() throws IOException {
        Scene shared = Loaded.of(Loaded.SAMPLES.resolve("shared.gltf")).scene();
        assertThat(Removal.of(shared, shared.named("left", ObjectNode.class).orElseThrow()))
                .extracting(Node::name)
                .containsExactly("left");
        Scene family = Loaded.of(Loaded.SAMPLES.resolve("family.gltf")).scene();
        ObjectNode parent = family.named("parent", ObjectNode.class).orElseThrow();
        assertThat(Removal.of(family, parent))
                .extracting(Node::type)
                .containsExactly(
                        NodeType.OBJECT, NodeType.OBJECT, NodeType.GEOMETRY, NodeType.MATERIAL, NodeType.BITMAP);
        family.apply(new Link(
                1, 9, family.named("kid", ObjectNode.class).orElseThrow().id(), "child", Command.NONE));
        assertThat(Removal.of(family, parent)).as("the kid has another parent").containsExactly(parent);
    }

    private static String triangle(String name, int x, String material) {
        return "o %s\nv %d 0 0\nv %d 0 0\nv %2$d 1 0\nusemtl %s\nf -3 -2 -1\n".formatted(name, x, x + 1, material);
    }

    private void load(String name, String text, boolean replace) throws IOException {
        SceneFiles.Imported file = SceneFiles.read(
                Files.writeString(folder.resolve(name), name.endsWith(".obj") ? "mtllib paints.mtl\n" + text : text),
                new UnitOptions(),
                SceneFiles.Purpose.WORLD,
                warnings::add,
                share -> {});
        if (replace) {
            Loader.replace(session, file, warnings::add, share -> {});
        } else {
            Loader.add(session, file, warnings::add, share -> {});
        }
    }

    private <T extends Node> T node(String name, Class<T> type) {
        session.settled().join();
        return session.read(scene -> scene.named(name, type)).orElseThrow();
    }

    private List<String> names(Class<? extends Node> type) {
        session.settled().join();
        return session.read(scene -> scene.nodes(type).stream()
                .filter(node -> !Avatars.isAvatar(node))
                .map(Node::name)
                .toList());
    }
}
