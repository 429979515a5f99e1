package verse.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import verse.client.Session;
import verse.host.Host;
import verse.scene.Draft;
import verse.wire.BitmapCommand.BitmapSize;
import verse.wire.Command;
import verse.wire.CurveCommand.CurveCreate;
import verse.wire.CurveCommand.Key;
import verse.wire.Elements;
import verse.wire.Fragment;
import verse.wire.GeometryCommand.GeometryLayerCreate;
import verse.wire.KeyShape;
import verse.wire.LayerType;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.AnimationRun;
import verse.wire.ObjectCommand.Light;
import verse.wire.ObjectCommand.Position;
import verse.wire.Playback;
import verse.wire.Timestamp;
import verse.wire.Vec3;

/** Each fragment on a square of its own, in one picture. The expected colours are worked out from the protocol's definitions. */
class MaterialTest {
    private static final int COLUMNS = 6;
    private static final Vec3 BASE = new Vec3(0.2, 0.4, 0.8);

    private final Draft draft = new Draft();
    private final int square = draft.node(NodeType.GEOMETRY, "square");
    private final Map<String, Vec3> expected = new LinkedHashMap<>();
    private int material;
    private int object;

    @Test
    void everyFragmentGivesItsColour(@TempDir Path folder) throws Exception {
        VirtualScreen.assumeLinux();
        draft.add(
                Elements.vertices(square, 0, -0.5, 0.5, 0, 0.5, 0.5, 0, 0.5, -0.5, 0, -0.5, -0.5, 0),
                Elements.polygons(square, 0, 0, 1, 2, 3));
        draft.create(new GeometryLayerCreate(square, Command.ANY, "share", LayerType.FACE_UINT8, 51, 0));
        draft.add(new Position(draft.node(NodeType.OBJECT, "eye"), new Vec3(0, 0, 10)));
        sums();
        lookups();
        surroundings();
        try (Host host = Host.start();
                Session session = Session.to(host.address()).connect()) {
            session.upload(draft.scene());
            Program viewer = Program.tool(
                    folder,
                    "simple-renderer",
                    "-ip=" + host.address(),
                    "-from=eye",
                    "-size=600x600",
                    "-screenshot=all.png");
            viewer.result();
            assertThat(viewer.err()).isEmpty();
        }
        BufferedImage image = ImageIO.read(folder.resolve("all.png").toFile());
        double pixelsPerUnit = 300 / (10 * Math.tan(Math.PI / 8));
        int index = 0;
        for (Map.Entry<String, Vec3> each : expected.entrySet()) {
            Vec3 place = place(index++);
            int rgb = image.getRGB((int) (300 + pixelsPerUnit * place.x()), (int) (300 - pixelsPerUnit * place.y()));
            assertThat(IntStream.of(16, 8, 0)
                            .mapToDouble(shift -> (rgb >> shift & 0xff) / 255.0)
                            .toArray())
                    .as(each.getKey())
                    .containsExactly(
                            new double[] {
                                each.getValue().x(),
                                each.getValue().y(),
                                each.getValue().z()
                            },
                            within(0.02));
        }
    }

    private void sums() {
        Map<Fragment.Blender.Type, Vec3> blends = Map.of(
                Fragment.Blender.Type.FADE, new Vec3(0.2 * 0.25 + 0.1 * 0.75, 0.4 * 0.25 + 0.5 * 0.75, 0.8),
                Fragment.Blender.Type.ADD, new Vec3(0.3, 0.9, 1),
                Fragment.Blender.Type.SUBTRACT, new Vec3(0.1, 0, 0),
                Fragment.Blender.Type.MULTIPLY, new Vec3(0.02, 0.2, 0.64),
                Fragment.Blender.Type.DIVIDE, new Vec3(1, 0.8, 1),
                Fragment.Blender.Type.DOT, grey(0.86));
        blends.forEach((type, colour) -> expect(
                type.name(),
                colour,
                () -> new Fragment.Blender(type, colour(BASE), colour(new Vec3(0.1, 0.5, 0.8)), colour(grey(0.25)))));
        expect("clamp", new Vec3(0.2, 0.3, 0.3), () -> new Fragment.Clamp(true, grey(0.3), colour(BASE)));
        List<Double> cells = IntStream.range(0, 16)
                .mapToObj(cell -> cell == 1 || cell == 6 || cell == 8 ? 1.0 : 0)
                .toList();
        expect("matrix", new Vec3(0.4, 0.8, 0.2), () -> new Fragment.Matrix(cells, colour(BASE)));
        expect("alternative", BASE, () -> new Fragment.Alternative(colour(BASE), colour(Vec3.ONE)));
        expect("cycle", BASE, () -> new Fragment.Blender(Fragment.Blender.Type.ADD, colour(BASE), 1, Command.NONE));
    }

