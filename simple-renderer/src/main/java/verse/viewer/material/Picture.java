package verse.viewer.material;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.scene.BitmapLayer;
import verse.scene.BitmapNode;
import verse.wire.BitmapCommand.BitmapSize;
import verse.wire.Fragment;
import verse.wire.PixelType;
import verse.wire.Tile;

/** Three layers of a bitmap node as RGB bytes, from the top row down. A large one is thinned out to fit any OpenGL. */
@Internal
public final class Picture {
    private static final int MAX_SIDE = 4096;

    private final BitmapSize size;
    private final int step;
    private final boolean filtered;
    private final @Nullable Tile[] tiles;
    private byte @Nullable [] rgb;
    private @Nullable Picture earlier;

    /** Takes only the tiles, which is quick. The picture of a moment before saves work later. */
    public Picture(BitmapNode bitmap, Fragment.Channels layers, boolean filtered, @Nullable Picture earlier) {
        this.filtered = filtered;
        size = bitmap.size();
        this.earlier = earlier != null && earlier.size.equals(size) ? earlier : null;
        step = 1 + (Math.max(size.width(), size.height()) - 1) / MAX_SIDE;
        tiles = new Tile[3 * size.tilesAcross() * size.tilesDown()];
        List<String> names = List.of(layers.red(), layers.green(), layers.blue());
        for (int channel = 0; channel < 3; channel++) {
            BitmapLayer layer = bitmap.colourLayer(names.get(channel)).orElse(null);
            for (int tile = 0; layer != null && tile < tiles.length / 3; tile++) {
                tiles[3 * tile + channel] = layer.tile(tile % size.tilesAcross(), tile / size.tilesAcross(), 0);
            }
        }
    }

    public int width() {
        return (size.width() + step - 1) / step;
    }

    public int height() {
        return (size.height() + step - 1) / step;
    }

    public boolean isFiltered() {
        return filtered;
    }

    /** The first call decodes the tiles, and has to come before another thread sees the picture. */
    @SuppressWarnings("ReferenceEquality")
    public byte[] rgb() {
        if (rgb == null) {
            Picture before = earlier;
            byte[] bytes = before == null
                    ? new byte[3 * width() * height()]
                    : before.rgb().clone();
            for (int index = 0; index < tiles.length; index++) {
                if (before == null || before.tiles[index] != tiles[index]) {
                    decode(index, bytes);
                }
            }
            rgb = bytes;
            earlier = null;
        }
        return rgb;
    }

    private void decode(int index, byte[] dest) {
        Tile tile = Objects.requireNonNullElseGet(tiles[index], () -> Tile.black(PixelType.UINT1));
        double[] pixels = tile.pixels();
        double scale = 255 / tile.type().white();
        int left = index / 3 % size.tilesAcross() * Tile.SIZE;
        int top = index / 3 / size.tilesAcross() * Tile.SIZE;
        int width = width();
        for (int at = 0; at < Tile.PIXELS; at++) {
            int x = left + at % Tile.SIZE;
            int y = top + at / Tile.SIZE;
            if (x < size.width() && y < size.height()) {
                dest[(y / step * width + x / step) * 3 + index % 3] =
                        (byte) Math.round(Math.min(255, Math.max(0, pixels[at] * scale)));
            }
        }
    }
}
