package verse.wire;

import verse.wire.PartCommand.PartContent;
import verse.wire.PartCommand.PartCreate;

/** Commands for bitmap nodes. */
public sealed interface BitmapCommand extends Command {
    /**
     * The size in pixels of all layers.
     *
     * @param node the bitmap node's id
     * @param width pixels across, from 0 to 65,535
     * @param height pixels down, from 0 to 65,535
     * @param depth the number of slices, up to 65,535; 1 for a picture
     */
    record BitmapSize(int node, int width, int height, int depth) implements BitmapCommand {
        /** The largest bitmap that a host stores, counted in whole tiles: 16,384 pixels square. */
        public static final long MAX_PIXELS = 1L << 28;

        /** The product of width, height and depth. */
        public long pixels() {
            return (long) width * height * depth;
        }

        /** The number of tiles in a row, including one that is only partly inside. */
        public int tilesAcross() {
            return (width + Tile.SIZE - 1) / Tile.SIZE;
        }

        /** The number of tiles in a column, including one that is only partly inside. */
        public int tilesDown() {
            return (height + Tile.SIZE - 1) / Tile.SIZE;
        }

        /** Whether a tile's place is not beyond this size. A host ignores one that is. */
        public boolean contains(TileSet tile) {
            return tile.x() < tilesAcross() && tile.y() < tilesDown() && tile.z() < depth;
        }
    }

    /**
     * Declares a layer, which is one channel of a bitmap and starts black. Renderers read {@code color_r},
     * {@code color_g}, {@code color_b} and {@code alpha}.
     *
     * @param node the bitmap node's id
     * @param id its id, or {@link Command#ANY} for a new one
     * @param name 1 to 15 bytes of UTF-8
     * @param type the type of all its pixels
     */
    record BitmapLayerCreate(int node, int id, String name, PixelType type)
            implements BitmapCommand, PartCreate<BitmapLayerCreate> {
        @Override
        public PartKind kind() {
            return PartKind.BITMAP_LAYER;
        }

        @Override
        public BitmapLayerCreate withId(int newId) {
            return new BitmapLayerCreate(node, newId, name, type);
        }
    }

    /**
     * A tile of the layer {@code part}; {@code x} and {@code y} count tiles from the top left.
     *
     * @param node the bitmap node's id
     * @param part the layer's id
     * @param x the tile's column, from 0
     * @param y the tile's row, from 0
     * @param z the slice, which is 0 in a picture
     * @param tile the pixels, in the layer's type
     */
    record TileSet(int node, int part, int x, int y, int z, Tile tile) implements BitmapCommand, PartContent {
        @Override
        public PartKind kind() {
            return PartKind.BITMAP_LAYER;
        }
    }
}
