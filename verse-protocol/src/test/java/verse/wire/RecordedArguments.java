package verse.wire;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import verse.wire.AudioCommand.AudioBlock;
import verse.wire.AudioCommand.AudioBlockClear;
import verse.wire.AudioCommand.AudioBufferCreate;
import verse.wire.AudioCommand.StreamBlock;
import verse.wire.AudioCommand.StreamCreate;
import verse.wire.BitmapCommand.BitmapLayerCreate;
import verse.wire.BitmapCommand.BitmapSize;
import verse.wire.BitmapCommand.TileSet;
import verse.wire.CurveCommand.CurveCreate;
import verse.wire.CurveCommand.Key;
import verse.wire.CurveCommand.KeyDestroy;
import verse.wire.GeometryCommand.Bone;
import verse.wire.GeometryCommand.BoneDestroy;
import verse.wire.GeometryCommand.EdgeCrease;
import verse.wire.GeometryCommand.GeometryLayerCreate;
import verse.wire.GeometryCommand.PolygonDelete;
import verse.wire.GeometryCommand.VertexCrease;
import verse.wire.GeometryCommand.VertexDelete;
import verse.wire.MaterialCommand.FragmentDestroy;
import verse.wire.MaterialCommand.FragmentSet;
import verse.wire.NodeCommand.IndexSubscribe;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeCommand.NodeDestroy;
import verse.wire.NodeCommand.NodeName;
import verse.wire.NodeCommand.NodeSubscribe;
import verse.wire.NodeCommand.Tag;
import verse.wire.NodeCommand.TagDestroy;
import verse.wire.NodeCommand.TagGroupCreate;
import verse.wire.ObjectCommand.AnimationRun;
import verse.wire.ObjectCommand.Hide;
import verse.wire.ObjectCommand.Light;
import verse.wire.ObjectCommand.Link;
import verse.wire.ObjectCommand.LinkDestroy;
import verse.wire.ObjectCommand.Method;
import verse.wire.ObjectCommand.MethodDestroy;
import verse.wire.ObjectCommand.MethodGroupCreate;
import verse.wire.ObjectCommand.Position;
import verse.wire.ObjectCommand.Rotation;
import verse.wire.ObjectCommand.Scale;
import verse.wire.PartCommand.PartDestroy;
import verse.wire.PartCommand.PartSubscribe;
import verse.wire.PartCommand.PartUnsubscribe;
import verse.wire.TextCommand.Language;
import verse.wire.TextCommand.TextBufferCreate;
import verse.wire.TextCommand.TextEdit;

/** Builds the command that a recording's arguments describe, without looking at its bytes. */
final class RecordedArguments {
    private static final Map<String, PartKind> KINDS = Map.of(
            "tag_group", PartKind.TAG_GROUP,
            "o_transform", PartKind.TRANSFORM,
            "o_method_group", PartKind.METHOD_GROUP,
            "g_layer", PartKind.GEOMETRY_LAYER,
            "b_layer", PartKind.BITMAP_LAYER,
            "t_buffer", PartKind.TEXT_BUFFER,
            "c_curve", PartKind.CURVE,
            "a_buffer", PartKind.AUDIO_BUFFER,
            "a_stream", PartKind.AUDIO_STREAM);

    private final Deque<JsonNode> left = new ArrayDeque<>();

    private RecordedArguments(JsonNode arguments) {
        arguments.forEach(left::add);
    }

    static Command command(String name, JsonNode arguments) {
        RecordedArguments reader = new RecordedArguments(arguments);
        Command command = reader.read(name, reader.id());
        assertThat(reader.left).as("unused arguments").isEmpty();
        return command;
    }

    static Method calledMethod(JsonNode arguments) {
        List<Parameter> parameters = new ArrayList<>();
        arguments
                .get("params")
                .forEach(each -> parameters.add(
                        new Parameter(Parameter.Type.values()[each.get("type").asInt()], "p")));
        return new Method(
                arguments.get("node_id").asInt(),
                arguments.get("group_id").asInt(),
                arguments.get("method_id").asInt(),
                "m",
                parameters);
    }

