package verse.wire;

/** What an audio block holds for each sample, in wire order. */
public enum SampleType {
    INT8(Scalar.INT8, 1024),
    INT16(Scalar.INT16, 512),
    INT24(Scalar.INT24, 384),
    INT32(Scalar.INT32, 256),
    REAL32(Scalar.REAL32, 256),
    REAL64(Scalar.REAL64, 128);

    final Scalar scalar;
    private final int blockLength;

    SampleType(Scalar scalar, int blockLength) {
        this.scalar = scalar;
        this.blockLength = blockLength;
    }

    /** The number of samples in every block of this type. */
    public int blockLength() {
        return blockLength;
    }

    int blockBytes() {
        return blockLength * scalar.bytes;
    }
}
