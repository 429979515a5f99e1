package verse.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import verse.formats.model.Trs;
import verse.scene.AudioNode;
import verse.scene.Draft;
import verse.scene.Node;
import verse.scene.ObjectNode;
import verse.scene.Placement;
import verse.scene.Scene;
import verse.scene.TagName;
import verse.scene.TextNode;
import verse.wire.Bytes;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.Fragment;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Light;
import verse.wire.TagValue;
import verse.wire.Vec3;

class ExportTest {
    @TempDir
    Path folder;

    private final Draft draft = new Draft();

    @ParameterizedTest
    @ValueSource(strings = {"glb", "gltf"})
    void hierarchyInstancesLightsTagsAndSoundsSurviveGltf(String format) throws IOException {
        int mesh = square(true);
        int material = material("Felt \"<&>");
        int parent = object("T\u00fcr", mesh, material);
        int child = object("twin", mesh, material);
        draft.link(parent, child, "child", Command.NONE);
        new Trs(new Vector3d(1, 2, 3), new Quaterniond().rotationY(0.5), new Vector3d(1, -2, 3))
                .commands(child)
                .forEach(draft::add);
        draft.add(new Light(child, new Vec3(4, 2, 1)));
        Map<String, TagValue> values = Map.of(
                "flag",
                new TagValue.Flag(true),
                "count",
                new TagValue.Unsigned(7),
                "real",
                new TagValue.Real(1),
                "text",
                new TagValue.Text("0.1 0.2"),
                "place",
                new TagValue.Vector(new Vec3(1, 2, 3)),
                "blob",
                new TagValue.Blob(Bytes.utf8("x")));
        List.of(parent, mesh, material).forEach(node -> draft.tags(node, Map.of("mine", values, "listener", Map.of())));
        int audio = draft.node(NodeType.AUDIO, "bell");
        draft.tags(audio, Map.of("uvas", Map.of("url", new TagValue.Text("bell.wav"))));
        draft.link(child, audio, "audio", 0);

        Loaded before = new Loaded(draft.scene(), List.of());
        Loaded after = before.through(folder.resolve("a." + format));
        assertThat(after.warnings()).isEmpty();
        assertThat(after.scene().nodes())
                .extracting(Node::name)
                .containsExactlyInAnyOrder("T\u00fcr", "twin", "square", "Felt \"<&>", "bell");
        for (Node node : after.scene().nodes()) {
            Node original = draft.scene().named(node.name(), Node.class).orElseThrow();
            assertThat(TagName.all(node)).isEqualTo(TagName.all(original));
            assertThat(node.tagGroups()).hasSameSizeAs(original.tagGroups());
        }
        Placement twin = Placement.all(after.scene()).get(1);
        assertThat(twin.depth()).isEqualTo(1);
        assertThat(twin.object().transform().scale()).isEqualTo(new Vec3(1, -2, 3));
        assertThat(Trs.vector(twin.object().light()).distance(4, 2, 1)).isLessThan(1e-9);
        assertThat(Placement.linked(after.scene(), twin.object(), "audio", AudioNode.class))
                .hasSize(1);
        assertThat(after.area()).isCloseTo(before.area(), within(1e-9));
    }

    @Test
    void whatGltfCannotHoldComesBackUntilAnotherProgramChangesTheFile() throws IOException {
        object("pillow", square(false), material("cloth"));
        draft.node(NodeType.TEXT, "script");
        Path file = folder.resolve("a.gltf");
        Loaded whole = new Loaded(draft.scene(), List.of()).through(file);
        assertThat(whole.warnings()).singleElement().asString().contains("1 text node", "smooth surfaces");
        assertThat(whole.triangles()).hasSize(2);
        assertThat(whole.scene().nodes(TextNode.class)).isEmpty();

        Loaded edited = Loaded.of(Files.writeString(file, Files.readString(file).replace("pillow", "cushion")));
        assertThat(edited.warnings()).singleElement().asString().contains("changed after it was saved");
        assertThat(edited.triangles()).as("three levels of subdivision").hasSize(2 * 64);
        assertThat(edited.scene().named("cushion", ObjectNode.class)).isPresent();
    }

