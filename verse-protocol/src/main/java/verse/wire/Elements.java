package verse.wire;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.wire.PartCommand.PartContent;

/**
 * Values for any number of vertices or polygons in one geometry layer. Each element is a command of its own on the
 * wire; here they travel together, so that a large mesh costs no object for each vertex.
 */
public final class Elements implements GeometryCommand, PartContent {
    /** The layer that says which vertices exist, and where. */
    public static final int VERTEX_LAYER = 0;

    /** The layer that says which polygons exist, and between which vertices. */
    public static final int POLYGON_LAYER = 1;

    /** The fourth corner of a triangle. */
    public static final double NO_CORNER = 0xffff_ffffL;

    final ElementLayout layout;

    private final int node;
    private final int layer;
    private final LayerType type;
    private final int width;
    private final Precision precision;

    /** Whether the ids are known to count up by one, as in most meshes, which spares many passes over them. */
    private final boolean countsUp;

    final int[] ids;
    final double[] values;

    Elements(int node, int layer, LayerType type, Precision precision, int[] ids, double[] values) {
        this(
                node,
                layer,
                ElementLayout.of(type, type.isReal() ? precision : Precision.REAL64),
                ids,
                values,
                countsUp(ids));
    }

    private Elements(int node, int layer, ElementLayout layout, int[] ids, double[] values, boolean countsUp) {
        this.node = node;
        this.layer = layer;
        this.type = layout.type;
        this.width = type.width();
        this.precision = layout.precision;
        this.layout = layout;
        this.countsUp = countsUp;
        this.ids = ids;
        this.values = values;
    }

    /**
     * Values for the given elements, {@link LayerType#width} for each. The arrays are copied.
     *
     * @throws IllegalArgumentException if the lengths do not fit, or a value is outside the range of a whole-number
     *     type
     */
    public static Elements of(int node, int layer, LayerType type, int[] ids, double[] values) {
        if (values.length != (long) ids.length * type.width()) {
            throw new IllegalArgumentException(
                    type + " takes " + type.width() + " values for each element; " + values.length + " do not fit");
        }
        if (!type.isReal()) {
            Scalar scalar = type.scalar(Precision.REAL64);
            for (double value : values) {
                scalar.checked(value);
            }
        }
        return new Elements(node, layer, type, Precision.REAL64, ids.clone(), values.clone());
    }

    /** Takes over arrays that are known to be in range, and that nobody changes afterwards. */
    @Internal
    public static Elements wrap(int node, int layer, LayerType type, int[] ids, double[] values) {
        return new Elements(node, layer, type, Precision.REAL64, ids, values);
    }

    /**
     * Values for the elements from {@code firstId} on. With {@link #ANY}, the host chooses an id for each new vertex or
     * polygon.
     *
     * @throws IllegalArgumentException if the values do not make whole elements, or one is outside the range of a
     *     whole-number type
     */
    public static Elements from(int node, int layer, LayerType type, int firstId, double... values) {
        int[] ids = new int[values.length / type.width()];
        Arrays.setAll(ids, i -> firstId == ANY ? ANY : firstId + i);
        return of(node, layer, type, ids, values);
    }

    /**
     * Vertices from {@code firstId} on, as x, y and z in metres for each.
     *
     * @throws IllegalArgumentException if the number of coordinates is not a multiple of three
     */
    public static Elements vertices(int node, int firstId, double... xyz) {
        return from(node, VERTEX_LAYER, LayerType.VERTEX_XYZ, firstId, xyz);
    }

    /**
     * Polygons from {@code firstId} on, as always four vertex ids for each, clockwise; a triangle's fourth is
     * {@link #NONE}. So twelve ids are three quads, never four triangles. A host drops a polygon in which an id
     * repeats. {@link Polygons#triangles} and {@link Polygons#quads} name the shape and check the ids.
     *
     * @throws IllegalArgumentException if the number of ids is not a multiple of four
     */
    public static Elements polygons(int node, int firstId, int... corners) {
        double[] values = new double[corners.length];
        Arrays.setAll(values, i -> Integer.toUnsignedLong(corners[i]));
        return from(node, POLYGON_LAYER, LayerType.CORNER_UINT32, firstId, values);
    }

    /** The same values, to travel in another width. */
    public Elements in(Precision wanted) {
        return wanted == precision || !type.isReal()
                ? this
                : new Elements(node, layer, ElementLayout.of(type, wanted), ids, values, countsUp);
    }

    /** The same values, for another layer. */
    public Elements movedTo(int newNode, int newLayer) {
        return new Elements(newNode, newLayer, layout, ids, values, countsUp);
    }

    /** The elements at indices {@code start} up to but not including {@code end}. */
    public Elements slice(int start, int end) {
        double[] sliced = Arrays.copyOfRange(values, start * type.width(), end * type.width());
        return new Elements(
                node,
                layer,
                layout,
                Arrays.copyOfRange(ids, start, end),
                sliced,
                countsUp && start < end && end <= ids.length);
    }

    /** The number of vertices or polygons, not of values. */
    public int count() {
        return ids.length;
    }

    /** The id of the vertex or polygon at an index below {@link #count}. */
    public int id(int index) {
        return ids[index];
    }

    /** How many elements from an index on have ids that count up by one, to a limit. */
    @Internal
    public int neighbours(int start, int limit) {
        if (countsUp) {
            return Math.min(limit, ids.length - start);
        }
        int length = 1;
        while (length < limit
                && start + length < ids.length
                && ids[start] != ANY
                && ids[start + length] == ids[start] + length) {
            length++;
        }
        return length;
    }

    /**
     * One value of the element at an index below {@link #count}; {@code component} is below the type's
     * {@link LayerType#width}.
     */
    public double value(int index, int component) {
        return values[index * width + component];
    }

    /** The type of the values. A host ignores them if the layer has another. */
    public LayerType type() {
        return type;
    }

    /** The width in which real values travel, which is 64 bits unless {@link #in} has changed it. */
    public Precision precision() {
        return precision;
    }

    /** Whether no id is negative, and all are below a limit. */
    @Internal
    public boolean hasIdsBelow(int limit) {
        for (int i = countsUp ? ids.length - 1 : 0; i < ids.length; i++) {
            if (ids[i] < 0 || ids[i] >= limit) {
                return false;
            }
        }
        return true;
    }

    /** The array itself, for loops over many values. It must not be changed. */
    @Internal
    public double[] sharedValues() {
        return values;
    }

    @Override
    public int node() {
        return node;
    }

    @Override
    public PartKind kind() {
        return PartKind.GEOMETRY_LAYER;
    }

    @Override
    public int part() {
        return layer;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Elements that
                && node == that.node
                && layer == that.layer
                && type == that.type
                && precision == that.precision
                && Arrays.equals(ids, that.ids)
                && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return Objects.hash(node, layer, Arrays.hashCode(ids));
    }

    @Override
    public String toString() {
        String content = count() == 1 ? "id=" + ids[0] + ", values=" + Arrays.toString(values) : "count=" + count();
        return "Elements[node=" + node + ", part=" + layer + ", type=" + type + ", " + content + "]";
    }

    private static boolean countsUp(int[] ids) {
        int strays = 0;
        for (int i = 0; i < ids.length; i++) {
            strays |= ids[i] - ids[0] - i;
        }
        return strays == 0 && ids.length > 0 && ids[0] >= 0 && ids[ids.length - 1] >= 0;
    }
}
