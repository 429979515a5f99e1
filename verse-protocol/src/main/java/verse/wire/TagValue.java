package verse.wire;

/** The value of a tag. */
public sealed interface TagValue {
    /**
     * A switch.
     *
     * @param value whether it is on
     */
    record Flag(boolean value) implements TagValue {}

    /**
     * An unsigned 32-bit number.
     *
     * @param value from 0 to 4,294,967,295
     */
    record Unsigned(long value) implements TagValue {}

    /**
     * A 64-bit floating-point number.
     *
     * @param value the number, which travels without loss
     */
    record Real(double value) implements TagValue {}

    /**
     * At most 499 bytes of UTF-8.
     *
     * @param value the text, whose length is checked when it is sent
     */
    record Text(String value) implements TagValue {}

    /**
     * Three 64-bit reals.
     *
     * @param value a point, direction or colour
     */
    record Vector(Vec3 value) implements TagValue {}

    /**
     * A reference to a node, which may have been destroyed since.
     *
     * @param node that node's id, or {@link Command#NONE}
     */
    record NodeReference(int node) implements TagValue {}

    /**
     * A stretch of the curve node {@code curve}.
     *
     * @param curve the curve node's id
     * @param start where the stretch begins, as an unsigned 32-bit number
     * @param end where it ends, likewise
     */
    record Animation(int curve, long start, long end) implements TagValue {}

    /**
     * At most 500 bytes.
     *
     * @param value the bytes, whose number is checked when they are sent
     */
    record Blob(Bytes value) implements TagValue {}
}