    @ParameterizedTest
    @ValueSource(strings = {"glb", "gltf", "obj", "ply", "stl"})
    void randomMeshesKeepTheirTrianglesAndFronts(String format) throws IOException {
        Random random = new Random(8);
        for (int round = 0; round < 15; round++) {
            Draft scene = new Draft();
            int mesh = scene.node(NodeType.GEOMETRY, "m");
            int count = 1 + random.nextInt(30);
            scene.sharpen(mesh);
            scene.add(
                    Elements.vertices(mesh, 0, random.doubles(9L * count, -5, 5).toArray()),
                    Elements.polygons(
                            mesh,
                            0,
                            IntStream.range(0, 4 * count)
                                    .map(at -> at % 4 == 3 ? -1 : at - at / 4)
                                    .toArray()));
            int object = scene.node(NodeType.OBJECT, "line\nv 1 2 3");
            scene.link(object, mesh, "geometry", 0);
            double mirror = round % 2 == 0 ? 1 : -1;
            new Trs(new Vector3d(round), new Quaterniond().rotationX(round), new Vector3d(mirror, 2, 1))
                    .commands(object)
                    .forEach(scene::add);
            Loaded before = new Loaded(scene.scene(), List.of());
            Loaded after = before.through(folder.resolve("r." + format));
            assertThat(after.triangles()).hasSize(count);
            assertThat(volume(after) * (format.startsWith("gl") ? 1 : mirror)).isCloseTo(volume(before), within(0.05));
        }
    }

    @ParameterizedTest
    @CsvSource({"obj, 'tags, 1 light'", "ply, names of materials", "stl, 'materials, colours and textures'"})
    void oneWarningSaysWhatAFormatCannotHold(String format, String losses) throws IOException {
        int object = object("lamp", square(true), material("brass"));
        draft.add(new Light(object, Vec3.ONE));
        draft.tags(object, Map.of("acoustics", Map.of("preset", new TagValue.Text("wood"))));
        assertThat(new Loaded(draft.scene(), List.of())
                        .through(folder.resolve("a." + format))
                        .warnings())
                .singleElement()
                .asString()
                .contains(losses.split(", "));
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.fbx", "a.DAE", "a.usdz", "empty.stl"})
    void whatCannotBeWrittenLeavesTheOlderFile(String name) throws IOException {
        Path file = Files.writeString(folder.resolve(name), "older");
        assertThatThrownBy(() -> SceneFiles.write(new Scene(), file, warning -> {}, bytes -> {}))
                .hasMessageContaining("cannot write");
        assertThat(file).hasContent("older");
    }

    /** It changes its sign when the triangles are turned round. */
    private static double volume(Loaded model) {
        return model.triangles().stream()
                .mapToDouble(each -> each.get(0).cross(each.get(1)).dot(each.get(2)) / 6)
                .sum();
    }

    private int square(boolean sharp) {
        int mesh = draft.node(NodeType.GEOMETRY, "square");
        draft.add(
                Elements.vertices(mesh, 0, 1, 1, 0, 1, 2, 0, 2, 2, 0, 2, 1, 0), Elements.polygons(mesh, 0, 0, 1, 2, 3));
        if (sharp) {
            draft.sharpen(mesh);
        }
        return mesh;
    }

    private int material(String name) {
        int material = draft.node(NodeType.MATERIAL, name);
        int colour = draft.fragment(material, new Fragment.Color(new Vec3(1, 0.5, 0)));
        draft.fragment(material, new Fragment.Output("color", colour, colour));
        return material;
    }

    private int object(String name, int mesh, int material) {
        int object = draft.node(NodeType.OBJECT, name);
        draft.link(object, mesh, "geometry", 0);
        draft.link(object, material, "material", 0);
        return object;
    }
}
