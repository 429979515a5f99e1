package verse.wire;

/** What a bitmap layer holds for each pixel, in wire order. */
public enum PixelType {
    /** One bit: 0 or 1. */
    UINT1,
    /** A whole number from 0 to 255. */
    UINT8,
    /** A whole number from 0 to 65,535. */
    UINT16,
    /** A 32-bit real, with 1 for white. */
    REAL32,
    /** A 64-bit real, with 1 for white. */
    REAL64;

    /** The value of a fully lit pixel. */
    public double white() {
        return switch (this) {
            case UINT8 -> 0xff;
            case UINT16 -> 0xffff;
            default -> 1;
        };
    }

    Scalar scalar() {
        return switch (this) {
            case UINT1, UINT8 -> Scalar.UINT8;
            case UINT16 -> Scalar.UINT16;
            case REAL32 -> Scalar.REAL32;
            case REAL64 -> Scalar.REAL64;
        };
    }

    int tileBytes() {
        return this == UINT1 ? Tile.SIZE : Tile.PIXELS * scalar().bytes;
    }
}
