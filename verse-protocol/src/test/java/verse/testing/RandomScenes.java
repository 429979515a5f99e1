package verse.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import verse.client.Avatars;
import verse.scene.Scene;
import verse.wire.AudioCommand.AudioBlock;
import verse.wire.AudioCommand.AudioBufferCreate;
import verse.wire.AudioCommand.StreamCreate;
import verse.wire.BitmapCommand.BitmapLayerCreate;
import verse.wire.BitmapCommand.BitmapSize;
import verse.wire.BitmapCommand.TileSet;
import verse.wire.Bytes;
import verse.wire.Command;
import verse.wire.CurveCommand;
import verse.wire.CurveCommand.CurveCreate;
import verse.wire.CurveCommand.Key;
import verse.wire.Elements;
import verse.wire.Fragment;
import verse.wire.GeometryCommand.Bone;
import verse.wire.GeometryCommand.EdgeCrease;
import verse.wire.GeometryCommand.GeometryLayerCreate;
import verse.wire.GeometryCommand.VertexCrease;
import verse.wire.KeyShape;
import verse.wire.LayerType;
import verse.wire.MaterialCommand.FragmentSet;
import verse.wire.Motion;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeCommand.NodeName;
import verse.wire.NodeCommand.Tag;
import verse.wire.NodeCommand.TagGroupCreate;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.AnimationRun;
import verse.wire.ObjectCommand.Hide;
import verse.wire.ObjectCommand.Light;
import verse.wire.ObjectCommand.Link;
import verse.wire.ObjectCommand.Method;
import verse.wire.ObjectCommand.MethodGroupCreate;
import verse.wire.ObjectCommand.Position;
import verse.wire.ObjectCommand.Rotation;
import verse.wire.ObjectCommand.Scale;
import verse.wire.Parameter;
import verse.wire.PixelType;
import verse.wire.Playback;
import verse.wire.Precision;
import verse.wire.Quat;
import verse.wire.SampleType;
import verse.wire.Samples;
import verse.wire.TagValue;
import verse.wire.TextCommand.Language;
import verse.wire.TextCommand.TextBufferCreate;
import verse.wire.TextCommand.TextEdit;
import verse.wire.Tile;
import verse.wire.Timestamp;
import verse.wire.Vec3;

/** Seeded scenes with every kind of content. Node ids start at 1 and other ids have no gaps, as on a new host. */
public final class RandomScenes {
    private static final List<String> LETTERS = List.of(
            "a",
            "Z",
            "7",
            "_",
            " ",
            "<",
            "&",
            "\"",
            "]]>",
            "\u00e9",
            "\u97f3",
            "\ud83c\udfb5",
            "\n",
            "\r",
            "\t",
            "\u001b");
    private static final int NODES = 2 * NodeType.values().length;

    private final Random random;
    private final Scene scene = new Scene();

    private RandomScenes(long seed) {
        random = new Random(seed);
    }

    public static Scene make(long seed) {
        RandomScenes maker = new RandomScenes(seed);
        for (int id = 1; id <= NODES; id++) {
            maker.node(id, NodeType.values()[id % NodeType.values().length]);
        }
        return maker.scene;
    }

    /** A scene's commands, without what differs between clients: avatars, and who made what. */
    public static List<Command> commands(Scene scene) {
        return scene.describe()
                .filter(command -> !Avatars.isAvatar(scene.node(command.node()).orElseThrow()))
                .map(command ->
                        command instanceof NodeCreate made ? new NodeCreate(made.node(), made.type(), false) : command)
                .sorted(Comparator.comparing(Command::node))
                .toList();
    }

    private void node(int id, NodeType type) {
        add(new NodeCreate(id, type, false));
        add(new NodeName(id, text(20) + id));
        tags(id);
        switch (type) {
            case OBJECT -> object(id);
            case GEOMETRY -> geometry(id);
            case MATERIAL -> material(id);
            case BITMAP -> bitmap(id);
            case TEXT -> textNode(id);
            case CURVE -> curves(id);
            case AUDIO -> audio(id);
        }
    }