    private void lookups() {
        List<Fragment.Ramp.Point> points =
                List.of(new Fragment.Ramp.Point(1, Vec3.ONE), new Fragment.Ramp.Point(0.2, Vec3.ZERO));
        Map.of(Fragment.Ramp.Type.SQUARE, 0.0, Fragment.Ramp.Type.LINEAR, 0.25, Fragment.Ramp.Type.SMOOTH, 0.156)
                .forEach((type, level) -> expect(
                        type.name(),
                        grey(level),
                        () -> new Fragment.Ramp(type, Fragment.Ramp.Channel.GREEN, colour(BASE), points)));
        expect(
                "geometry",
                new Vec3(0, 0.2, 0),
                () -> new Fragment.Geometry(new Fragment.Channels("", "share", "absent")));
        int bitmap = draft.node(NodeType.BITMAP, "bitmap");
        draft.paint(
                new BitmapSize(bitmap, 10, 10, 1),
                (x, y, channel) -> 25 * List.of(x, y, 1).get(channel));
        expect(
                "texture",
                new Vec3(50 / 255.0, 175 / 255.0, 0.1),
                () -> new Fragment.Texture(
                        bitmap,
                        new Fragment.Channels("color_r", "color_g", "color_b"),
                        false,
                        colour(new Vec3(0.25, 0.75, 0))));
        // Perlin's noise is zero at whole coordinates.
        expect("noise", grey(0.5), () -> new Fragment.Noise(Fragment.Noise.Type.PERLIN_ZERO_TO_ONE, colour(Vec3.ONE)));
        expect("animation", grey(0.6), () -> new Fragment.Animation("glow"));
        int curves = draft.node(NodeType.CURVE, "curves");
        draft.create(new Key(
                curves,
                draft.create(new CurveCreate(curves, Command.ANY, "glow", 1)),
                Command.ANY,
                new KeyShape(List.of(0.0), List.of(0L), List.of(0.6), 0, List.of(0.0), List.of(0L))));
        draft.add(new AnimationRun(
                object,
                draft.link(object, curves, "glow", 0),
                Timestamp.ZERO,
                new Playback(List.of(0.0), List.of(), List.of(), List.of(), List.of())));
    }

    private void surroundings() {
        expect("view", new Vec3(0, 0, 1), Fragment.View::new);
        Vec3 here = place(expected.size());
        double distance = new Vector3d(here.x(), here.y(), 10).length();
        expect("volume", grey(1 - Math.exp(-0.1 * distance)), () -> new Fragment.Volume(0.1, Vec3.ONE));
        Vec3 lit = place(expected.size());
        expect(
                "light",
                BASE,
                () -> new Fragment.Lighting(Fragment.Lighting.Type.DIRECT, 0, Command.NONE, Fragment.Channels.NONE));
        int lamp = draft.node(NodeType.OBJECT, "lamp");
        draft.add(new Position(lamp, new Vec3(lit.x(), lit.y(), 2)), new Light(lamp, new Vec3(0.8, 1.6, 3.2)));
        expect(
                "the light behind",
                Vec3.ZERO,
                () -> new Fragment.Lighting(
                        Fragment.Lighting.Type.BACK_DIRECT, 0, Command.NONE, Fragment.Channels.NONE));
        Vec3 glass = place(expected.size());
        expect(
                "transparency",
                new Vec3(0.2, 0.2, 0),
                () -> new Fragment.Blender(
                        Fragment.Blender.Type.MULTIPLY,
                        draft.fragment(material, new Fragment.Transparency(0, 1)),
                        colour(new Vec3(1, 0.5, 0)),
                        Command.NONE));
        show(new Vec3(glass.x(), glass.y(), -0.1), () -> new Fragment.Color(BASE));
    }

    private void expect(String name, Vec3 colour, Supplier<Fragment> fragment) {
        show(place(expected.size()), fragment);
        expected.put(name, colour);
    }

    private void show(Vec3 place, Supplier<Fragment> fragment) {
        material = draft.node(NodeType.MATERIAL, "material");
        draft.fragment(material, new Fragment.Output("color", draft.fragment(material, fragment.get()), Command.NONE));
        object = draft.node(NodeType.OBJECT, "sample");
        draft.link(object, square, "geometry", 0);
        draft.link(object, material, "material", 0);
        draft.add(new Position(object, place));
    }

    private int colour(Vec3 colour) {
        return draft.fragment(material, new Fragment.Color(colour));
    }

    private static Vec3 place(int index) {
        int row = index / COLUMNS;
        return new Vec3(index % COLUMNS - 2.5, row - 2.5, 0);
    }

    private static Vec3 grey(double level) {
        return new Vec3(level, level, level);
    }
}