    static List<Object> callValues(JsonNode arguments) {
        List<Object> values = new ArrayList<>();
        for (JsonNode each : arguments.get("params")) {
            JsonNode value = each.get("value");
            values.add(
                    switch (Parameter.Type.values()[each.get("type").asInt()]) {
                        case STRING -> value.asText();
                        case NODE, LAYER -> Integer.valueOf(value.asInt());
                        case REAL32, REAL64 -> Double.valueOf(value.asDouble());
                        default -> value.isArray() ? reals(value) : Long.valueOf(value.asLong());
                    });
        }
        return values;
    }

    private Command read(String name, int node) {
        PartKind kind = KINDS.get(name.substring(0, name.lastIndexOf('_')));
        Precision precision = name.endsWith("32") ? Precision.REAL32 : Precision.REAL64;
        if (kind != null && name.endsWith("subscribe")) {
            int part = kind == PartKind.TRANSFORM ? 0 : id();
            int detail = left.isEmpty() ? 0 : id();
            return name.endsWith("_subscribe")
                    ? new PartSubscribe(node, kind, part, detail)
                    : new PartUnsubscribe(node, kind, part, detail);
        }
        if (kind != null && name.endsWith("destroy")) {
            return new PartDestroy(node, kind, id());
        }
        String plain = name.replaceFirst("_real(32|64)$", "_real");
        return name.startsWith("g_")
                ? geometry(plain, node, precision)
                : name.startsWith("o_") ? object(plain, node, precision) : other(name, node);
    }

    private Command other(String name, int node) {
        return switch (name) {
            case "node_index_subscribe" -> new IndexSubscribe(node);
            case "node_create" -> new NodeCreate(node, NodeType.values()[id()], id() == 1);
            case "node_destroy" -> new NodeDestroy(node);
            case "node_subscribe" -> new NodeSubscribe(node, true);
            case "node_unsubscribe" -> new NodeSubscribe(node, false);
            case "node_name_set" -> new NodeName(node, text());
            case "tag_group_create" -> new TagGroupCreate(node, id(), text());
            case "tag_create" -> new Tag(node, id(), id(), text(), tag(id(), left.remove()));
            case "tag_destroy" -> new TagDestroy(node, id(), id());
            case "m_fragment_create" ->
                new FragmentSet(node, id(), fragment(id(), new RecordedArguments(left.remove())));
            case "m_fragment_destroy" -> new FragmentDestroy(node, id());
            case "b_dimensions_set" -> new BitmapSize(node, id(), id(), id());
            case "b_layer_create" -> new BitmapLayerCreate(node, id(), text(), PixelType.values()[id()]);
            case "b_tile_set" -> new TileSet(node, id(), id(), id(), id(), tile(PixelType.values()[id()], array()));
            case "t_language_set" -> new Language(node, text());
            case "t_buffer_create" -> new TextBufferCreate(node, id(), text());
            case "t_text_set" -> new TextEdit(node, id(), whole(), whole(), text());
            case "c_curve_create" -> new CurveCreate(node, id(), text(), id());
            case "c_key_set" ->
                new Key(
                        node,
                        id(),
                        id(),
                        skipOne(() -> new KeyShape(list(), wholes(), list(), real(), list(), wholes())));
            case "c_key_destroy" -> new KeyDestroy(node, id(), id());
            case "a_buffer_create" -> new AudioBufferCreate(node, id(), text(), SampleType.values()[id()], real());
            case "a_block_set" -> new AudioBlock(node, id(), id(), samples(id()));
            case "a_block_clear" -> new AudioBlockClear(node, id(), id());
            case "a_stream_create" -> new StreamCreate(node, id(), text());
            case "a_stream" -> stream(node, id(), time(), id());
            default -> throw new AssertionError(name);
        };
    }

