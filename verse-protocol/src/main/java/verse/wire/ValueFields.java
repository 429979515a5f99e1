package verse.wire;

import static verse.wire.Fields.BOOL;
import static verse.wire.Fields.ID16;
import static verse.wire.Fields.ID32;
import static verse.wire.Fields.LABEL;
import static verse.wire.Fields.REAL;
import static verse.wire.Fields.TIME;
import static verse.wire.Fields.U32;
import static verse.wire.Fields.U8;
import static verse.wire.Fields.VEC3;
import static verse.wire.Fields.choice;
import static verse.wire.Fields.lenientChoice;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import verse.wire.AudioCommand.StreamBlock;

/** The bytes of the compound values inside commands. */
final class ValueFields {
    static final Field<?> TAG = Fields.union(
            new Struct<>(TagValue.Flag.class, BOOL),
            new Struct<>(TagValue.Unsigned.class, U32),
            new Struct<>(TagValue.Real.class, REAL),
            new Struct<>(TagValue.Text.class, Fields.text(499)),
            new Struct<>(TagValue.Vector.class, VEC3),
            new Struct<>(TagValue.NodeReference.class, ID32),
            new Struct<>(TagValue.Animation.class, ID32, U32, U32),
            new Struct<>(TagValue.Blob.class, Fields.sized(0, 500)));

    private static final Field<?> CHANNELS = new Struct<>(Fragment.Channels.class, LABEL, LABEL, LABEL);

    static final Field<?> FRAGMENT = Fields.union(
            new Struct<>(Fragment.Color.class, VEC3),
            new Struct<>(Fragment.Lighting.class, lenientChoice(Fragment.Lighting.Type.class), REAL, ID32, CHANNELS),
            new Struct<>(Fragment.Reflection.class, REAL),
            new Struct<>(Fragment.Transparency.class, REAL, REAL),
            new Struct<>(Fragment.Volume.class, REAL, VEC3),
            new Struct<>(Fragment.View.class),
            new Struct<>(Fragment.Geometry.class, CHANNELS),
            new Struct<>(Fragment.Texture.class, ID32, CHANNELS, BOOL, ID16),
            new Struct<>(Fragment.Noise.class, lenientChoice(Fragment.Noise.Type.class), ID16),
            new Struct<>(Fragment.Blender.class, lenientChoice(Fragment.Blender.Type.class), ID16, ID16, ID16),
            new Struct<>(Fragment.Clamp.class, BOOL, VEC3, ID16),
            new Struct<>(Fragment.Matrix.class, Fields.list(REAL, 16), ID16),
            new Struct<>(
                    Fragment.Ramp.class,
                    lenientChoice(Fragment.Ramp.Type.class),
                    lenientChoice(Fragment.Ramp.Channel.class),
                    ID16,
                    Fields.counted(new Struct<>(Fragment.Ramp.Point.class, REAL, VEC3))),
            new Struct<>(Fragment.Animation.class, LABEL),
            new Struct<>(Fragment.Alternative.class, ID16, ID16),
            new Struct<>(Fragment.Output.class, LABEL, ID16, ID16));

    static final Field<?> PARAMETERS =
            Fields.counted(new Struct<>(Parameter.class, choice(Parameter.Type.class), Fields.LONG_TEXT));

    static final Field<Tile> TILE = Field.of(
            in -> {
                PixelType type = Fields.at(PixelType.values(), U8.read(in));
                return new Tile(type, Fields.readBytes(in, type.tileBytes()));
            },
            (out, tile) -> out.put((byte) tile.type().ordinal()).put(tile.packed().array));

    static final Field<Samples> SAMPLES = Field.of(
            in -> readSamples(in, U8.read(in)),
            (out, samples) -> out.put((byte) samples.type().ordinal()).put(samples.packed().array));

    /** Unlike the record, the wire has the frequency between the sample type and the samples. */
    static final Field<StreamBlock> STREAM_BLOCK = Field.of(
            in -> {
                int node = ID32.read(in);
                int stream = ID16.read(in);
                Timestamp time = TIME.read(in);
                int type = U8.read(in);
                return new StreamBlock(node, stream, time, REAL.read(in), readSamples(in, type));
            },
            (out, block) -> {
                ID32.write(out, block.node());
                ID16.write(out, block.part());
                TIME.write(out, block.time());
                U8.write(out, block.samples().type().ordinal());
                REAL.write(out, block.frequency());
                out.put(block.samples().packed().array);
            });