    private void tags(int node) {
        add(new TagGroupCreate(node, 0, name(0)));
        add(new TagGroupCreate(node, 1, name(1)));
        byte[] blob = new byte[random.nextInt(501)];
        random.nextBytes(blob);
        List<TagValue> values = List.of(
                new TagValue.Flag(random.nextBoolean()),
                new TagValue.Unsigned(unsigned()),
                new TagValue.Real(real()),
                new TagValue.Text(text(100)),
                new TagValue.Vector(vec3()),
                new TagValue.NodeReference(anyNode()),
                new TagValue.Animation(anyNode(), unsigned(), unsigned()),
                new TagValue.Blob(Bytes.copyOf(blob)));
        for (int i = 0; i < values.size(); i++) {
            add(new Tag(node, 0, i, name(i), values.get(i)));
        }
    }

    private void object(int node) {
        Timestamp time = new Timestamp(unsigned(), unsigned());
        add(new Position(node, Precision.REAL64, new Motion<>(time, vec3(), vec3(), null, vec3(), 0.25)));
        add(new Rotation(node, new Quat(real(), real(), real(), real())));
        add(new Scale(node, vec3()));
        add(new Light(node, vec3()));
        add(new Hide(node, random.nextBoolean()));
        for (int i = 0; i < 3; i++) {
            add(new Link(node, i, anyNode(), name(i), random.nextInt()));
        }
        add(new AnimationRun(node, 0, time, new Playback(reals(2), reals(2), List.of(), reals(2), reals(2))));
        add(new MethodGroupCreate(node, 0, name(0)));
        add(new Method(node, 0, 0, name(0), List.of()));
        add(new Method(
                node,
                0,
                1,
                name(1),
                Stream.of(Parameter.Type.values())
                        .map(type -> new Parameter(type, text(3)))
                        .toList()));
    }

    private void geometry(int node) {
        int vertices = 4 + random.nextInt(300);
        int polygons = random.nextInt(200);
        add(Elements.vertices(
                node, 0, DoubleStream.generate(this::real).limit(3L * vertices).toArray()));
        for (int i = 0; i < polygons; i++) {
            int first = random.nextInt(vertices - 3);
            add(Elements.polygons(
                    node, i, first, first + 1, first + 2, random.nextBoolean() ? first + 3 : Command.NONE));
        }
        for (LayerType type : LayerType.values()) {
            int layer = 2 + type.ordinal();
            add(new GeometryLayerCreate(
                    node, layer, name(layer), type, type.isReal() ? 0 : 7, type.isReal() ? real() : 0));
            double[] values = new double[type.width() * (type.isPerVertex() ? vertices : polygons)];
            Arrays.setAll(
                    values, i -> type.isReal() ? real() : type == LayerType.FACE_UINT8 ? unsigned() % 256 : unsigned());
            add(Elements.from(node, layer, type, 0, values));
        }
        add(new VertexCrease(node, text(3), unsigned()));
        add(new EdgeCrease(node, text(3), unsigned()));
        add(new Bone(node, 0, name(0), text(3), 1, vec3(), text(3), text(3), text(3)));
        add(new Bone(node, 1, name(1), text(3), Command.NONE, vec3(), text(3), text(3), text(3)));
    }

    private void material(int node) {
        Fragment.Channels channels = new Fragment.Channels(text(3), text(3), text(3));
        List<Fragment.Ramp.Point> points =
                List.of(new Fragment.Ramp.Point(0, vec3()), new Fragment.Ramp.Point(0.7, vec3()));
        List<Fragment> fragments = List.of(
                new Fragment.Output(text(3), input(), Command.NONE),
                new Fragment.Color(vec3()),
                new Fragment.Lighting(pick(Fragment.Lighting.Type.values()), real(), anyNode(), channels),
                new Fragment.Reflection(real()),
                new Fragment.Transparency(real(), real()),
                new Fragment.Volume(real(), vec3()),
                new Fragment.View(),
                new Fragment.Geometry(channels),
                new Fragment.Texture(anyNode(), channels, random.nextBoolean(), input()),
                new Fragment.Noise(pick(Fragment.Noise.Type.values()), input()),
                new Fragment.Blender(pick(Fragment.Blender.Type.values()), input(), input(), input()),
                new Fragment.Clamp(random.nextBoolean(), vec3(), input()),
                new Fragment.Matrix(reals(16), input()),
                new Fragment.Ramp(
                        pick(Fragment.Ramp.Type.values()), pick(Fragment.Ramp.Channel.values()), input(), points),
                new Fragment.Animation(text(3)),
                new Fragment.Alternative(input(), input()));
        for (int i = 0; i < fragments.size(); i++) {
            add(new FragmentSet(node, i, fragments.get(i)));
        }
    }

