package verse.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import verse.formats.SceneFiles;
import verse.formats.UnitOptions;
import verse.formats.convert.Reframing;
import verse.formats.convert.SceneBuilder;
import verse.formats.model.Model;
import verse.formats.model.ModelInput;
import verse.formats.model.ModelMaterial;
import verse.formats.model.ModelNode;
import verse.formats.model.PolygonMesh;
import verse.formats.model.Srgb;
import verse.formats.model.Trs;
import verse.scene.Draft;
import verse.scene.Scene;
import verse.viewer.model.Colours;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.Fragment;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Light;
import verse.wire.ObjectCommand.Position;
import verse.wire.TagValue;
import verse.wire.Vec3;

/** Sample cards side by side in one picture, with the colours that their files and glTF's equations give. */
class PictureTest {
    private static final Path MODELS = Program.ROOT.resolve("verse-formats/src/test/resources/models");
    private static final int SIDE = 800;
    private static final double DISTANCE = 16;
    private static final int COLUMNS = 4;
    private static final Vec3 WALL = new Vec3(0, 0, 1);

    @TempDir
    Path folder;

    private final List<Vector3d> places = new ArrayList<>();
    private BufferedImage image;

    @Test
    void eachCardLooksAsItsFileSays() throws Exception {
        VirtualScreen.assumeLinux();
        try (LiveWorld world = new LiveWorld()) {
            for (String name :
                    "alpha-mask alpha-zero glass emissive-map unlit morph-weight vertex-colour-linear vertex-colour-linear-ref"
                            .split(" ")) {
                add(
                        world,
                        SceneFiles.read(
                                        MODELS.resolve(name + ".gltf"),
                                        new UnitOptions(),
                                        SceneFiles.Purpose.WORLD,
                                        warning -> {},
                                        share -> {})
                                .scene());
            }
            add(world, card(material -> material.metallic = 0, true));
            add(world, card(material -> material.metallic = 1, true));
            add(world, card(material -> material.singleSided = true, false));
            add(world, shadowAndLine());
            world.session.upload(backdrop());
            Program viewer = Program.tool(
                    folder,
                    "simple-renderer",
                    world.ip,
                    "-from=eye",
                    "-size=" + SIDE + "x" + SIDE,
                    "-screenshot=all.png");
            viewer.result();
            assertThat(viewer.err()).isEmpty();
        }
        image = ImageIO.read(folder.resolve("all.png").toFile());

        assertThat(List.of(at(0, -0.9, 1.9), at(1, 0, 1), at(10, 0, 1)))
                .as("a mask's hole, no alpha, a hidden back")
                .containsOnly(WALL);
        assertThat(at(0, 0, 1).y()).as("a mask's disc").isGreaterThan(0.5);
        assertThat(at(2, 0, 1))
                .as("glass")
                .matches(colour -> colour.z() > 0.7 && colour.y() > 0.05 && colour.y() < 0.4);
        assertThat(at(3, -0.5, 1.5).x()).as("a glow").isEqualTo(1);
        assertThat(at(4, 0, 1)).as("unlit").isEqualTo(Vec3.ONE);
        assertThat(Stream.of(at(5, -0.9, 1.8), at(5, 0.9, 1.8)))
                .as("a morphed card")
                .contains(WALL);
        assertThat(Trs.vector(at(6, 0, 1)).distance(Trs.vector(at(7, 0, 1))))
                .as("linear colours of corners")
                .isLessThan(0.02);
        // Of a light of 0.5 from the front, a rough dielectric gives back 0.96 of its colour, and 0.01 as gloss.
        assertThat(Srgb.decode(at(11, 0.5, 1).x()) - Srgb.decode(at(11, -0.5, 1).x()))
                .as("light beside shadow")
                .isCloseTo(0.5 * (0.96 * 0.5 + 0.01), within(0.015));
        // GGX at a roughness of 1 gives a quarter of what a matt surface does.
        assertThat(Srgb.decode(at(8, 0, 1).x()) - Srgb.decode(at(9, 0, 1).x()))
                .as("matt beside metal")
                .isCloseTo(0.5 * (0.96 * 0.5 + 0.01 - 0.25 * 0.5), within(0.04));
        assertThat(IntStream.rangeClosed(-2, 2)
                        .mapToDouble(step -> at(11, 0, -0.3 + 0.01 * step).x())
                        .max()
                        .orElseThrow())
                .as("a line")
                .isGreaterThan(0.2);
    }

