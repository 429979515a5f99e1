package verse.wire;

/** What an audio block holds for each sample, in wire order. */
public enum SampleType {
    /** Signed 8-bit numbers, 1,024 to a block. */
    INT8(Scalar.INT8, 1024),
    /** Signed 16-bit numbers, 512 to a block. */
    INT16(Scalar.INT16, 512),
    /** Signed 24-bit numbers, 384 to a block. */
    INT24(Scalar.INT24, 384),
    /** Signed 32-bit numbers, 256 to a block. */
    INT32(Scalar.INT32, 256),
    /** 32-bit reals with a full scale of -1 to 1, 256 to a block. */
    REAL32(Scalar.REAL32, 256),
    /** 64-bit reals with a full scale of -1 to 1, 128 to a block. */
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
