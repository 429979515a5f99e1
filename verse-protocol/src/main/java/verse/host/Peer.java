package verse.host;

import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import verse.link.CommandLink;
import verse.net.HostAddress;
import verse.scene.BitmapLayer;
import verse.scene.Node;
import verse.scene.Part;
import verse.scene.TextBuffer;
import verse.wire.AudioCommand.AudioBlock;
import verse.wire.AudioCommand.StreamBlock;
import verse.wire.BitmapCommand.TileSet;
import verse.wire.Command;
import verse.wire.ControlMessage;
import verse.wire.ControlMessage.Verb;
import verse.wire.Elements;
import verse.wire.GeometryCommand.VertexDelete;
import verse.wire.NodeCommand.IndexSubscribe;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.TransformValue;
import verse.wire.Precision;
import verse.wire.TextCommand.TextEdit;

/** One client, as the host sees it. */
final class Peer {
    /** Who logged in. */
    record Admission(String user, Access access, int avatar) {}

    static final String UNFINISHED_LOGIN = "the login was not finished";

    private static final long FIRST_WORD_NS = TimeUnit.SECONDS.toNanos(10);

    /** Beyond this, bulk changes are not queued: the client gets them from the scene when it has room. */
    private static final long BEHIND_BYTES = 256L << 10;

    /** What cannot be merged or read from the scene, such as calls, may pile up this far. */
    private static final long MAX_WAITING_BYTES = 96L << 20;

    private static final int MAX_WAITING_COMMANDS = 1_000_000;

    /** Beyond this, a client gets even a change in the middle of a text by reading the rest again. */
    private static final long FAR_BEHIND_BYTES = 16L << 20;

    /** Other programs may wait for every tile of a picture, so up to this size they get the blank ones too. */
    private static final long MAX_FULL_BITMAP_PIXELS = 1L << 20;

    private static final int MAX_REQUEST_BYTES = 4096;
    private static final int MAX_DISK_REQUESTS = 64;

    private final InetSocketAddress address;
    private final Admission admission;
    private final CommandLink connection;
    private final Set<Integer> createdNodes = new HashSet<>();

    /** Feeds, and nodes to describe after them, in the order of their turns. */
    private final Map<Topic, Object> turns = new LinkedHashMap<>();

    private final Map<Topic, TextView> views = new HashMap<>();
    private final ControlMessage.Reader requests = new ControlMessage.Reader(MAX_REQUEST_BYTES);
    private final Semaphore diskRequests = new Semaphore(MAX_DISK_REQUESTS);
    private boolean ours;
    private long dropped;
    private String dropReason = "";
    private boolean hasChanged;
    private long changedNs;
    private @Nullable String internalFault;
    private IndexSubscribe index = new IndexSubscribe(0);
    private boolean overfull;

    Peer(InetSocketAddress address, Admission admission, CommandLink connection) {
        this.address = address;
        this.admission = admission;
        this.connection = connection;
        connection.refillWith(this::takeTurn);
    }

    InetSocketAddress address() {
        return address;
    }

    /** The line for the log. */
    String arrival() {
        return this + " joined" + (admission.access() == Access.READ ? ", read-only" : "");
    }

    CommandLink connection() {
        return connection;
    }

    String user() {
        return admission.user();
    }

    int avatar() {
        return admission.avatar();
    }

    boolean mayChange(int node) {
        return admission.access() == Access.WRITE || node == avatar();
    }

    Peer requireWriter() {
        if (admission.access() != Access.WRITE) {
            throw new Refusal(Refusal.READ_ONLY);
        }
        return this;
    }

    /** Whether the client has said that it knows {@link ControlMessage}s. */
    boolean isOurs() {
        return ours;
    }

    void welcome() {
        ours = true;
        send(ControlMessage.of(Verb.WELCOME, 0, admission.access()));
    }

    Optional<ControlMessage> readRequest(TextEdit piece) {
        return Optional.ofNullable(ours ? requests.read(piece) : null);
    }

    Semaphore diskRequests() {
        return diskRequests;
    }

    /** Notes that a change was not carried out, for the client's next flush. */
    void drop(String reason) {
        dropped++;
        dropReason = reason;
    }

    long dropped() {
        return dropped;
    }

    String dropReason() {
        return dropReason;
    }

