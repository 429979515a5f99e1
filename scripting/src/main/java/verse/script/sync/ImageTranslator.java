package verse.script.sync;

import java.awt.image.BufferedImage;
import java.util.List;
import java.util.stream.IntStream;
import verse.client.Session;
import verse.scene.BitmapNode;
import verse.scene.Conventions;
import verse.scene.Draft;
import verse.scene.Node;
import verse.scene.Scene;
import verse.script.data.Block;
import verse.script.data.Pixels;
import verse.wire.BitmapCommand.BitmapLayerCreate;
import verse.wire.BitmapCommand.BitmapSize;
import verse.wire.Command;
import verse.wire.PixelType;
import verse.wire.Tile;

/** An image as the three colour layers of a bitmap. */
final class ImageTranslator implements Translator {

    private final Session session;

    ImageTranslator(Session session) {
        this.session = session;
    }

    @Override
    public void require(NodeBinding binding, Node node, int changes, Needs needs) {
        Conventions.COLOR_LAYERS.stream()
                .filter(name -> (changes & Block.CONTENT) != 0
                        && ((BitmapNode) node).colourLayer(name).isEmpty())
                .forEach(name -> needs.create(new BitmapLayerCreate(node.id(), Command.ANY, name, PixelType.UINT8)));
    }

    @Override
    public void send(NodeBinding binding, Node node, int changes, List<Command> commands) {
        if ((changes & Block.CONTENT) == 0) {
            return;
        }
        BitmapNode bitmap = (BitmapNode) node;
        BufferedImage image = binding.block.pixels().image();
        BitmapSize size = new BitmapSize(node.id(), image.getWidth(), image.getHeight(), 1);
        if (!size.equals(bitmap.size())) {
            commands.add(size);
        }
        IntStream.range(0, 3)
                .forEach(channel -> bitmap.colourLayer(Conventions.COLOR_LAYERS.get(channel))
                        .ifPresent(layer -> Draft.tiles(
                                        size,
                                        layer.id(),
                                        layer.type(),
                                        (x, y) -> image.getRGB(x, y) >> (16 - 8 * channel) & 0xff)
                                .filter(set -> !set.tile().equals(layer.tile(set.x(), set.y(), 0)))
                                .forEach(commands::add)));
    }

    @Override
    public void receive(NodeBinding binding, Node node, int changes, Scene scene) {
        if ((changes & Block.CONTENT) != 0) {
            binding.block
                    .pixels()
                    .fetchWith(() -> session.read(now -> now.node(binding.node, BitmapNode.class)
                            .map(ImageTranslator::image)
                            .orElseGet(() -> Pixels.blank(1, 1))));
        }
    }

    private static BufferedImage image(BitmapNode bitmap) {
        BufferedImage image = Pixels.blank(
                Math.max(1, Math.min(Pixels.MAX_SIDE, bitmap.size().width())),
                Math.max(1, Math.min(Pixels.MAX_SIDE, bitmap.size().height())));
        IntStream.range(0, 3)
                .forEach(channel -> bitmap.colourLayer(Conventions.COLOR_LAYERS.get(channel))
                        .ifPresent(layer -> layer.storedContent()
                                .filter(set -> set.z() == 0)
                                .forEach(set -> {
                                    double[] pixels = set.tile().pixels();
                                    for (int at = 0; at < Tile.PIXELS; at++) {
                                        int x = set.x() * Tile.SIZE + at % Tile.SIZE;
                                        int y = set.y() * Tile.SIZE + at / Tile.SIZE;
                                        if (x < image.getWidth() && y < image.getHeight()) {
                                            int level = (int) Math.round(Math.max(
                                                    0,
                                                    Math.min(
                                                            255,
                                                            pixels[at]
                                                                    * 255
                                                                    / layer.type()
                                                                            .white())));
                                            image.setRGB(x, y, image.getRGB(x, y) | (level << (16 - 8 * channel)));
                                        }
                                    }
                                })));
        return image;
    }
}
