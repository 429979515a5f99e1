package verse.wire;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.BufferOverflowException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;
import verse.wire.GeometryCommand.PolygonDelete;
import verse.wire.GeometryCommand.VertexDelete;

/** The bytes of one vertex or polygon value: code, node, layer, id, values. Constants are in the order of their codes. */
enum ElementLayout {
    XYZ_32(LayerType.VERTEX_XYZ, Precision.REAL32),
    XYZ_64(LayerType.VERTEX_XYZ, Precision.REAL64),
    VERTEX_UINT32(LayerType.VERTEX_UINT32, Precision.REAL64),
    VERTEX_REAL_64(LayerType.VERTEX_REAL, Precision.REAL64),
    VERTEX_REAL_32(LayerType.VERTEX_REAL, Precision.REAL32),
    CORNER_UINT32(LayerType.CORNER_UINT32, Precision.REAL64),
    CORNER_REAL_64(LayerType.CORNER_REAL, Precision.REAL64),
    CORNER_REAL_32(LayerType.CORNER_REAL, Precision.REAL32),
    FACE_UINT8(LayerType.FACE_UINT8, Precision.REAL64),
    FACE_UINT32(LayerType.FACE_UINT32, Precision.REAL64),
    FACE_REAL_64(LayerType.FACE_REAL, Precision.REAL64),
    FACE_REAL_32(LayerType.FACE_REAL, Precision.REAL32);

    private static final int ADDRESS_BYTES = Codec.ELEMENT_ADDRESS_BYTES;

    private static final int ID_OFFSET = 7;
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
    private static final int FIRST_CODE = 0x32;
    private static final List<ElementLayout> ALL = List.of(values());

    private final LayerType type;
    private final Precision precision;
    private final Scalar scalar;

    ElementLayout(LayerType type, Precision precision) {
        this.type = type;
        this.precision = precision;
        this.scalar = type.scalar(precision);
    }

    static @Nullable ElementLayout forCode(int code) {
        return code >= FIRST_CODE && code < FIRST_CODE + ALL.size() ? ALL.get(code - FIRST_CODE) : null;
    }

    static ElementLayout of(LayerType type, Precision precision) {
        int index = 0;
        while (ALL.get(index).type != type || ALL.get(index).precision != precision) {
            index++;
        }
        return ALL.get(index);
    }

    int code() {
        return FIRST_CODE + ordinal();
    }

    /** The code of the 64-bit form, under which both widths of a value are merged. */
    int mergeCode() {
        return of(type, Precision.REAL64).code();
    }

    int size() {
        return ADDRESS_BYTES + type.width() * scalar.bytes;
    }

    void write(ByteBuffer out, Elements elements, int start, int end) {
        int size = size();
        int width = type.width();
        if (out.remaining() < (end - start) * size) {
            throw new BufferOverflowException();
        }
        long prefix =
                (long) code() << 56 | Integer.toUnsignedLong(elements.node()) << 24 | (elements.part() & 0xffffL) << 8;
        byte[] bytes = out.array();
        int at = out.arrayOffset() + out.position();
        for (int i = start; i < end; i++, at += size) {
            LONGS.set(bytes, at, prefix);
            INTS.set(bytes, at + ID_OFFSET, elements.ids[i]);
            for (int component = 0; component < width; component++) {
                put(bytes, at + ADDRESS_BYTES + component * scalar.bytes, elements.values[i * width + component]);
            }
        }
        out.position(at - out.arrayOffset());
    }

    void writeDelete(ByteBuffer out, int node, int layer, int id) {
        out.put((byte) code()).putInt(node).putShort((short) layer).putInt(id);
        for (int i = 0; i < type.width(); i++) {
            scalar.write(out, deleteMarker());
        }
    }

    /** Reads a deletion, or as many elements of one layer as follow each other. */
    Command read(ByteBuffer in) {
        int size = size();
        int width = type.width();
        byte[] bytes = in.array();
        int start = in.arrayOffset() + in.position();
        int fitting = in.remaining() / size;
        if (fitting == 0) {
            throw new BufferUnderflowException();
        }
        long prefix = (long) LONGS.get(bytes, start) >>> Byte.SIZE;
        int node = (int) (prefix >>> Short.SIZE);
        int layer = (int) prefix & 0xffff;
        int count = 1;
        while (count < fitting && (long) LONGS.get(bytes, start + count * size) >>> Byte.SIZE == prefix) {
            count++;
        }
        int[] ids = new int[count];
        double[] values = new double[count * width];
        int markedValues =
                type == LayerType.VERTEX_XYZ ? 3 : this == CORNER_UINT32 && layer == Elements.POLYGON_LAYER ? 1 : 0;
        double marker = deleteMarker();
        int read = 0;
        for (boolean deletes = false; read < count && !deletes; read += deletes ? 0 : 1) {
            int at = start + read * size;
            ids[read] = (int) INTS.get(bytes, at + ID_OFFSET);
            for (int component = 0; component < width; component++) {
                double value = get(bytes, at + ADDRESS_BYTES + component * scalar.bytes);
                values[read * width + component] = value;
                deletes |= value == marker && component < markedValues;
            }
        }
        in.position(in.position() + Math.max(1, read) * size);
        if (read == 0) {
            return type.isPerVertex() ? new VertexDelete(node, precision, ids[0]) : new PolygonDelete(node, ids[0]);
        }
        Elements run = new Elements(node, layer, type, precision, ids, values);
        return read == count ? run : run.slice(0, read);
    }

    /** The same as {@link Scalar#read}, without a buffer's bookkeeping for each number. */
    private double get(byte[] bytes, int at) {
        if (scalar == Scalar.REAL32) {
            return Float.intBitsToFloat((int) INTS.get(bytes, at));
        }
        if (scalar == Scalar.UINT32) {
            return (double) Integer.toUnsignedLong((int) INTS.get(bytes, at));
        }
        return scalar == Scalar.UINT8
                ? bytes[at] & 0xff
                : Double.longBitsToDouble(Long.rotateLeft((long) LONGS.get(bytes, at), 32));
    }

    private void put(byte[] bytes, int at, double value) {
        if (scalar == Scalar.REAL32) {
            INTS.set(bytes, at, Float.floatToRawIntBits((float) value));
        } else if (scalar == Scalar.UINT32) {
            INTS.set(bytes, at, (int) (long) value);
        } else if (scalar == Scalar.UINT8) {
            bytes[at] = (byte) (int) value;
        } else {
            LONGS.set(bytes, at, Long.rotateLeft(Double.doubleToRawLongBits(value), 32));
        }
    }

    private double deleteMarker() {
        return switch (scalar) {
            case REAL32 -> Float.MAX_VALUE;
            case REAL64 -> Double.MAX_VALUE;
            default -> Elements.NO_CORNER;
        };
    }
}
