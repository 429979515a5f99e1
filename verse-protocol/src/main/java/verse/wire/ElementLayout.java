package verse.wire;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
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

    static final int ADDRESS_BYTES = 11;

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

    void write(ByteBuffer out, Elements elements, int index) {
        writeAddress(out, elements.node(), elements.part(), elements.id(index));
        for (int i = 0; i < type.width(); i++) {
            scalar.write(out, elements.value(index, i));
        }
    }

    void writeDelete(ByteBuffer out, int node, int layer, int id) {
        writeAddress(out, node, layer, id);
        for (int i = 0; i < type.width(); i++) {
            scalar.write(out, deleteMarker());
        }
    }

    /** Reads a deletion, or as many elements of one layer as follow each other. */
    Command read(ByteBuffer in) {
        int size = ADDRESS_BYTES + type.width() * scalar.bytes;
        int start = in.position();
        if (in.remaining() < size) {
            throw new BufferUnderflowException();
        }
        int node = in.getInt(start + 1);
        int layer = in.getChar(start + 5);
        int count = 1;
        for (int at = start + size; at + size <= in.limit() && samePrefix(in, start, at); at += size) {
            count++;
        }
        int[] ids = new int[count];
        double[] values = new double[count * type.width()];
        for (int i = 0; i < count; i++) {
            ids[i] = in.position(start + i * size + 7).getInt();
            if (readValues(in, layer, values, i * type.width())) {
                continue;
            }
            if (i == 0) {
                return type.isPerVertex() ? new VertexDelete(node, precision, ids[0]) : new PolygonDelete(node, ids[0]);
            }
            in.position(start + i * size);
            return new Elements(node, layer, type, precision, ids, values).slice(0, i);
        }
        return new Elements(node, layer, type, precision, ids, values);
    }

    /** Returns false if the values mark a deletion. */
    private boolean readValues(ByteBuffer in, int layer, double[] values, int at) {
        for (int i = 0; i < type.width(); i++) {
            values[at + i] = scalar.read(in);
        }
        double marker = deleteMarker();
        if (type == LayerType.VERTEX_XYZ) {
            return values[at] != marker && values[at + 1] != marker && values[at + 2] != marker;
        }
        return this != CORNER_UINT32 || layer != Elements.POLYGON_LAYER || values[at] != marker;
    }

    private static boolean samePrefix(ByteBuffer in, int first, int other) {
        return in.getLong(first) >>> Byte.SIZE == in.getLong(other) >>> Byte.SIZE;
    }

    private double deleteMarker() {
        return switch (scalar) {
            case REAL32 -> Float.MAX_VALUE;
            case REAL64 -> Double.MAX_VALUE;
            default -> Elements.NO_CORNER;
        };
    }

    private void writeAddress(ByteBuffer out, int node, int layer, int id) {
        out.put((byte) code()).putInt(node).putShort((short) layer).putInt(id);
    }
}
