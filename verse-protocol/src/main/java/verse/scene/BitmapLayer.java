package verse.scene;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.stream.Stream;
import verse.Internal;
import verse.wire.BitmapCommand.BitmapLayerCreate;
import verse.wire.BitmapCommand.BitmapSize;
import verse.wire.BitmapCommand.TileSet;
import verse.wire.Command;
import verse.wire.PartCommand.PartContent;
import verse.wire.PartCommand.PartCreate;
import verse.wire.PixelType;
import verse.wire.Tile;

/** One value for each pixel of a bitmap. Pixels that were never set are 0. */
public final class BitmapLayer extends Part {
    private record Place(int x, int y, int z) {}

    private final BitmapNode bitmap;
    private final Tile black;
    private final Map<Place, Tile> tiles = new HashMap<>();

    BitmapLayer(BitmapLayerCreate declaration, BitmapNode bitmap) {
        super(declaration);
        this.bitmap = bitmap;
        black = Tile.black(declaration.type());
    }

    /** The type of all its pixels, which also fixes the value of white. */
    public PixelType type() {
        return black.type();
    }

    @Internal
    public long pixels() {
        return bitmap.size().pixels();
    }

    /** The tile at a place, counted in tiles from the top left. */
    public Tile tile(int x, int y, int z) {
        return tiles.getOrDefault(new Place(x, y, z), black);
    }

    /**
     * The value from 0 to {@link PixelType#white} at a place counted in pixels from the top left. Each call unpacks a
     * whole tile, so use {@link #tile} for many.
     */
    public double pixel(int x, int y, int z) {
        return tile(x / Tile.SIZE, y / Tile.SIZE, z).pixels()[y % Tile.SIZE * Tile.SIZE + x % Tile.SIZE];
    }

    /** Every tile, black ones too, row by row. */
    @Override
    public Stream<TileSet> content() {
        return Cursors.ids(index -> index < tileCount() ? index : Command.NONE, index -> {
            BitmapSize size = bitmap.size();
            int x = index % size.tilesAcross();
            int y = index / size.tilesAcross() % size.tilesDown();
            int z = index / size.tilesAcross() / size.tilesDown();
            return new TileSet(node(), id(), x, y, z, tile(x, y, z));
        });
    }

    /** Only tiles that were ever set, so that a blank picture costs nothing. */
    @Override
    @Internal
    public Stream<TileSet> storedContent() {
        Iterator<Place> places = tiles.keySet().stream()
                .sorted(Comparator.comparingInt(Place::z)
                        .thenComparingInt(Place::y)
                        .thenComparingInt(Place::x))
                .toList()
                .iterator();
        return Cursors.until(() -> {
            while (places.hasNext()) {
                Place at = places.next();
                if (isInside(at)) {
                    return new TileSet(node(), id(), at.x(), at.y(), at.z(), tile(at.x(), at.y(), at.z()));
                }
            }
            return null;
        });
    }

    @Override
    Outcome change(PartContent command) {
        TileSet set = (TileSet) command;
        if (set.tile().type() != type() || !bitmap.size().contains(set)) {
            return Outcome.EARLY;
        }
        Tile shared = set.tile().equals(black) ? black : set.tile();
        return Outcome.addedIf(tiles.put(new Place(set.x(), set.y(), set.z()), shared) == null);
    }

    @Override
    boolean keepsContentUnder(PartCreate<?> newer) {
        return ((BitmapLayerCreate) newer).type() == type();
    }

    /** Their places are remembered, because a client that missed the smaller size has to be told that they are black. */
    void dropTilesOutside() {
        tiles.replaceAll((at, tile) -> isInside(at) ? tile : black);
    }

    private boolean isInside(Place at) {
        BitmapSize size = bitmap.size();
        return at.x() < size.tilesAcross() && at.y() < size.tilesDown() && at.z() < size.depth();
    }

    private int tileCount() {
        return bitmap.size().tilesAcross()
                * bitmap.size().tilesDown()
                * bitmap.size().depth();
    }
}
