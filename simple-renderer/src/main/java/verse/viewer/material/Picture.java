package verse.viewer.material;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.scene.BitmapLayer;
import verse.scene.BitmapNode;
import verse.wire.BitmapCommand.BitmapSize;
import verse.wire.PixelType;
import verse.wire.Tile;

/** Four layers of a bitmap node as bytes, from the top row down. A large one is thinned out to fit any OpenGL. */
@Internal
public final class Picture {
    private static final int MAX_SIDE = 4096;
    private static final int CHANNELS = 4;

    /** The bitmap, and the layers that give red, green, blue and alpha. */
    public record Source(int bitmap, List<String> layers, boolean filtered, boolean clampsU, boolean clampsV) {}

    private final BitmapSize size;
    private final int step;
    private final Source source;
    private final @Nullable Tile[] tiles;
    private byte @Nullable [] rgba;
    private @Nullable Picture earlier;

    /** Takes only the tiles, which is quick. The picture of a moment before saves work later. */
    public Picture(BitmapNode bitmap, Source source, @Nullable Picture earlier) {
        this.source = source;
        size = bitmap.size();
        this.earlier = earlier != null && earlier.size.equals(size) ? earlier : null;
        step = 1 + (Math.max(size.width(), size.height()) - 1) / MAX_SIDE;
        tiles = new Tile[CHANNELS * size.tilesAcross() * size.tilesDown()];

        for (int channel = 0; channel < CHANNELS; channel++) {
            BitmapLayer layer = bitmap.colourLayer(source.layers.get(channel)).orElse(null);
            for (int tile = 0; layer != null && tile < tiles.length / CHANNELS; tile++) {
                tiles[CHANNELS * tile + channel] = layer.tile(tile % size.tilesAcross(), tile / size.tilesAcross(), 0);
            }
        }
    }

    public int width() {
        return (size.width() + step - 1) / step;
    }

    public int height() {
        return (size.height() + step - 1) / step;
    }

    public Source source() {
        return source;
    }

    /** The first call decodes the tiles, and has to come before another thread sees the picture. */
    @SuppressWarnings("ReferenceEquality")
    public byte[] rgba() {
        if (rgba == null) {
            Picture before = earlier;
            byte[] bytes = before == null
                    ? new byte[CHANNELS * width() * height()]
                    : before.rgba().clone();
            for (int index = 0; index < tiles.length; index++) {
                if ((before == null ? null : before.tiles[index]) != tiles[index]) {
                    decode(index, bytes);
                }
            }
            rgba = bytes;
            earlier = null;
        }
        return rgba;
    }

    private void decode(int index, byte[] dest) {
        Tile tile = Objects.requireNonNullElseGet(tiles[index], () -> Tile.black(PixelType.UINT1));
        double[] pixels = tile.pixels();
        double scale = 255 / tile.type().white();
        int left = index / CHANNELS % size.tilesAcross() * Tile.SIZE;
        int top = index / CHANNELS / size.tilesAcross() * Tile.SIZE;
        int width = width();
        for (int at = 0; at < Tile.PIXELS; at++) {
            int x = left + at % Tile.SIZE;
            int y = top + at / Tile.SIZE;
            if (x < size.width() && y < size.height()) {
                dest[(y / step * width + x / step) * CHANNELS + index % CHANNELS] =
                        (byte) Math.round(Math.min(255, Math.max(0, pixels[at] * scale)));
            }
        }
    }
}
