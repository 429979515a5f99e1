package verse.wire;

/** One parameter of a method. */
public record Parameter(Type type, String name) {
    /** The types of parameter, in wire order. A matrix is named by its number of cells. */
    public enum Type {
        INT8,
        INT16,
        INT32,
        UINT8,
        UINT16,
        UINT32,
        REAL32,
        REAL64,
        REAL32_VEC2,
        REAL32_VEC3,
        REAL32_VEC4,
        REAL64_VEC2,
        REAL64_VEC3,
        REAL64_VEC4,
        REAL32_MAT4,
        REAL32_MAT9,
        REAL32_MAT16,
        REAL64_MAT4,
        REAL64_MAT9,
        REAL64_MAT16,
        STRING,
        NODE,
        LAYER
    }
}
