package verse.wire;

/** The value of a tag. */
public sealed interface TagValue {
    record Flag(boolean value) implements TagValue {}

    /** An unsigned 32-bit number. */
    record Unsigned(long value) implements TagValue {}

    record Real(double value) implements TagValue {}

    /** At most 499 bytes of UTF-8. */
    record Text(String value) implements TagValue {}

    record Vector(Vec3 value) implements TagValue {}

    record NodeReference(int node) implements TagValue {}

    /** A stretch of the curve node {@code curve}. */
    record Animation(int curve, long start, long end) implements TagValue {}

    /** At most 500 bytes. */
    record Blob(Bytes value) implements TagValue {}
}
