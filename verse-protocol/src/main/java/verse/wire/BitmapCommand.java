package verse.wire;

import verse.wire.PartCommand.PartContent;
import verse.wire.PartCommand.PartCreate;

/** Commands for bitmap nodes. */
public sealed interface BitmapCommand extends Command {
    /** The size in pixels of all layers. */
    record BitmapSize(int node, int width, int height, int depth) implements BitmapCommand {
        /** The largest bitmap that a host stores, counted in whole tiles: 16,384 pixels square. */
        public static final long MAX_PIXELS = 1L << 28;

        public long pixels() {
            return (long) width * height * depth;
        }

        public int tilesAcross() {
            return (width + Tile.SIZE - 1) / Tile.SIZE;
        }

        public int tilesDown() {
            return (height + Tile.SIZE - 1) / Tile.SIZE;
        }

        public boolean contains(TileSet tile) {
            return tile.x() < tilesAcross() && tile.y() < tilesDown() && tile.z() < depth;
        }
    }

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

    /** A tile of the layer {@code part}; {@code x} and {@code y} count tiles from the top left. */
    record TileSet(int node, int part, int x, int y, int z, Tile tile) implements BitmapCommand, PartContent {
        @Override
        public PartKind kind() {
            return PartKind.BITMAP_LAYER;
        }
    }
}
