package verse.scene;

import java.util.List;
import java.util.Optional;
import verse.Internal;
import verse.wire.BitmapCommand.BitmapSize;
import verse.wire.Command;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.PartKind;
import verse.wire.Tile;

/** A picture or volume, as layers of one size with one value for each pixel. */
public final class BitmapNode extends Node {
    private BitmapSize size;

    BitmapNode(NodeCreate creation) {
        super(creation, PartKind.BITMAP_LAYER);
        size = new BitmapSize(creation.node(), 0, 0, 0);
    }

    /** The size of all layers, which is 0 in each direction until it is set. */
    public BitmapSize size() {
        return size;
    }

    /** The channels, in the order of their ids. */
    public List<BitmapLayer> layers() {
        return partsOf(BitmapLayer.class);
    }

    /** A layer by either spelling of its name. */
    @Internal
    public Optional<BitmapLayer> colourLayer(String name) {
        return layer(name).or(() -> layer(Conventions.otherSpelling(name)));
    }

    /** The channel with exactly this name; of several, the one with the least id. */
    public Optional<BitmapLayer> layer(String name) {
        return partNamed(PartKind.BITMAP_LAYER, name).map(BitmapLayer.class::cast);
    }

    @Override
    Outcome applyOwn(Command command) {
        if (!(command instanceof BitmapSize newSize) || pixelsInTiles(newSize) > BitmapSize.MAX_PIXELS) {
            return Outcome.REFUSED;
        }
        Outcome outcome = Outcome.addedIf(newSize.pixels() > size.pixels());
        size = newSize;
        layers().forEach(BitmapLayer::dropTilesOutside);
        return outcome;
    }

    /** A thin bitmap costs as much as its whole tiles do. */
    private static long pixelsInTiles(BitmapSize size) {
        return (long) size.tilesAcross() * size.tilesDown() * size.depth() * Tile.PIXELS;
    }

    @Override
    void describeOwn(List<Command> commands) {
        commands.add(size);
    }
}
