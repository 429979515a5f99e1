package verse.wire;

import static verse.wire.Fields.BOOL;
import static verse.wire.Fields.ID16;
import static verse.wire.Fields.ID32;
import static verse.wire.Fields.LABEL;
import static verse.wire.Fields.LONG_TEXT;
import static verse.wire.Fields.NAME;
import static verse.wire.Fields.REAL;
import static verse.wire.Fields.TIME;
import static verse.wire.Fields.U16;
import static verse.wire.Fields.U32;
import static verse.wire.Fields.U8;
import static verse.wire.Fields.VEC3;
import static verse.wire.Fields.choice;
import static verse.wire.Struct.filler;
import static verse.wire.Struct.implied;
import static verse.wire.Struct.marker;
import static verse.wire.Struct.outOfRange;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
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
import verse.wire.GeometryCommand.VertexCrease;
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
import verse.wire.ObjectCommand.MethodCall;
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

/**
 * The bytes of every command but {@link Elements}. Where commands share a code, the one with a marker comes first and
 * the first that matches is taken.
 */
final class CommandLayouts {
    static final int TEXT_EDIT = 0x63;

    private static final int UNMERGED = 0;
    private static final Field<?> NO_NAME = marker(LABEL, "");
    private static final Field<?> NO_TYPE = filler(U8, 0xff);
    private static final Field<?> NO_REAL = filler(REAL, Double.MAX_VALUE);
    private static final Field<?> NO_ID = filler(ID32, Command.NONE);
    private static final Field<?> NO_LABEL = filler(LABEL, "");

    private final List<Layout> all = new ArrayList<>();

    private CommandLayouts() {}

    static List<Layout> all() {
        CommandLayouts layouts = new CommandLayouts();
        layouts.nodes();
        layouts.transforms(0x20, Precision.REAL32, Scalar.REAL32);
        layouts.transforms(0x23, Precision.REAL64, Scalar.REAL64);
        layouts.objects();
        layouts.geometry();
        layouts.materialsAndBitmaps();
        layouts.textAndCurves();
        layouts.audio();
        return layouts.all;
    }

    private void nodes() {
        add(0x09, 5, IndexSubscribe.class, ID32);
        add(0x0a, 5, NodeDestroy.class, ID32, outOfRange(NodeType.values().length), NO_TYPE);
        add(0x0a, 5, NodeCreate.class, ID32, choice(NodeType.class), BOOL);
        add(0x0b, 5, NodeSubscribe.class, ID32, BOOL);
        destroy(0x10, PartKind.TAG_GROUP);
        add(0x10, 7, TagGroupCreate.class, ID32, ID16, NAME);
        subscription(0x11, PartKind.TAG_GROUP);
        add(0x12, 9, TagDestroy.class, ID32, ID16, ID16, NO_LABEL, outOfRange(8));
        add(0x12, 9, Tag.class, ID32, ID16, ID16, LABEL, ValueFields.TAG);
        add(0x13, 5, NodeName.class, ID32, LONG_TEXT);
    }

    private void transforms(int code, Precision precision, Scalar scalar) {
        add(code, 5, Position.class, ID32, implied(precision), ValueFields.motion(Fields.vec3(scalar), scalar));
        add(code + 1, 5, Rotation.class, ID32, implied(precision), ValueFields.motion(Fields.quat(scalar), scalar));
        add(code + 2, 5, Scale.class, ID32, implied(precision), Fields.vec3(scalar));
    }

    private void objects() {
        Field<?> transform = implied(PartKind.TRANSFORM);
        add(0x26, 5, PartUnsubscribe.class, ID32, transform, implied(0), U8, marker(BOOL, false));
        add(0x26, 5, PartSubscribe.class, ID32, transform, implied(0), U8, filler(BOOL, true));
        add(0x27, 5, Light.class, ID32, VEC3);
        add(0x28, 7, LinkDestroy.class, ID32, ID16, NO_ID, NO_LABEL, NO_ID, marker(BOOL, false));
        add(0x28, 7, Link.class, ID32, ID16, ID32, LABEL, ID32, filler(BOOL, true));
        destroy(0x29, PartKind.METHOD_GROUP);
        add(0x29, 7, MethodGroupCreate.class, ID32, ID16, NAME);
        subscription(0x2a, PartKind.METHOD_GROUP);
        add(0x2b, 9, MethodDestroy.class, ID32, ID16, ID16, NO_NAME, NO_TYPE);
        add(0x2b, 9, Method.class, ID32, ID16, ID16, Fields.nonEmpty(LONG_TEXT), ValueFields.PARAMETERS);
        add(0x2c, UNMERGED, MethodCall.class, ID32, ID16, ID16, ID32, Fields.sized(2, Codec.MAX_COMMAND_BYTES));
        add(0x2d, 7, AnimationRun.class, ID32, ID16, TIME, ValueFields.PLAYBACK);
        add(0x2e, 5, Hide.class, ID32, BOOL);
    }