    /** Notes a change, and returns whether it is this client's first, or its first for so long. */
    boolean changesAfterPause(long nowNs, long pauseNs) {
        boolean first = !hasChanged || nowNs - changedNs > pauseNs;
        hasChanged = true;
        changedNs = nowNs;
        return first;
    }

    /** Commands were acknowledged and not carried out, so the session cannot go on. */
    void failed(RuntimeException fault) {
        internalFault = "the host had an internal error: " + fault.getClass().getSimpleName();
    }

    boolean isSilent() {
        return connection.bytesReceived() == 0;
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
        if (!isOverfull()) {
            connection.send(command);
        }
    }

    void send(ControlMessage message) {
        send(message.toCommand());
    }

    void sendEncoded(byte[] command) {
        if (!isOverfull()) {
            connection.sendEncoded(command);
        }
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

    /** Passes on a change to a part. A client that is behind misses live sound, and catches up with bulk data later. */
    void tell(Part part, Command change, Precision precision) {
        boolean behind = connection.waitingBytes() > BEHIND_BYTES;
        boolean bulk = change instanceof Elements || change instanceof TileSet || change instanceof AudioBlock;
        if (bulk && turns.get(Topic.of(part)) instanceof Feed feed) {
            if (!feed.covers(change, behind)) {
                send(change, precision);
            }
        } else if (bulk && behind) {
            feed(part, Feed.firstId(change), precision);
        } else if (!(behind && change instanceof StreamBlock)) {
            send(change, precision);
        }
    }

    void tell(Topic text, TextView.Placed placed, boolean own, int newSize) {
        view(text).ifPresent(view -> {
            if (ours && !own) {
                view.remember(placed.splice());
            }
            boolean atEnd = placed.splice().start() + placed.splice().inserted() == newSize;
            long limit = atEnd && placed.splice().removed() == 0 ? BEHIND_BYTES : FAR_BEHIND_BYTES;
            if (view.tell(placed, connection.waitingBytes() + placed.splice().inserted() > limit)) {
                turns.putIfAbsent(text, view);
            }
        });
    }

    Optional<TextView> view(Topic text) {
        return Optional.ofNullable(views.get(text));
    }

    void feed(TextBuffer text) {
        if (ours) {
            send(ControlMessage.of(Verb.TEXT_START, 0, text.node(), text.id()));
        }
        TextView view = new TextView(text, this::send);
        views.put(Topic.of(text), view);
        turns.put(Topic.of(text), view);
    }

    /** Sends a part's content as the link has room, after the feeds that are under way. */
    void feed(Part part, int from, Precision precision) {
        boolean everyTile = !ours && part instanceof BitmapLayer layer && layer.pixels() <= MAX_FULL_BITMAP_PIXELS;
        turns.put(Topic.of(part), new Feed(part, from, everyTile, command -> send(command, precision)));
    }

    /** Describes a node after the feeds that are under way, so that the answer tells the client that they are done. */
    void describeLast(Node node) {
        turns.put(Topic.head(node.id()), node);
    }

    void stopFeed(Topic topic) {
        views.remove(topic);
        turns.remove(topic);
    }

    /** Why the host should end this session, or null. */
    @Nullable
    String fault(long nowNs) {
        if (isSilent() && nowNs - connection.lastHeardNs() > FIRST_WORD_NS) {
            return UNFINISHED_LOGIN;
        }
        return isOverfull() ? "the client does not keep up" : internalFault;
    }

    @Override
    public String toString() {
        HostAddress from = new HostAddress(address.getAddress().getHostAddress(), address.getPort());
        return admission.user() + " (avatar " + avatar() + ", from " + from + ")";
    }

    /** Once true it stays so, because commands are dropped from then on. */
    private boolean isOverfull() {
        overfull |= connection.waitingBytes() > MAX_WAITING_BYTES
                || connection.unacknowledgedCommands() > MAX_WAITING_COMMANDS;
        return overfull;
    }

    private boolean takeTurn() {
        if (turns.isEmpty() || overfull) {
            return false;
        }
        Map.Entry<Topic, Object> first = turns.entrySet().iterator().next();
        Topic topic = first.getKey();
        Object turn = first.getValue();
        if ((turn instanceof Feed feed && feed.advance()) || (turn instanceof TextView view && view.advance())) {
            return true;
        }
        turns.remove(topic);
        if (turn instanceof Node node) {
            node.describe().forEach(this::send);
        } else if (turn instanceof Feed feed && feed.repeat()) {
            turns.put(topic, feed);
        }
        return true;
    }
}
