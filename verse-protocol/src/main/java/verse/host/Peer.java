package verse.host;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.Spliterator;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import verse.link.Connection;
import verse.link.HostLogin;
import verse.net.HostAddress;
import verse.scene.Node;
import verse.scene.Part;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.GeometryCommand.VertexDelete;
import verse.wire.NodeCommand.IndexSubscribe;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.TransformValue;
import verse.wire.Precision;

/** One client, as the host sees it. */
final class Peer {
    /** Who logged in, and the datagram that said yes. */
    record Admission(String user, int avatar, HostLogin login, ByteBuffer accept) {}

    private static final long FIRST_WORD_NS = TimeUnit.SECONDS.toNanos(10);
    private static final long MAX_WAITING_BYTES = 96L << 20;

    private final InetSocketAddress address;
    private final Admission admission;
    private final Connection connection;
    private final Set<Integer> createdNodes = new HashSet<>();

    /** Stored content on its way. Each sends a little and says if there is more, so a download needs no copy. */
    private final Map<Topic, BooleanSupplier> feeds = new LinkedHashMap<>();

    private IndexSubscribe index = new IndexSubscribe(0);

    Peer(InetSocketAddress address, Admission admission, byte[] dataKey, long nowNs) {
        this.address = address;
        this.admission = admission;
        connection = new Connection(dataKey, nowNs);
        connection.refillWith(this::feedMore);
    }

    InetSocketAddress address() {
        return address;
    }

    Admission admission() {
        return admission;
    }

    Connection connection() {
        return connection;
    }

    int avatar() {
        return admission.avatar();
    }

    Set<Integer> createdNodes() {
        return createdNodes;
    }

    void watchIndex(IndexSubscribe wanted) {
        index = wanted;
    }

    boolean watches(NodeType type) {
        return index.includes(type);
    }

    void announce(Node node) {
        if (watches(node.type())) {
            send(new NodeCreate(node.id(), node.type(), createdNodes.contains(node.id())));
        }
    }

    void send(Command command) {
        connection.send(command);
    }

    void send(Command command, Precision precision) {
        if (command instanceof Elements elements) {
            send(elements.in(precision));
        } else if (command instanceof TransformValue value) {
            send(value.in(precision));
        } else if (command instanceof VertexDelete delete) {
            send(new VertexDelete(delete.node(), precision, delete.id()));
        } else {
            send(command);
        }
    }

    /** Sends a part's content as the link has room, after the feeds that are under way. */
    void feed(Part part, Precision precision) {
        Spliterator<? extends Command> content = part.content().spliterator();
        feeds.put(Topic.of(part), () -> content.tryAdvance(command -> send(command, precision)));
    }

    /** Describes a node after the feeds that are under way, so that the answer tells the client that they are done. */
    void describeLast(Node node) {
        feeds.put(Topic.head(node.id()), () -> {
            node.describe().forEach(this::send);
            return false;
        });
    }

    void stopFeed(Topic topic) {
        feeds.remove(topic);
    }

    /** Why the host should end this session, or null. */
    @Nullable
    String fault(long nowNs) {
        if (connection.bytesReceived() == 0 && nowNs - connection.lastHeardNs() > FIRST_WORD_NS) {
            return "the login was not finished";
        }
        return connection.waitingBytes() > MAX_WAITING_BYTES ? "the client does not keep up" : null;
    }

    @Override
    public String toString() {
        HostAddress from = new HostAddress(address.getAddress().getHostAddress(), address.getPort());
        return admission.user() + " (avatar " + avatar() + ", from " + from + ")";
    }

    private boolean feedMore() {
        if (feeds.isEmpty()) {
            return false;
        }
        Iterator<BooleanSupplier> first = feeds.values().iterator();
        if (!first.next().getAsBoolean()) {
            first.remove();
        }
        return true;
    }
}
