package verse.clock;

import java.util.Arrays;
import verse.wire.PixelType;
import verse.wire.Tile;

/** Pixels from 0 to 255. */
final class GreyImage {
    private final int width;
    private final int height;
    private final byte[] pixels;

    GreyImage(int width, int height) {
        this.width = width;
        this.height = height;
        pixels = new byte[width * height];
    }

    int width() {
        return width;
    }

    int height() {
        return height;
    }

    int get(int x, int y) {
        return pixels[y * width + x] & 0xff;
    }

    void set(int x, int y, int level) {
        pixels[y * width + x] = (byte) level;
    }

    /** Copies some columns of another image to a place. */
    void paste(GreyImage source, int firstColumn, int columns, int x, int y) {
        for (int row = 0; row < source.height; row++) {
            System.arraycopy(source.pixels, row * source.width + firstColumn, pixels, (y + row) * width + x, columns);
        }
    }

    Tile tile(int tileX, int tileY) {
        double[] values = new double[Tile.PIXELS];
        Arrays.setAll(values, i -> get(tileX * Tile.SIZE + i % Tile.SIZE, tileY * Tile.SIZE + i / Tile.SIZE));
        return Tile.of(PixelType.UINT8, values);
    }
}
