package verse.wire;

import java.util.Arrays;

/**
 * Eight by eight pixels of one bitmap layer, in their wire form.
 *
 * @param type the type of the pixels, which has to be that of their layer
 * @param packed the rows from the top, with each pixel big-endian
 */
public record Tile(PixelType type, Bytes packed) {
    /** The width and height of every tile, in pixels. */
    public static final int SIZE = 8;
    /** The number of pixels in every tile. */
    public static final int PIXELS = SIZE * SIZE;

    /**
     * Takes bytes that are packed already; {@link #of} takes numbers.
     *
     * @throws IllegalArgumentException if they are not exactly one tile
     */
    public Tile {
        if (packed.size() != type.tileBytes()) {
            throw new IllegalArgumentException("a " + type + " tile has " + type.tileBytes() + " bytes");
        }
    }

    /** Returns a tile whose pixels are all 0. */
    public static Tile black(PixelType type) {
        return new Tile(type, new Bytes(new byte[type.tileBytes()]));
    }

    /** A tile of 64 pixels, row by row from the top left. */
    public static Tile of(PixelType type, double... pixels) {
        if (pixels.length != PIXELS) {
            throw new IllegalArgumentException("a tile has " + PIXELS + " pixels, not " + pixels.length);
        }
        if (type != PixelType.UINT1) {
            return new Tile(type, type.scalar().pack(pixels));
        }
        byte[] rows = new byte[SIZE];
        for (int i = 0; i < PIXELS; i++) {
            if (pixels[i] == 1) {
                rows[i / SIZE] |= (byte) (0x80 >> (i % SIZE));
            } else if (pixels[i] != 0) {
                throw new IllegalArgumentException("must be 0 or 1, not " + pixels[i]);
            }
        }
        return new Tile(type, new Bytes(rows));
    }

    /** Whether all bits of all pixels are 0. */
    public boolean isBlack() {
        for (byte each : packed.array) {
            if (each != 0) {
                return false;
            }
        }
        return true;
    }

    /** The 64 pixels, row by row from the top left. */
    public double[] pixels() {
        if (type != PixelType.UINT1) {
            return type.scalar().unpack(packed);
        }
        double[] pixels = new double[PIXELS];
        Arrays.setAll(pixels, i -> packed.array[i / SIZE] >> (7 - i % SIZE) & 1);
        return pixels;
    }

    @Override
    public String toString() {
        return type + " tile";
    }
}