    private Command object(String name, int node, Precision precision) {
        return switch (name) {
            case "o_transform_pos_real" ->
                new Position(node, precision, motion(v -> new Vec3(v.get(0), v.get(1), v.get(2))));
            case "o_transform_rot_real" ->
                new Rotation(node, precision, motion(v -> new Quat(v.get(0), v.get(1), v.get(2), v.get(3))));
            case "o_transform_scale_real" -> new Scale(node, precision, vec3());
            case "o_light_set" -> new Light(node, vec3());
            case "o_link_set" -> new Link(node, id(), id(), text(), id());
            case "o_link_destroy" -> new LinkDestroy(node, id());
            case "o_method_group_create" -> new MethodGroupCreate(node, id(), text());
            case "o_method_create" -> new Method(node, id(), id(), text(), skipOne(this::parameters));
            case "o_method_destroy" -> new MethodDestroy(node, id(), id());
            case "o_anim_run" ->
                new AnimationRun(
                        node, id(), time(), skipOne(() -> new Playback(list(), list(), list(), list(), list())));
            case "o_hide" -> new Hide(node, id() != 0);
            default -> throw new AssertionError(name);
        };
    }

    private Command geometry(String name, int node, Precision precision) {
        return switch (name) {
            case "g_layer_create" -> new GeometryLayerCreate(node, id(), text(), layerType(id()), whole(), real());
            case "g_vertex_set_xyz_real" -> element(node, LayerType.VERTEX_XYZ, precision);
            case "g_vertex_set_uint32" -> element(node, LayerType.VERTEX_UINT32, precision);
            case "g_vertex_set_real" -> element(node, LayerType.VERTEX_REAL, precision);
            case "g_polygon_set_corner_uint32" -> element(node, LayerType.CORNER_UINT32, precision);
            case "g_polygon_set_corner_real" -> element(node, LayerType.CORNER_REAL, precision);
            case "g_polygon_set_face_uint8" -> element(node, LayerType.FACE_UINT8, precision);
            case "g_polygon_set_face_uint32" -> element(node, LayerType.FACE_UINT32, precision);
            case "g_polygon_set_face_real" -> element(node, LayerType.FACE_REAL, precision);
            case "g_vertex_delete_real" -> new VertexDelete(node, precision, id());
            case "g_polygon_delete" -> new PolygonDelete(node, id());
            case "g_crease_set_vertex" -> new VertexCrease(node, text(), whole());
            case "g_crease_set_edge" -> new EdgeCrease(node, text(), whole());
            case "g_bone_create" -> new Bone(node, id(), text(), text(), id(), vec3(), text(), text(), text());
            case "g_bone_destroy" -> new BoneDestroy(node, id());
            default -> throw new AssertionError(name);
        };
    }

    private static Fragment fragment(int type, RecordedArguments in) {
        return switch (type) {
            case 0 -> new Fragment.Color(in.vec3());
            case 1 ->
                new Fragment.Lighting(Fragment.Lighting.Type.values()[in.id()], in.real(), in.id(), in.channels());
            case 2 -> new Fragment.Reflection(in.real());
            case 3 -> new Fragment.Transparency(in.real(), in.real());
            case 4 -> new Fragment.Volume(in.real(), in.vec3());
            case 5 -> new Fragment.View();
            case 6 -> new Fragment.Geometry(in.channels());
            case 7 -> new Fragment.Texture(in.id(), in.channels(), in.id() != 0, in.id());
            case 8 -> new Fragment.Noise(Fragment.Noise.Type.values()[in.id()], in.id());
            case 9 -> new Fragment.Blender(Fragment.Blender.Type.values()[in.id()], in.id(), in.id(), in.id());
            case 10 -> new Fragment.Clamp(in.id() != 0, in.vec3(), in.id());
            case 11 -> new Fragment.Matrix(in.list(), in.id());
            case 12 ->
                new Fragment.Ramp(
                        Fragment.Ramp.Type.values()[in.id()],
                        Fragment.Ramp.Channel.values()[in.id()],
                        in.id(),
                        in.skipOne(in::points));
            case 13 -> new Fragment.Animation(in.text());
            case 14 -> new Fragment.Alternative(in.id(), in.id());
            default -> new Fragment.Output(in.text(), in.id(), in.id());
        };
    }

