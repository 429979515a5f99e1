package verse.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import verse.formats.model.Trs;
import verse.scene.BitmapNode;
import verse.scene.GeometryNode;
import verse.scene.MaterialChoice;
import verse.scene.ObjectNode;
import verse.scene.Placement;
import verse.scene.Scene;
import verse.wire.Codec;
import verse.wire.Fragment;
import verse.wire.MaterialCommand.FragmentSet;
import verse.wire.ObjectCommand.Link;
import verse.wire.Vec3;

class SceneFilesTest {
    private static final String OBJ = """
            mtllib paint.mtl
            o Tür
            v 0 0 0
            v 1.5 0 0
            v 1.5 2.25 0
            v 0 2.25 0
            v 3 0 0
            vt 0 0
            vt 1 0.25
            usemtl red
            f 1/1 2/2 3/1 4/1
            usemtl tiles
            f 2/1 5/2 3/1
            """;
    private static final String PLY = """
            ply
            format ascii 1.0
            element vertex 5
            property float x
            property float y
            property float z
            property uchar red
            property uchar green
            property uchar blue
            element face 1
            property list uchar int vertex_indices
            end_header
            0 0 0 255 0 0
            1.5 0 0 255 0 0
            2 1 0 255 0 0
            1 2 0 255 0 0
            0 1 0 255 0 0
            5 0 1 2 3 4
            """;

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    @ParameterizedTest
    @CsvSource({"UTF-8,false", "UTF-8,true", "UTF-16,true", "ISO-8859-1,false"})
    void anObjKeepsItsNamesQuadsUvsMaterialsAndTextures(String charset, boolean otherLocale) throws IOException {
        Files.writeString(
                folder.resolve("paint.mtl"), "newmtl red\nKd 1 0 0.5\nnewmtl tiles\nmap_Kd C:\\maps\\tile.png\n");
        BufferedImage tile = new BufferedImage(9, 2, BufferedImage.TYPE_INT_RGB);
        tile.setRGB(8, 0, 0x123456);
        ImageIO.write(tile, "png", folder.resolve("tile.png").toFile());
        String text = otherLocale
                ? "\ufeff".repeat(charset.equals("UTF-8") ? 1 : 0)
                        + OBJ.replace("\n", "\r\n").replaceAll("(\\d)\\.", "$1,")
                : OBJ;
        Scene scene = read("my door.obj", text.getBytes(Charset.forName(charset)));
        ObjectNode door = scene.named("Tür", ObjectNode.class).orElseThrow();
        assertThat(scene.named("my door", ObjectNode.class).orElseThrow().links("child"))
                .extracting(Link::linked)
                .containsExactly(door.id());
        GeometryNode mesh = scene.nodes(GeometryNode.class).get(0);
        assertThat(List.of(mesh.vertices().count(), mesh.polygons().count())).containsExactly(5, 2);
        List<Vector3d> corners = IntStream.range(0, 4)
                .map(corner -> (int) mesh.polygons().value(0, corner))
                .mapToObj(id -> new Vector3d(
                                mesh.vertices().value(id, 0), mesh.vertices().value(id, 1), 0)
                        .add(Trs.vector(door.transform().position().value())))
                .toList();
        int second = corners.indexOf(new Vector3d(1.5, 0, 0));
        assertThat(corners.get((second + 1) % 4)).as("clockwise").isEqualTo(new Vector3d());
        assertThat(mesh.layer("map_v").orElseThrow().value(0, second)).isEqualTo(0.75);
        MaterialChoice choice = new MaterialChoice(scene, door, mesh);
        assertThat(choice.materials().get(choice.indexOf(1)).name()).isEqualTo("tiles");
        assertThat(choice.materials().get(choice.indexOf(0)).fragments())
                .extracting(FragmentSet::fragment)
                .contains(new Fragment.Color(new Vec3(1, 0, 0.5)));
        assertThat(scene.nodes(BitmapNode.class)
                        .get(0)
                        .layer("color_g")
                        .orElseThrow()
                        .pixel(8, 0, 0))
                .isEqualTo(0x34);
        assertThat(warnings).isEmpty();
    }

    @Test
    void missingMaterialsAreAWarning() throws IOException {
        assertThat(read("door.obj", OBJ.getBytes(StandardCharsets.UTF_8)).nodes(GeometryNode.class))
                .hasSize(1);
        assertThat(warnings).singleElement().asString().contains("paint.mtl");
    }

    @Test
    void aPlyKeepsItsColoursAndAPentagonIsSplit() throws IOException {
        GeometryNode mesh = read("five.PLY", PLY.getBytes(StandardCharsets.UTF_8))
                .nodes(GeometryNode.class)
                .get(0);
        assertThat(mesh.polygons().count()).isEqualTo(3);
        assertThat(mesh.layer("color_r").orElseThrow().value(2, 1)).isEqualTo(1);
    }

    @Test
    void aBinaryStlMayCallItselfSolid() throws IOException {
        ByteBuffer stl = ByteBuffer.allocate(134)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("solid\r".getBytes(StandardCharsets.US_ASCII));
        stl.putInt(80, 1).putFloat(108, 2.5f).putFloat(124, 4);
        assertThat(new Loaded(read("part.stl", stl.array()), warnings).bounds().max())
                .isEqualTo(new Vector3d(2.5, 4, 0));
    }

    @Test
    void aGltfKeepsItsHierarchyAndSharesItsMesh() throws IOException {
        byte[] points = ByteBuffer.allocate(36)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putFloat(12, 1)
                .putFloat(28, 1)
                .array();
        Scene scene = read("arm.gltf", """
                {"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}],
                 "nodes": [{"children": [1], "mesh": 0, "translation": [10, 0, 0], "rotation": [0, 0, 0.70710678, 0.70710678]},
                           {"name": "hand", "mesh": 0, "translation": [2, 0, 0], "scale": [1, -3, 1]}],
                 "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
                 "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}],
                 "bufferViews": [{"buffer": 0, "byteLength": 36}],
                 "buffers": [{"byteLength": 36, "uri": "data:application/octet-stream;base64,%s"}]}
                """.formatted(Base64.getEncoder().encodeToString(points))
                .getBytes(StandardCharsets.UTF_8));
        assertThat(scene.nodes(GeometryNode.class)).hasSize(1);
        Placement hand = Placement.all(scene).get(1);
        assertThat(hand.object().name()).isEqualTo("hand");
        assertThat(hand.toWorld().transformPosition(new Vector3d(0, 1, 0)).distance(13, 2, 0))
                .isLessThan(1e-5);
    }

    @Test
    void aDamagedFileIsReadOrRefusedByName() {
        Random random = new Random(3);
        int refused = 0;
        for (int round = 0; round < 300; round++) {
            byte[] bytes = (round % 2 == 0 ? OBJ : PLY).getBytes(StandardCharsets.UTF_8);
            bytes[random.nextInt(bytes.length)] = (byte) "0 9-\n/e.x".charAt(random.nextInt(9));
            try {
                read(
                                round % 2 == 0 ? "bad.obj" : "bad.ply",
                                round % 5 == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes)
                        .describe()
                        .forEach(Codec::check);
            } catch (IOException named) {
                assertThat(named).hasMessageMatching("(?s)cannot read .*bad\\.\\w+: .+");
                refused++;
            }
        }
        assertThat(refused).isBetween(30, 270);
    }

    private Scene read(String name, byte[] content) throws IOException {
        return SceneFiles.read(
                        Files.write(folder.resolve(name), content),
                        new UnitOptions(),
                        SceneFiles.Purpose.WORLD,
                        warnings::add,
                        share -> {})
                .scene();
    }
}
