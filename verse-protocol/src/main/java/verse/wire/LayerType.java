package verse.wire;

/** What a geometry layer holds for each vertex, polygon corner or polygon. */
public enum LayerType {
    /** Three reals for each vertex, such as its position. */
    VERTEX_XYZ(0, 3, Scalar.REAL64),
    /** An unsigned 32-bit number for each vertex, such as its crease. */
    VERTEX_UINT32(1, 1, Scalar.UINT32),
    /** A real for each vertex, such as a bone's weight. */
    VERTEX_REAL(2, 1, Scalar.REAL64),
    /** Four unsigned 32-bit numbers for each polygon, even a triangle, such as its vertex ids. */
    CORNER_UINT32(128, 4, Scalar.UINT32),
    /** Four reals for each polygon, even a triangle, such as one channel of its colours or UVs. */
    CORNER_REAL(129, 4, Scalar.REAL64),
    /** A number from 0 to 255 for each polygon. */
    FACE_UINT8(130, 1, Scalar.UINT8),
    /** An unsigned 32-bit number for each polygon, such as the choice of its material. */
    FACE_UINT32(131, 1, Scalar.UINT32),
    /** A real for each polygon. */
    FACE_REAL(132, 1, Scalar.REAL64);

    final int code;
    private final int width;
    private final Scalar scalar;

    LayerType(int code, int width, Scalar scalar) {
        this.code = code;
        this.width = width;
        this.scalar = scalar;
    }

    /** The number of values for each vertex or polygon. */
    public int width() {
        return width;
    }

    /** Whether values are floating-point numbers; otherwise they are whole and not negative. */
    public boolean isReal() {
        return scalar == Scalar.REAL64;
    }

    /** Whether elements are vertices; otherwise they are polygons. */
    public boolean isPerVertex() {
        return code < CORNER_UINT32.code;
    }

    Scalar scalar(Precision precision) {
        return isReal() && precision == Precision.REAL32 ? Scalar.REAL32 : scalar;
    }
}
