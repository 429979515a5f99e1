package verse.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import verse.client.Session;
import verse.link.ClientLogin;
import verse.link.Credentials;
import verse.link.RsaKey;
import verse.scene.Outcome;
import verse.scene.Scene;
import verse.testing.FuzzSeeds;
import verse.testing.RawStream;
import verse.wire.BitmapCommand.BitmapLayerCreate;
import verse.wire.BitmapCommand.BitmapSize;
import verse.wire.BitmapCommand.TileSet;
import verse.wire.Codec;
import verse.wire.Command;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeType;
import verse.wire.PixelType;
import verse.wire.TagValue;

class HostileInputTest {
    private static final List<byte[]> SEEDS = FuzzSeeds.datagrams();

    @Property(tries = 2000, seed = "10")
    void damagedPacketsHarmNeitherHostNorClient(@ForAll long seed) {
        Random random = new Random(seed);
        ByteArrayOutputStream packet = new ByteArrayOutputStream();
        for (int i = random.nextInt(6); i >= 0; i--) {
            packet.writeBytes(damaged(random));
        }
        DatagramFuzz.fuzzerTestOneInput(packet.toByteArray());
    }

    @Property(tries = 1000, seed = "11")
    void damagedStreamsHarmNeitherHostNorClient(@ForAll long seed) {
        Random random = new Random(seed);
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        for (int i = random.nextInt(6); i >= 0; i--) {
            byte[] frame = RawStream.frame(random.nextBoolean() ? 4 : random.nextInt(10), damaged(random));
            frame[random.nextInt(frame.length)] ^= (byte) (random.nextInt(4) == 0 ? random.nextInt() : 0);
            stream.writeBytes(frame);
        }
        StreamFuzz.fuzzerTestOneInput(stream.toByteArray());
    }

    /** Found by Jazzer: a bitmap one pixel wide was within the limit on pixels, and had 18 million tiles. */
    @Test
    void aThinBitmapCountsAsItsTiles() {
        Scene scene = new Scene();
        scene.apply(new NodeCreate(4, NodeType.BITMAP, false));
        assertThat(scene.apply(Codec.read(ByteBuffer.wrap(HexFormat.of().parseHex("500000000400012f2f2f2f")))))
                .isEqualTo(Outcome.REFUSED);
        assertThat(scene.apply(new BitmapSize(4, 16_384, 16_384, 1)).tookEffect())
                .isTrue();
    }

    /** Found by the same input: describing a scene made all of a part's commands before it gave the first. */
    @Test
    void describingASceneReadsNothingAhead() {
        Scene scene = new Scene();
        List.of(
                        new NodeCreate(4, NodeType.BITMAP, false),
                        new BitmapSize(4, 16, 8, 1),
                        new BitmapLayerCreate(4, 0, "a", PixelType.UINT8))
                .forEach(scene::apply);
        Stream<Command> tiles = scene.describe()
                .filter(TileSet.class::isInstance)
                .peek(first -> scene.apply(new BitmapSize(4, 8, 8, 1)));
        assertThat(tiles.toList()).hasSize(1);
    }

    @Test
    void noiseAndAFloodOfHalfLoginsDisturbNoSession() throws IOException {
        Random random = new Random(11);
        RsaKey key = RsaKey.generate(random);
        try (Host host = Host.start();
                DatagramSocket noisy = new DatagramSocket(0, InetAddress.getLoopbackAddress());
                Session session = Session.to(host.address()).reconnect(false).connect()) {
            InetSocketAddress address = host.address().resolve();
            int node = session.createNode(NodeType.TEXT, "kept").join();
            ByteBuffer hello = new ClientLogin(key, new Credentials("", "")).request();
            byte[] credentials = Arrays.copyOf(new byte[] {0, 0, 0, 1, 0, 2, 77}, 70);
            for (int i = 0; i < 6000; i++) {
                byte[] noise = i % 2 == 0 ? damaged(random) : new byte[random.nextInt(9000)];
                try (DatagramSocket stranger = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
                    stranger.send(new DatagramPacket(hello.array(), hello.limit(), address));
                    // From a port of its own: noise that follows a login could pass for that session's first packet.
                    noisy.send(new DatagramPacket(noise, noise.length, address));
                    if (i % 4 == 0) {
                        stranger.send(new DatagramPacket(credentials, credentials.length, address));
                    }
                }
                if (i % 100 == 0) {
                    session.setTag(node, "flood", "count", new TagValue.Unsigned(i))
                            .join();
                }
            }
            try (Session latecomer = Session.to(host.address()).connect()) {
                latecomer.settled().join();
                Scene scene = latecomer.read(mirror -> mirror);
                assertThat(scene.node(node).orElseThrow().tag("flood", "count")).contains(new TagValue.Unsigned(5900));
                assertThat(latecomer.<Integer>read(mirror -> mirror.nodes().size()))
                        .as("the flood's avatars are bounded")
                        .isLessThanOrEqualTo(128 + 4);
            }
        }
    }

    private static byte[] damaged(Random random) {
        byte[] bytes = SEEDS.get(random.nextInt(random.nextBoolean() ? 96 : SEEDS.size()))
                .clone();
        for (int i = random.nextInt(3); i > 0; i--) {
            bytes[random.nextInt(Math.min(24, bytes.length))] = (byte) (random.nextBoolean() ? random.nextInt() : -1);
        }
        return random.nextInt(8) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
    }
}
