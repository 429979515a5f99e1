package verse.host;

import static org.assertj.core.api.Assertions.assertThat;
import static verse.testing.SimulatedNetwork.MS;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import verse.scene.BitmapNode;
import verse.testing.RandomScenes;
import verse.wire.BitmapCommand.BitmapLayerCreate;
import verse.wire.BitmapCommand.BitmapSize;
import verse.wire.BitmapCommand.TileSet;
import verse.wire.Bytes;
import verse.wire.Command;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeType;
import verse.wire.PixelType;
import verse.wire.TextCommand.TextBufferCreate;
import verse.wire.TextCommand.TextEdit;
import verse.wire.Tile;

class LargeContentTest {
    private final SimulatedWorld simulation = new SimulatedWorld(1);

    @Test
    void longTextsAreSentAsTheLinkHasRoom() {
        SimulatedWorld.Client writer = simulation.join(2, way -> way.loss = 1);
        Bytes novel = Bytes.utf8("0123456\u00e9\n".repeat(400_000));
        for (int i = 0; i < 3; i++) {
            int text = simulation.does(writer, new NodeCreate(Command.ANY, NodeType.TEXT, true));
            simulation.does(writer, new TextBufferCreate(text, 0, "novel"), new TextEdit(text, 0, 0, 0, novel));
        }
        SimulatedWorld.Client reader = simulation.join(2, way -> {});

        for (int i = 0; i < 2000; i++) {
            simulation.network.run(2 * MS);
            assertThat(reader.peer().connection().waitingBytes()).isLessThan(100_000);
            if (i < 100) {
                simulation.does(writer, new TextEdit(1, 0, 40_000L * (i * 37 % 100), 10, "edited\n"));
            }
        }

        assertThat(RandomScenes.commands(reader.mirror().scene())
                        .equals(RandomScenes.commands(simulation.world.scene())))
                .isTrue();
    }

    @Test
    void aBlankBitmapCostsNothing() {
        SimulatedWorld.Client client = simulation.join(2, way -> {});
        int bitmap = simulation.does(client, new NodeCreate(Command.ANY, NodeType.BITMAP, true));
        Tile white = Tile.of(
                PixelType.UINT8,
                DoubleStream.generate(() -> 255).limit(Tile.PIXELS).toArray());
        simulation.does(
                client,
                new BitmapSize(bitmap, 16_384, 16_384, 1),
                new BitmapLayerCreate(bitmap, 0, "color_r", PixelType.UINT8),
                new TileSet(bitmap, 0, 2047, 2047, 0, white));

        simulation.network.run(1000 * MS);

        assertThat(client.down().sent).isLessThan(30);
        assertThat(client.mirror()
                        .scene()
                        .node(bitmap, BitmapNode.class)
                        .orElseThrow()
                        .layers()
                        .get(0)
                        .pixel(16_383, 16_383, 0))
                .isEqualTo(255);
    }
}