    private void bitmap(int node) {
        add(new BitmapSize(node, 9 + random.nextInt(20), 9 + random.nextInt(20), 2));
        for (PixelType type : PixelType.values()) {
            add(new BitmapLayerCreate(node, type.ordinal(), name(type.ordinal()), type));
            for (int i = 0; i < 5; i++) {
                double[] pixels = new double[Tile.PIXELS];
                Arrays.setAll(
                        pixels, p -> type.name().startsWith("REAL") ? real() : random.nextInt(1 + (int) type.white()));
                add(new TileSet(
                        node,
                        type.ordinal(),
                        random.nextInt(2),
                        random.nextInt(2),
                        random.nextInt(2),
                        Tile.of(type, pixels)));
            }
        }
    }

    private void textNode(int node) {
        add(new Language(node, text(10)));
        add(new TextBufferCreate(node, 0, name(0)));
        add(new TextEdit(node, 0, 0, 0, text(4000)));
        add(new TextBufferCreate(node, 1, name(1)));
        add(new TextEdit(node, 1, 0, 0, Bytes.copyOf("caf\u00e9".getBytes(StandardCharsets.ISO_8859_1))));
        add(new TextBufferCreate(node, 2, name(2)));
    }

    private void curves(int node) {
        for (int size = 1; size <= CurveCommand.MAX_DIMENSIONS; size++) {
            add(new CurveCreate(node, size - 1, name(size), size));
            for (int key = 0; key < 3; key++) {
                List<Long> shares = Stream.generate(this::unsigned).limit(size).toList();
                add(new Key(
                        node,
                        size - 1,
                        key,
                        new KeyShape(reals(size), shares, reals(size), real(), reals(size), shares)));
            }
        }
    }

    private void audio(int node) {
        for (SampleType type : SampleType.values()) {
            add(new AudioBufferCreate(node, type.ordinal(), name(type.ordinal()), type, 44_100));
            double[] samples = new double[type.blockLength()];
            Arrays.setAll(
                    samples,
                    i -> type.name().startsWith("REAL") ? real() : random.nextInt() >> (24 - 8 * type.ordinal()));
            add(new AudioBlock(node, type.ordinal(), random.nextInt(1000), Samples.of(type, samples)));
        }
        add(new StreamCreate(node, 0, name(0)));
    }

    private void add(Command command) {
        assertThat(scene.apply(command).tookEffect()).as("%s", command).isTrue();
    }

    private String text(int maxLetters) {
        return Stream.generate(() -> LETTERS.get(random.nextInt(LETTERS.size())))
                .limit(random.nextInt(maxLetters + 1))
                .collect(Collectors.joining());
    }

    private String name(int number) {
        return number + "." + text(3);
    }

    private double real() {
        return switch (random.nextInt(4)) {
            case 0 -> random.nextInt(100) - 50;
            case 1 -> random.nextFloat();
            case 2 -> random.nextGaussian();
            default -> Math.scalb(random.nextGaussian(), random.nextInt(200) - 100);
        };
    }

    private List<Double> reals(int count) {
        return Stream.generate(this::real).limit(count).toList();
    }

    private Vec3 vec3() {
        return new Vec3(real(), real(), real());
    }

    private long unsigned() {
        return Integer.toUnsignedLong(random.nextInt());
    }

    private int anyNode() {
        return 1 + random.nextInt(NODES);
    }

    private int input() {
        return random.nextInt(17) - 1;
    }

    private <T> T pick(T[] choices) {
        return choices[random.nextInt(choices.length)];
    }
}
