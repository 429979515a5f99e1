package verse.vml;

import java.util.stream.DoubleStream;
import verse.scene.BitmapNode;
import verse.wire.BitmapCommand.BitmapLayerCreate;
import verse.wire.BitmapCommand.BitmapSize;
import verse.wire.BitmapCommand.TileSet;
import verse.wire.Command;
import verse.wire.PixelType;
import verse.wire.Tile;

/** Bitmap nodes. A tile that is missing is black. */
final class BitmapXml {
    private BitmapXml() {}

    static boolean read(Element element, NodeInput node) {
        XmlInput xml = node.xml();
        if (element.name().equals("dimensions")) {
            int[] size = DoubleStream.of(xml.finish(element).numbers(3))
                    .mapToInt(number -> (int) element.whole(number, 0xffff))
                    .toArray();
            node.add(element, new BitmapSize(node.id(), size[0], size[1], size[2]));
        } else if (element.name().equals("layers")) {
            for (Element layer = xml.nextChild(); layer != null; layer = xml.nextChild()) {
                readLayer(layer, node);
            }
        } else {
            return false;
        }
        return true;
    }

    static void write(BitmapNode bitmap, XmlOutput out) {
        BitmapSize size = bitmap.size();
        out.plain("dimensions", Numbers.join(size.width(), size.height(), size.depth()));
        out.list("layers", bitmap.layers(), layer -> {
            out.start(NodeInput.elementName("layer-", layer.type()), "name", layer.name());
            out.start("tiles");
            layer.storedContent()
                    .filter(set -> !set.tile().isBlack())
                    .forEach(set -> out.plain(
                            "tile",
                            Numbers.join(set.tile().pixels()),
                            "tile_x",
                            String.valueOf(set.x()),
                            "tile_y",
                            String.valueOf(set.y()),
                            "tile_z",
                            String.valueOf(set.z())));
            out.end();
            out.end();
        });
    }

    private static void readLayer(Element layer, NodeInput node) {
        PixelType type = NodeInput.suffix(layer, "layer-", PixelType.class).orElse(null);
        if (type == null) {
            node.xml().skip(layer);
            return;
        }
        int id = node.create(
                layer,
                new BitmapLayerCreate(
                        node.id(), Command.ANY, layer.attribute("name").text(), type));
        node.xml().eachInside("tiles", "tile", tile -> {
            Tile pixels = tile.checked(() -> Tile.of(type, tile.numbers(Tile.PIXELS)));
            TileSet set = new TileSet(
                    node.id(), id, place(tile, "tile_x"), place(tile, "tile_y"), place(tile, "tile_z"), pixels);
            if (!node.scene()
                    .node(node.id(), BitmapNode.class)
                    .orElseThrow()
                    .size()
                    .contains(set)) {
                throw tile.error("lies outside the <dimensions> given before it");
            }
            node.add(tile, set);
        });
    }

    private static int place(Element tile, String axis) {
        Element given = tile.attribute(axis);
        return (int) given.whole(given.real(), 0xffff);
    }
}