    private static TagValue tag(int type, JsonNode value) {
        RecordedArguments in = new RecordedArguments(value);
        return switch (type) {
            case 0 -> new TagValue.Flag(value.asBoolean());
            case 1 -> new TagValue.Unsigned(value.asLong());
            case 2 -> new TagValue.Real(value.asDouble());
            case 3 -> new TagValue.Text(value.asText());
            case 4 -> new TagValue.Vector(in.vec3());
            case 5 -> new TagValue.NodeReference(value.asInt());
            case 6 -> new TagValue.Animation(in.id(), in.whole(), in.whole());
            default ->
                new TagValue.Blob(Scalar.UINT8.pack(
                        reals(value).stream().mapToDouble(x -> x).toArray()));
        };
    }

    private static Tile tile(PixelType type, double[] values) {
        return type == PixelType.UINT1 ? new Tile(type, Scalar.UINT8.pack(values)) : Tile.of(type, values);
    }

    private static LayerType layerType(int code) {
        return LayerType.values()[code < 128 ? code : code - 128 + LayerType.CORNER_UINT32.ordinal()];
    }

    private Command stream(int node, int stream, Timestamp time, int type) {
        return new StreamBlock(node, stream, time, real(), samples(type));
    }

    /** The C API keeps a 24-bit sample in the high bits of 32. */
    private Samples samples(int code) {
        SampleType type = SampleType.values()[code];
        return Samples.of(
                type,
                DoubleStream.of(array())
                        .map(x -> type == SampleType.INT24 ? Math.floor(x / 256) : x)
                        .toArray());
    }

    private Command element(int node, LayerType type, Precision precision) {
        return Elements.from(
                        node,
                        id(),
                        type,
                        id(),
                        DoubleStream.generate(this::real).limit(type.width()).toArray())
                .in(precision);
    }

    private List<Parameter> parameters() {
        JsonNode types = left.remove();
        JsonNode names = left.remove();
        return IntStream.range(0, types.size())
                .mapToObj(i -> new Parameter(
                        Parameter.Type.values()[types.get(i).asInt()],
                        names.get(i).asText()))
                .toList();
    }

    private List<Fragment.Ramp.Point> points() {
        List<Fragment.Ramp.Point> points = new ArrayList<>();
        for (JsonNode point : left.remove()) {
            RecordedArguments in = new RecordedArguments(point);
            points.add(new Fragment.Ramp.Point(in.real(), in.vec3()));
        }
        return points;
    }

    private <V> Motion<V> motion(Function<List<Double>, V> maker) {
        Supplier<V> term = () -> Optional.of(list())
                .filter(values -> !values.isEmpty())
                .map(maker)
                .orElse(null);
        return new Motion<>(time(), term.get(), term.get(), term.get(), term.get(), real());
    }

    /** Passes over a count, which the records leave to their lists. */
    private <T> T skipOne(Supplier<T> rest) {
        left.remove();
        return rest.get();
    }

    private Fragment.Channels channels() {
        return new Fragment.Channels(text(), text(), text());
    }

    private Timestamp time() {
        return new Timestamp(whole(), whole());
    }

    private Vec3 vec3() {
        return new Vec3(real(), real(), real());
    }

    private double[] array() {
        return list().stream().mapToDouble(x -> x).toArray();
    }

    private List<Long> wholes() {
        return list().stream().map(Double::longValue).toList();
    }

    private List<Double> list() {
        return reals(left.remove());
    }

    private static List<Double> reals(JsonNode array) {
        return array.valueStream().map(JsonNode::asDouble).toList();
    }

    private int id() {
        long id = whole();
        return id == 0xffff ? Command.ANY : (int) id;
    }

    private long whole() {
        return left.remove().asLong();
    }

    private double real() {
        return left.remove().asDouble();
    }

    private String text() {
        return left.remove().asText();
    }
}