    private void geometry() {
        destroy(0x30, PartKind.GEOMETRY_LAYER, NO_TYPE, NO_ID, NO_REAL);
        add(
                0x30,
                7,
                GeometryLayerCreate.class,
                ID32,
                ID16,
                NAME,
                choice(LayerType.class, type -> type.code),
                U32,
                REAL);
        layerSubscription(0x31, PartKind.GEOMETRY_LAYER, Precision.values().length);
        add(0x3e, 5, VertexCrease.class, ID32, LABEL, U32);
        add(0x3f, 5, EdgeCrease.class, ID32, LABEL, U32);
        Field<?> noBone = filler(ID16, Command.NONE);
        Field<?> nowhere = filler(VEC3, new Vec3(Double.MAX_VALUE, Double.MAX_VALUE, Double.MAX_VALUE));
        add(0x40, 7, BoneDestroy.class, ID32, ID16, NO_NAME, NO_LABEL, noBone, nowhere, NO_LABEL, NO_LABEL, NO_LABEL);
        add(0x40, 7, Bone.class, ID32, ID16, NAME, LABEL, ID16, VEC3, LABEL, LABEL, LABEL);
    }

    private void materialsAndBitmaps() {
        add(0x44, 7, FragmentDestroy.class, ID32, ID16, outOfRange(16));
        add(0x44, 7, FragmentSet.class, ID32, ID16, ValueFields.FRAGMENT);
        add(0x50, 5, BitmapSize.class, ID32, U16, U16, U16);
        destroy(0x51, PartKind.BITMAP_LAYER, NO_TYPE);
        add(0x51, 7, BitmapLayerCreate.class, ID32, ID16, NAME, choice(PixelType.class));
        layerSubscription(0x52, PartKind.BITMAP_LAYER, 0xff);
        add(0x53, 13, TileSet.class, ID32, ID16, U16, U16, U16, ValueFields.TILE);
    }

    private void textAndCurves() {
        add(0x60, 5, Language.class, ID32, LONG_TEXT);
        destroy(0x61, PartKind.TEXT_BUFFER);
        add(0x61, 7, TextBufferCreate.class, ID32, ID16, NAME);
        subscription(0x62, PartKind.TEXT_BUFFER);
        Field<?> order = filler(U16, 0);
        add(TEXT_EDIT, UNMERGED, TextEdit.class, ID32, ID16, U32, U32, order, Fields.terminated(TextEdit.MAX_BYTES));
        destroy(0x80, PartKind.CURVE, NO_TYPE);
        add(0x80, 7, CurveCreate.class, ID32, ID16, NAME, U8);
        subscription(0x81, PartKind.CURVE);
        add(0x82, 11, KeyDestroy.class, ID32, ID16, ID32, marker(U8, 0));
        add(0x82, 11, Key.class, ID32, ID16, ID32, ValueFields.KEY);
    }

    private void audio() {
        destroy(0xa0, PartKind.AUDIO_BUFFER, NO_TYPE, NO_REAL);
        add(0xa0, 7, AudioBufferCreate.class, ID32, ID16, NAME, choice(SampleType.class), REAL);
        subscription(0xa1, PartKind.AUDIO_BUFFER);
        add(0xa2, 11, AudioBlockClear.class, ID32, ID16, ID32, outOfRange(SampleType.values().length));
        add(0xa2, 11, AudioBlock.class, ID32, ID16, ID32, ValueFields.SAMPLES);
        destroy(0xa3, PartKind.AUDIO_STREAM);
        add(0xa3, 7, StreamCreate.class, ID32, ID16, NAME);
        subscription(0xa4, PartKind.AUDIO_STREAM);
        // The original merges a stream's waiting blocks, which drops sound whenever two are sent together.
        Field<Command> block = ValueFields.STREAM_BLOCK.map(read -> read, StreamBlock.class::cast);
        all.add(new Layout(0xa5, UNMERGED, StreamBlock.class, command -> true, block));
    }

    private void destroy(int code, PartKind kind, Field<?>... fillers) {
        Stream<Field<?>> head = Stream.of(ID32, implied(kind), ID16, NO_NAME);
        add(code, 7, PartDestroy.class, Stream.concat(head, Stream.of(fillers)).toArray(Field<?>[]::new));
    }

    private void subscription(int code, PartKind kind) {
        add(code, 7, PartUnsubscribe.class, ID32, implied(kind), ID16, implied(0), marker(BOOL, false));
        add(code, 7, PartSubscribe.class, ID32, implied(kind), ID16, implied(0), filler(BOOL, true));
    }

    private void layerSubscription(int code, PartKind kind, int details) {
        add(code, 7, PartUnsubscribe.class, ID32, implied(kind), ID16, implied(0), outOfRange(details));
        add(code, 7, PartSubscribe.class, ID32, implied(kind), ID16, U8);
    }

    private <R extends Record & Command> void add(int code, int addressBytes, Class<R> type, Field<?>... fields) {
        all.add(Layout.of(code, addressBytes, type, fields));
    }
}