    private void add(LiveWorld world, Scene scene) throws IOException {
        int row = places.size() / COLUMNS;
        places.add(new Vector3d(3 * (places.size() % COLUMNS) - 4.5, 2 + 3 * row, 0));
        Reframing.apply(scene, new Matrix4d().translation(places.get(places.size() - 1)));
        world.session.upload(scene);
    }

    private Vec3 at(int card, double x, double y) {
        double scale = SIDE / 2.0 / DISTANCE / Math.tan(Math.PI / 8);
        Vector3d place = places.get(card);
        return Colours.of(image.getRGB(
                (int) (SIDE / 2.0 + scale * (place.x + x)), (int) (SIDE / 2.0 - scale * (place.y + y - 6))));
    }

    private Scene card(Consumer<ModelMaterial> change, boolean facesFront) {
        return build(change, (mesh, material) -> quad(mesh, material, facesFront ? -1 : 1, facesFront ? 1 : -1, 0));
    }

    /** The strip that casts the shadow is so far ahead that the camera sees past it. */
    private Scene shadowAndLine() {
        return build(material -> {}, (mesh, material) -> {
            quad(mesh, material, -1, 1, 0);
            quad(mesh, material, -1, 0, DISTANCE + 1);
            mesh.corner(-1, -0.3, 0);
            mesh.corner(1, -0.3, 0);
            mesh.endLoose(material);
        });
    }

    private Scene build(Consumer<ModelMaterial> change, BiConsumer<PolygonMesh, ModelMaterial> filler) {
        ModelInput input = new ModelInput(folder.resolve("card"), 1, warning -> {}, share -> {});
        ModelMaterial material = new ModelMaterial("grey");
        material.physical = true;
        material.colour = Trs.vec(new Vector3d(Srgb.encode(0.5)));
        change.accept(material);
        PolygonMesh mesh = input.newMesh("card");
        filler.accept(mesh, material);
        Model model = new Model();
        model.roots.add(ModelNode.around(mesh));
        return new SceneBuilder(input, model, new Matrix4d()).build(false);
    }

    private static void quad(PolygonMesh mesh, ModelMaterial material, double left, double right, double z) {
        IntStream.range(0, 4).forEach(corner -> mesh.corner(corner % 3 == 0 ? left : right, corner < 2 ? 0 : 2, z));
        mesh.endPolygon(material);
    }

    private static Scene backdrop() {
        Draft draft = new Draft();
        int mesh = draft.node(NodeType.GEOMETRY, "wall");
        draft.add(
                Elements.vertices(mesh, 0, -9, 14, -1, 9, 14, -1, 9, -2, -1, -9, -2, -1),
                Elements.polygons(mesh, 0, 0, 1, 2, 3));
        int material = draft.node(NodeType.MATERIAL, "blue");
        draft.fragment(
                material,
                new Fragment.Output("color", draft.fragment(material, new Fragment.Color(WALL)), Command.NONE));
        int wall = draft.node(NodeType.OBJECT, "wall");
        draft.link(wall, mesh, "geometry", 0);
        draft.link(wall, material, "material", 0);
        int eye = draft.node(NodeType.OBJECT, "eye");
        draft.add(new Position(eye, new Vec3(0, 6, DISTANCE)), new Light(eye, new Vec3(0.5, 0.5, 0.5)));
        draft.tags(eye, Map.of("light", Map.of("type", new TagValue.Text("directional"))));
        return draft.scene();
    }
}
