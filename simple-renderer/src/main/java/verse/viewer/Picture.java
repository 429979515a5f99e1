package verse.viewer;

import verse.scene.BitmapLayer;
import verse.scene.BitmapNode;
import verse.wire.BitmapCommand.BitmapSize;
import verse.wire.Fragment;
import verse.wire.Tile;

/** Three layers of a bitmap node as RGB bytes, from the top row down. A large one is thinned out to fit any OpenGL. */
final class Picture {
    private static final int MAX_SIDE = 4096;

    private final int step;
    private final int width;
    private final int height;
    private final byte[] rgb;
    private final boolean filtered;

    Picture(BitmapNode bitmap, Fragment.Channels layers, boolean filtered) {
        this.filtered = filtered;
        BitmapSize size = bitmap.size();
        step = 1 + (Math.max(size.width(), size.height()) - 1) / MAX_SIDE;
        width = (size.width() + step - 1) / step;
        height = (size.height() + step - 1) / step;
        rgb = new byte[width * height * 3];
        bitmap.layer(layers.red()).ifPresent(layer -> copy(layer, size, 0));
        bitmap.layer(layers.green()).ifPresent(layer -> copy(layer, size, 1));
        bitmap.layer(layers.blue()).ifPresent(layer -> copy(layer, size, 2));
    }

    int width() {
        return width;
    }

    int height() {
        return height;
    }

    byte[] rgb() {
        return rgb;
    }

    boolean isFiltered() {
        return filtered;
    }

    private void copy(BitmapLayer layer, BitmapSize size, int channel) {
        double scale = 255 / layer.type().white();
        for (int tile = 0; tile < size.tilesAcross() * size.tilesDown(); tile++) {
            int tileX = tile % size.tilesAcross();
            int tileY = tile / size.tilesAcross();
            double[] pixels = layer.tile(tileX, tileY, 0).pixels();
            for (int i = 0; i < Tile.PIXELS; i++) {
                int x = tileX * Tile.SIZE + i % Tile.SIZE;
                int y = tileY * Tile.SIZE + i / Tile.SIZE;
                if (x < size.width() && y < size.height()) {
                    rgb[(y / step * width + x / step) * 3 + channel] =
                            (byte) Math.round(Math.min(255, Math.max(0, pixels[i] * scale)));
                }
            }
        }
    }
}
