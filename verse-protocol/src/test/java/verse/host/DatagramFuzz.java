package verse.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import verse.client.SimulatedClient;
import verse.link.ClientLogin;
import verse.link.Connection;
import verse.link.Connections;
import verse.link.Credentials;
import verse.link.Datagrams;
import verse.link.RsaKey;
import verse.scene.Node;
import verse.wire.AudioCommand.AudioBufferCreate;
import verse.wire.AudioCommand.StreamCreate;
import verse.wire.BitmapCommand.BitmapLayerCreate;
import verse.wire.BitmapCommand.BitmapSize;
import verse.wire.Codec;
import verse.wire.Command;
import verse.wire.CurveCommand.CurveCreate;
import verse.wire.NodeCommand.IndexSubscribe;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeCommand.NodeSubscribe;
import verse.wire.NodeCommand.TagGroupCreate;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.MethodGroupCreate;
import verse.wire.PartCommand.PartSubscribe;
import verse.wire.PixelType;
import verse.wire.SampleType;
import verse.wire.TextCommand.TextBufferCreate;

/** A Jazzer target. Any bytes, from a stranger, a client or a host, may throw nothing, and leave a world that can be sent. */
public final class DatagramFuzz {
    private static final RsaKey KEY = RsaKey.generate(new Random(1));
    private static final InetSocketAddress SENDER = new InetSocketAddress(InetAddress.getLoopbackAddress(), 1);

    private DatagramFuzz() {}

    public static void fuzzerTestOneInput(byte[] input) {
        byte[] bytes = Arrays.copyOf(input, Math.min(input.length, Codec.MAX_COMMAND_BYTES));
        ByteBuffer out = ByteBuffer.allocate(Datagrams.MAX_BYTES);
        World world = new World(null, Runnable::run, line -> {});
        Connection connection = Connections.startingAt(2);
        Peer peer = SimulatedWorld.admit(world, connection);
        SimulatedClient client = new SimulatedClient(Connections.startingAt(2), true);
        furnish(world, peer);
        world.scene().describe().forEach(client::receive);

        Gate gate = new Gate(world, KEY, Authenticator.OPEN, line -> {});
        gate.receive(ByteBuffer.wrap(bytes), SENDER, 0);
        gate.pump(0, (datagram, recipient) -> {});
        new ClientLogin(KEY, new Credentials("", "")).receive(ByteBuffer.wrap(bytes), 0);

        connection.receive(Connections.packet(2, bytes), 0, command -> world.handle(peer, command));
        Connections.startingAt(2).receive(Connections.packet(2, bytes), 0, client::receive);
        int packets = 0;
        while (connection.poll(out, 0)) {
            assertThat(++packets).isLessThan(100);
        }
        world.scene().describe().limit(200).forEach(Codec::check);
        client.scene()
                .describe()
                .limit(200)
                .forEach(command -> assertThat(command.toString()).isNotEmpty());
    }

    /** One node of each type, with ids 1 to 7 as in the transcript, and one of each part. */
    static void furnish(World world, Peer peer) {
        Stream.of(NodeType.values()).forEach(type -> world.handle(peer, new NodeCreate(Command.ANY, type, true)));
        Stream.of(
                        IndexSubscribe.ALL,
                        new TagGroupCreate(1, 0, "a"),
                        new MethodGroupCreate(1, 0, "a"),
                        new BitmapSize(4, 16, 8, 1),
                        new BitmapLayerCreate(4, 0, "a", PixelType.UINT8),
                        new TextBufferCreate(5, 0, "a"),
                        new CurveCreate(6, 0, "a", 1),
                        new AudioBufferCreate(7, 0, "a", SampleType.INT16, 8000),
                        new StreamCreate(7, 0, "a"))
                .forEach(command -> world.handle(peer, command));
        for (Node node : world.scene().nodes()) {
            world.handle(peer, new NodeSubscribe(node.id(), true));
            node.parts().forEach(part -> world.handle(peer, new PartSubscribe(node.id(), part.kind(), part.id(), 0)));
        }
    }
}
