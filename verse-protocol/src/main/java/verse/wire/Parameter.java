package verse.wire;

/**
 * One parameter of a method.
 *
 * @param type what a caller has to give
 * @param name what tools show beside the value, in at most 511 bytes
 */
public record Parameter(Type type, String name) {
    /** The types of parameter, in wire order. A matrix is named by its number of cells. */
    public enum Type {
        /** A whole number from -128 to 127. */
        INT8,
        /** A whole number from -32,768 to 32,767. */
        INT16,
        /** A whole number in the range of {@code int}. */
        INT32,
        /** A whole number from 0 to 255. */
        UINT8,
        /** A whole number from 0 to 65,535. */
        UINT16,
        /** A whole number from 0 to 4,294,967,295. */
        UINT32,
        /** A real that is rounded to a {@code float}. */
        REAL32,
        /** A real with the precision of a {@code double}. */
        REAL64,
        /** A list of two 32-bit reals. */
        REAL32_VEC2,
        /** A list of three 32-bit reals. */
        REAL32_VEC3,
        /** A list of four 32-bit reals. */
        REAL32_VEC4,
        /** A list of two 64-bit reals. */
        REAL64_VEC2,
        /** A list of three 64-bit reals. */
        REAL64_VEC3,
        /** A list of four 64-bit reals. */
        REAL64_VEC4,
        /** A 2 by 2 matrix, as a flat list of 32-bit reals. */
        REAL32_MAT4,
        /** A 3 by 3 matrix, as a flat list of 32-bit reals. */
        REAL32_MAT9,
        /** A 4 by 4 matrix, as a flat list of 32-bit reals. */
        REAL32_MAT16,
        /** A 2 by 2 matrix, as a flat list of 64-bit reals. */
        REAL64_MAT4,
        /** A 3 by 3 matrix, as a flat list of 64-bit reals. */
        REAL64_MAT9,
        /** A 4 by 4 matrix, as a flat list of 64-bit reals. */
        REAL64_MAT16,
        /** A text. A whole call has to fit in 1,496 bytes. */
        STRING,
        /** A node's id, or {@link Command#NONE}. */
        NODE,
        /** A layer's id, or {@link Command#NONE}. */
        LAYER
    }
}
