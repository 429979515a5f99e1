package verse.formats.convert;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import verse.formats.model.Image;
import verse.formats.model.Losses;
import verse.scene.BitmapLayer;
import verse.scene.BitmapNode;
import verse.scene.Conventions;
import verse.scene.Node;
import verse.scene.Scene;
import verse.wire.BitmapCommand.BitmapSize;
import verse.wire.Fragment;
import verse.wire.PixelType;
import verse.wire.Tile;

/** The images that a scene's textures show. */
final class BitmapImages {
    private final Scene scene;
    private final Losses losses;
    private final Set<Node> used;
    private final Map<List<Object>, Image> images = new HashMap<>();

    /** It adds the bitmaps that it reads to {@code used}. */
    BitmapImages(Scene scene, Losses losses, Set<Node> used) {
        this.scene = scene;
        this.losses = losses;
        this.used = used;
    }

    Optional<Image> of(int node, Fragment.Channels layers) {
        return scene.node(node, BitmapNode.class)
                .filter(bitmap -> bitmap.size().pixels() > 0)
                .map(bitmap -> images.computeIfAbsent(List.of(bitmap, layers), any -> read(bitmap, layers)));
    }

    private Image read(BitmapNode bitmap, Fragment.Channels names) {
        used.add(bitmap);
        BitmapSize size = bitmap.size();
        List<Optional<BitmapLayer>> layers = Stream.of(
                        names.red(), names.green(), names.blue(), Conventions.ALPHA_LAYER)
                .map(bitmap::colourLayer)
                .toList();
        if (size.depth() > 1
                || !bitmap.layers().stream()
                        .allMatch(layer -> layers.contains(Optional.of(layer))
                                && layer.type().ordinal() <= PixelType.UINT8.ordinal())) {
            losses.leaveOut("the depth and further layers of bitmaps");
        }
        if (!ModelExtractor.tagsOf(bitmap, losses).isEmpty()) {
            losses.leaveOut("the tags of bitmaps");
        }
        // Pixels are asked for row by row, so one row of tiles is unpacked at a time.
        double[][][] row = new double[layers.size()][size.tilesAcross()][];
        return new Image(
                bitmap.name(),
                size.width(),
                size.height(),
                layers.get(Image.ALPHA).isPresent(),
                (x, y, channel) -> {
                    BitmapLayer layer = layers.get(channel).orElse(null);
                    if (layer == null) {
                        return 0;
                    }
                    if (x % Tile.SIZE == 0 && y % Tile.SIZE == 0) {
                        row[channel][x / Tile.SIZE] =
                                layer.tile(x / Tile.SIZE, y / Tile.SIZE, 0).pixels();
                    }
                    double level = row[channel][x / Tile.SIZE][y % Tile.SIZE * Tile.SIZE + x % Tile.SIZE]
                            / layer.type().white();
                    return (int) Math.round(255 * Math.min(1, Math.max(0, level)));
                });
    }
}
