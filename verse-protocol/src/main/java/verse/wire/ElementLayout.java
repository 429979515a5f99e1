package verse.wire;

import java.nio.BufferOverflowException;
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

    private static final int ADDRESS_BYTES = Codec.ELEMENT_ADDRESS_BYTES;

    private static final int ID_OFFSET = 7;
    private static final int FIRST_CODE = 0x32;
    private static final List<ElementLayout> ALL = List.of(values());

    final LayerType type;
    final Precision precision;
    private final Scalar scalar;
    private final int width;
    private final int size;

    @SuppressWarnings("ImmutableEnumChecker") // Its fields are final.
    private final Column column;

    ElementLayout(LayerType type, Precision precision) {
        this.type = type;
        this.precision = precision;
        this.scalar = type.scalar(precision);
        this.width = type.width();
        this.size = ADDRESS_BYTES + width * scalar.bytes;
        this.column = Column.of(scalar, size, width);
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
        return size;
    }

    void write(ByteBuffer out, Elements elements, int start, int end) {
        if (out.remaining() < (end - start) * size) {
            throw new BufferOverflowException();
        }
        write(out.array(), out.arrayOffset() + out.position(), elements, start, end);
        out.position(out.position() + (end - start) * size);
    }

    void write(byte[] bytes, int at, Elements elements, int start, int end) {
        writeAddresses(bytes, at, elements, start, end);
        for (int component = 0; component < width; component++) {
            int to = at + ADDRESS_BYTES + component * scalar.bytes;
            column.write(bytes, to, elements.values, start * width + component, end * width);
        }
    }

    private void writeAddresses(byte[] bytes, int at, Elements elements, int start, int end) {
        int head = code() << 24 | elements.node() >>> 8;
        int tail = elements.node() << 24 | (elements.part() & 0xffff) << 8;
        int[] ids = elements.ids;
        for (int i = start, to = at; i < end; i++, to += size) {
            Column.putWord(bytes, to, head);
            Column.putWord(bytes, to + Integer.BYTES, tail);
            Column.putWord(bytes, to + ID_OFFSET, ids[i]);
        }
    }

    void writeDelete(ByteBuffer out, int node, int layer, int id) {
        out.put((byte) code()).putInt(node).putShort((short) layer).putInt(id);
        for (int i = 0; i < type.width(); i++) {
            scalar.write(out, deleteMarker());
        }
    }

    /** Reads a deletion, or as many elements of one layer as follow each other. */
    Command read(ByteBuffer in) {
        byte[] bytes = in.array();
        int start = in.arrayOffset() + in.position();
        int fitting = in.remaining() / size;
        if (fitting == 0) {
            throw new BufferUnderflowException();
        }
        int node = Column.word(bytes, start + 1);
        int layer = Column.word(bytes, start + 3) & 0xffff;
        boolean isBase = type == LayerType.VERTEX_XYZ || (this == CORNER_UINT32 && layer == Elements.POLYGON_LAYER);
        // What follows a deletion is read in the next call, so reading it now would be in vain.
        boolean mayDelete = isBase
                && Column.word(bytes, start + ADDRESS_BYTES)
                        == (scalar == Scalar.REAL32 ? Float.floatToRawIntBits(Float.MAX_VALUE) : -1);
        int[] ids = readIds(bytes, start, mayDelete ? 1 : countAlike(bytes, start, fitting));
        double[] values = new double[ids.length * width];
        for (int component = 0; component < width; component++) {
            column.read(bytes, start + ADDRESS_BYTES + component * scalar.bytes, values, component);
        }
        int read = isBase ? find(values, deleteMarker(), this == CORNER_UINT32 ? width : 1) / width : ids.length;
        in.position(in.position() + Math.max(1, read) * size);
        if (read == 0) {
            return type.isPerVertex() ? new VertexDelete(node, precision, ids[0]) : new PolygonDelete(node, ids[0]);
        }
        Elements run = new Elements(node, layer, type, precision, ids, values);
        return read == ids.length ? run : run.slice(0, read);
    }

    /** How many elements have the code, node and layer of the first, to a limit. */
    private int countAlike(byte[] bytes, int start, int limit) {
        int head = Column.word(bytes, start);
        int tail = Column.word(bytes, start + 3);
        int count = 1;
        for (int at = start + size;
                count < limit && ((Column.word(bytes, at) ^ head) | (Column.word(bytes, at + 3) ^ tail)) == 0;
                at += size) {
            count++;
        }
        return count;
    }

    private int[] readIds(byte[] bytes, int start, int count) {
        int[] ids = new int[count];
        for (int i = 0, at = start + ID_OFFSET; i < count; i++, at += size) {
            ids[i] = Column.word(bytes, at);
        }
        return ids;
    }

    /** The first index that holds a value, of those that a step reaches, or else the length. */
    private static int find(double[] values, double wanted, int step) {
        int at = 0;
        while (at < values.length && values[at] != wanted) {
            at += step;
        }
        return at;
    }

    private double deleteMarker() {
        return switch (scalar) {
            case REAL32 -> Float.MAX_VALUE;
            case REAL64 -> Double.MAX_VALUE;
            default -> Elements.NO_CORNER;
        };
    }
}
