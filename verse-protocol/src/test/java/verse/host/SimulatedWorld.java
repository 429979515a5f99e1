package verse.host;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import verse.client.SimulatedClient;
import verse.link.CommandLink;
import verse.link.Connection;
import verse.link.Connections;
import verse.scene.Node;
import verse.testing.SimulatedNetwork;
import verse.wire.Command;

/** A host's world and its clients, on a simulated network. */
final class SimulatedWorld {
    record Client(SimulatedClient mirror, Peer peer, SimulatedNetwork.Way up, SimulatedNetwork.Way down) {}

    final World world = new World(null, Runnable::run, line -> {});
    final SimulatedNetwork network;

    SimulatedWorld(long seed) {
        network = new SimulatedNetwork(seed);
    }

    static Peer admit(World world, CommandLink connection) {
        Peer.Admission admission = new Peer.Admission("test", Access.WRITE, world.createAvatar());
        Peer peer = new Peer(new InetSocketAddress(InetAddress.getLoopbackAddress(), 1), admission, connection);
        world.join(peer);
        return peer;
    }

    Client join(int firstPacketId, Consumer<SimulatedNetwork.Way> bothWays) {
        Connection hosts = Connections.startingAt(firstPacketId);
        Peer peer = admit(world, hosts);
        Connection own = Connections.startingAt(firstPacketId);
        Client client = new Client(
                new SimulatedClient(own, true), peer, new SimulatedNetwork.Way(), new SimulatedNetwork.Way());
        List.of(client.up(), client.down()).forEach(bothWays);
        network.join(
                new SimulatedNetwork.End(own, client.mirror()::receive, client.up()),
                new SimulatedNetwork.End(hosts, command -> world.handle(peer, command), client.down()));
        return client;
    }

    /** Acts as a client directly, and returns the id of the newest node. */
    int does(Client client, Command... commands) {
        Stream.of(commands).forEach(command -> world.handle(client.peer(), command));
        return world.scene().nodes().stream().mapToInt(Node::id).max().orElseThrow();
    }
}
