package verse.wire;

/**
 * One block of sound, in its wire form.
 *
 * @param type the type of the samples, which also fixes their number
 * @param packed the samples in order, each big-endian
 */
public record Samples(SampleType type, Bytes packed) {
    /**
     * Takes bytes that are packed already; {@link #of} takes numbers.
     *
     * @throws IllegalArgumentException if they are not exactly one block
     */
    public Samples {
        if (packed.size() != type.blockBytes()) {
            throw new IllegalArgumentException("a " + type + " block has " + type.blockBytes() + " bytes");
        }
    }

    /** A block of {@link SampleType#blockLength} samples. Whole-number types take their own range, not -1 to 1. */
    public static Samples of(SampleType type, double... values) {
        if (values.length != type.blockLength()) {
            throw new IllegalArgumentException(
                    "a " + type + " block has " + type.blockLength() + " samples, not " + values.length);
        }
        return new Samples(type, type.scalar.pack(values));
    }

    /** Unpacks the samples into a new array, in their type's own range. */
    public double[] values() {
        return type.scalar.unpack(packed);
    }

    @Override
    public String toString() {
        return type + " samples";
    }
}
