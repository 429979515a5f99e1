package verse.wire;

/** What a geometry layer holds for each vertex, polygon corner or polygon. */
public enum LayerType {
    VERTEX_XYZ(0, 3, Scalar.REAL64),
    VERTEX_UINT32(1, 1, Scalar.UINT32),
    VERTEX_REAL(2, 1, Scalar.REAL64),
    CORNER_UINT32(128, 4, Scalar.UINT32),
    CORNER_REAL(129, 4, Scalar.REAL64),
    FACE_UINT8(130, 1, Scalar.UINT8),
    FACE_UINT32(131, 1, Scalar.UINT32),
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