    private static final List<Field<KeyShape>> KEYS = IntStream.rangeClosed(1, CurveCommand.MAX_DIMENSIONS)
            .mapToObj(ValueFields::key)
            .toList();

    static final Field<KeyShape> KEY =
            Field.of(in -> KEYS.get(dimensions(U8.read(in)) - 1).read(in), (out, key) -> {
                U8.write(out, dimensions(key.value().size()));
                KEYS.get(key.value().size() - 1).write(out, key);
            });

    static final Field<Playback> PLAYBACK = Field.of(ValueFields::readPlayback, ValueFields::writePlayback);

    private ValueFields() {}

    /** A time, a mask of the terms that are present, and those terms. */
    static <V> Field<Motion<V>> motion(Field<V> term, Scalar scalar) {
        return Field.of(
                in -> {
                    Timestamp time = TIME.read(in);
                    int mask = in.get();
                    return new Motion<>(
                            time,
                            term.read(in),
                            (mask & 1) == 0 ? null : term.read(in),
                            (mask & 2) == 0 ? null : term.read(in),
                            (mask & 4) == 0 ? null : term.read(in),
                            (mask & 8) == 0 ? 0 : scalar.read(in));
                },
                (out, motion) -> {
                    TIME.write(out, motion.time());
                    int maskAt = out.position();
                    term.write(out.put((byte) 0), motion.value());
                    int mask = writeIfPresent(out, term, motion.speed(), 1)
                            + writeIfPresent(out, term, motion.acceleration(), 2)
                            + writeIfPresent(out, term, motion.dragNormal(), 4);
                    if (motion.drag() != 0) {
                        scalar.write(out, motion.drag());
                        mask |= 8;
                    }
                    out.put(maskAt, (byte) mask);
                });
    }

    private static <V> int writeIfPresent(ByteBuffer out, Field<V> term, @Nullable V value, int bit) {
        if (value == null) {
            return 0;
        }
        term.write(out, value);
        return bit;
    }

    private static Samples readSamples(ByteBuffer in, int typeCode) {
        SampleType type = Fields.at(SampleType.values(), typeCode);
        return new Samples(type, Fields.readBytes(in, type.blockBytes()));
    }

    private static Field<KeyShape> key(int dimensions) {
        Field<?> reals = Fields.list(REAL, dimensions);
        Field<?> shares = Fields.list(U32, dimensions);
        return new Struct<>(KeyShape.class, reals, shares, reals, REAL, reals, shares);
    }

    private static int dimensions(int count) {
        if (count < 1 || count > CurveCommand.MAX_DIMENSIONS) {
            throw new IllegalArgumentException("must have 1 to 4 dimensions, not " + count);
        }
        return count;
    }

    private static Playback readPlayback(ByteBuffer in) {
        int dimensions = dimensions(U8.read(in));
        Field<List<Double>> term = Fields.list(REAL, dimensions);
        int mask = U8.read(in);
        List<Double> position = term.read(in);
        List<Double> speed = (mask & 1) == 0 ? List.of() : term.read(in);
        List<Double> acceleration = (mask & 2) == 0 ? List.of() : term.read(in);
        List<Double> scale = (mask & 4) == 0 ? List.of() : term.read(in);
        // The original writes mask 7 before all five terms. The fifth shows as bytes that start no command.
        boolean unannounced =
                mask == 7 && in.remaining() >= dimensions * Double.BYTES && !Codec.isCode(in.get(in.position()));
        List<Double> scaleSpeed = (mask & 8) != 0 || unannounced ? term.read(in) : List.of();
        return new Playback(position, speed, acceleration, scale, scaleSpeed);
    }

    private static void writePlayback(ByteBuffer out, Playback playback) {
        int dimensions = dimensions(playback.position().size());
        Field<List<Double>> term = Fields.list(REAL, dimensions);
        int maskAt = out.put((byte) dimensions).position();
        term.write(out.put((byte) 0), playback.position());
        int mask = 0;
        int bit = 1;
        for (List<Double> values :
                List.of(playback.speed(), playback.acceleration(), playback.scale(), playback.scaleSpeed())) {
            mask |= writeIfPresent(out, term, values.isEmpty() ? null : values, bit);
            bit <<= 1;
        }
        out.put(maskAt, (byte) mask);
    }
}
