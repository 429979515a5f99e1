package verse.host;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import verse.scene.AudioBuffer;
import verse.scene.BitmapLayer;
import verse.scene.BitmapNode;
import verse.scene.GeometryLayer;
import verse.scene.Node;
import verse.scene.ObjectNode;
import verse.scene.Outcome;
import verse.scene.Part;
import verse.scene.Scene;
import verse.scene.TextBuffer;
import verse.scene.Transform;
import verse.store.Journal;
import verse.wire.AudioCommand.AudioBlock;
import verse.wire.AudioCommand.StreamBlock;
import verse.wire.BitmapCommand.BitmapSize;
import verse.wire.Codec;
import verse.wire.Command;
import verse.wire.ControlMessage;
import verse.wire.CurveCommand.Key;
import verse.wire.NodeCommand.IndexSubscribe;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeCommand.NodeDestroy;
import verse.wire.NodeCommand.NodeName;
import verse.wire.NodeCommand.NodeSubscribe;
import verse.wire.NodeCommand.TagGroupCreate;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.LinkDestroy;
import verse.wire.ObjectCommand.MethodCall;
import verse.wire.PartCommand.PartCreate;
import verse.wire.PartCommand.PartDestroy;
import verse.wire.PartCommand.PartSubscribe;
import verse.wire.PartCommand.PartUnsubscribe;
import verse.wire.Precision;
import verse.wire.TextCommand.TextEdit;

/** Carries out what clients ask: changes the scene, and tells the subscribers. */
final class World {
    private static final int MAX_SESSIONS = 1024;
    static final String FULL = "the host has its " + MAX_SESSIONS + " clients";

    private final Scene scene;
    private final @Nullable Journal journal;
    private final MemoryGuard memory;
    private final @Nullable HistoryKeeper history;
    private final ControlService control;
    private final Uploads uploads = new Uploads();
    private final Subscriptions subscriptions = new Subscriptions();
    private final Map<Integer, Peer> peersByAvatar = new LinkedHashMap<>();

    /** Node ids are never reused, so a link to a destroyed node cannot come to mean another one. */
    private int nextNodeId;

    private volatile boolean visited;

    World(@Nullable Journal journal, Executor hostThread, Consumer<String> log) {
        this.journal = journal;
        scene = journal == null ? new Scene() : journal.scene();
        nextNodeId = journal == null ? 0 : journal.nextNodeId();
        memory = new MemoryGuard(log);
        history = journal != null && journal.keepsHistory() ? new HistoryKeeper(this, journal, hostThread, log) : null;
        control = new ControlService(this, journal, hostThread);
    }

    Scene scene() {
        return scene;
    }

    Uploads uploads() {
        return uploads;
    }

    Set<Integer> avatars() {
        return peersByAvatar.keySet();
    }

    HistoryKeeper history() {
        if (history == null) {
            throw new Refusal(
                    journal == null
                            ? "this host keeps no history; start it with `verse serve -world=FILE`"
                            : "this host keeps no history, because it was started with -history=0");
        }
        return history;
    }

    /** What a client calls itself. */
    String programOf(Peer peer) {
        return scene.node(peer.avatar()).map(Node::name).orElse("");
    }

    /** Hands over to the history what has been removed so far. */
    void closeRemoval() {
        if (history != null) {
            history.closeRemoval();
        }
    }

    /** Does what is due for the disk, and returns the earlier of its deadline and the one given. */
    long pump(long nowNs, long deadlineNs) {
        long historyNs = history == null ? deadlineNs : history.pump(nowNs);
        long journalNs = journal == null ? deadlineNs : journal.pump(nowNs);
        return nowNs + Math.min(deadlineNs - nowNs, Math.min(historyNs - nowNs, journalNs - nowNs));
    }

    /** Whether there is no room for another client. */
    boolean isFull() {
        return peersByAvatar.size() >= MAX_SESSIONS;
    }

    int createAvatar() {
        if (journal != null) {
            journal.exclude(nextNodeId);
        }
        return announce(create(NodeType.OBJECT, "")).id();
    }

    void join(Peer peer) {
        visited = true;
        peersByAvatar.put(peer.avatar(), peer);
    }

    /** Any thread may ask this. */
    boolean hasHadClient() {
        return visited;
    }

    void leave(Peer peer) {
        peersByAvatar.remove(peer.avatar());
        subscriptions.removePeer(peer);
        scene.node(peer.avatar()).ifPresent(this::destroy);
        uploads.nodesOf(peer).forEach(id -> scene.node(id).ifPresent(this::destroy));
    }

    void handle(Peer peer, Command command) {
        try {
            if (command instanceof IndexSubscribe index) {
                watchIndex(peer, index);
            } else if (command instanceof NodeCreate create) {
                create(peer, create.type(), "", 0);
            } else if (ControlMessage.isCarriedBy(command)) {
                peer.readRequest((TextEdit) command).ifPresent(request -> control.handle(peer, request));
            } else {
                scene.node(command.node()).ifPresent(node -> handle(peer, node, command));
            }
        } catch (Refusal refused) {
            peer.drop(String.valueOf(refused.getMessage()));
        }
    }

    /** An empty name leaves that to the host. Upload 0 is none: the node counts at once. */
    Node create(Peer peer, NodeType type, String name, long upload) {
        peer.requireWriter();
        Codec.check(new NodeName(0, name));
        if (!memory.hasRoom()) {
            throw new Refusal(Refusal.FULL);
        }
        if (history != null) {
            history.beforeChange(peer);
        }
        if (upload != 0) {
            uploads.add(peer, upload, nextNodeId);
            if (journal != null) {
                journal.beginUpload(nextNodeId);
            }
        }
        peer.createdNodes().add(nextNodeId);
        return announce(create(type, name));
    }

    void finishUpload(Peer peer, long upload) {
        List<Integer> nodes = uploads.end(peer, upload);
        if (journal != null && !nodes.isEmpty()) {
            journal.finishUpload(nodes);
        }
        if (history != null && !nodes.isEmpty()) {
            history.noteChange();
        }
    }

    /** Adds a copy of a stored node, whose id is free. */
    void insert(Node stored) {
        Scene.describeStored(stored).forEach(this::apply);
        announce(scene.node(stored.id()).orElseThrow());
    }

    private void watchIndex(Peer peer, IndexSubscribe index) {
        Runnable watch = () -> {
            peer.watchIndex(index);
            scene.nodes().forEach(peer::announce);
        };
        if (!peer.isOurs() && (index.mask() & ControlMessage.GREETING_MASK) == ControlMessage.GREETING) {
            // So a client that has seen a node knows which kind of host it has.
            peer.welcome();
            peer.connection().whenAcknowledged(watch);
        } else {
            watch.run();
        }
    }

    private void handle(Peer peer, Node node, Command command) {
        if (command instanceof NodeSubscribe subscribe) {
            subscribe(peer, node, subscribe.subscribed());
        } else if (command instanceof PartSubscribe subscribe) {
            node.part(subscribe.kind(), subscribe.part()).ifPresent(part -> subscribe(peer, part, subscribe.detail()));
        } else if (command instanceof PartUnsubscribe unsubscribe) {
            subscriptions.remove(Topic.of(unsubscribe), peer);
        } else if (!peer.mayChange(node.id())) {
            throw new Refusal(Refusal.READ_ONLY);
        } else if (command instanceof NodeDestroy) {
            remove(peer, node);
        } else if (memory.allows(command) || isIntroduction(peer, node, command)) {
            edit(peer, node, command);
        } else {
            throw new Refusal(Refusal.FULL);
        }
    }

    private void remove(Peer peer, Node node) {
        if (peersByAvatar.containsKey(node.id())) {
            throw new Refusal("an avatar goes only with its client");
        }
        if (history != null && !uploads.has(node.id())) {
            history.beforeChange(peer);
            history.removed(peer, node);
        }
        destroy(node);
    }

    private void edit(Peer peer, Node node, Command command) {
        if (history != null
                && !(command instanceof MethodCall
                        || command instanceof StreamBlock
                        || peersByAvatar.containsKey(node.id()))) {
            history.beforeChange(peer);
            if (command instanceof LinkDestroy cut && node instanceof ObjectNode object) {
                object.link(cut.id()).ifPresent(history::linkCut);
            }
        }
        if (command instanceof TextEdit edit) {
            node.part(edit.kind(), edit.part()).ifPresent(part -> editText(peer, (TextBuffer) part, edit));
            return;
        }
        boolean tooLarge = Rules.breaksLimit(node, command);
        Rules.admit(node, command, peer.avatar(), allowed -> {
            if (change(node, allowed) == Outcome.REFUSED
                    && (allowed instanceof BitmapSize || allowed instanceof Key || allowed instanceof AudioBlock)) {
                throw new Refusal(Refusal.LIMIT);
            }
        });
        if (tooLarge) {
            throw new Refusal(Refusal.LIMIT);
        }
    }

    private void editText(Peer author, TextBuffer text, TextEdit edit) {
        TextView.Placed plain = TextView.place(edit, text.size(), author.avatar());
        if (text.size() + plain.splice().growth() > TextBuffer.MAX_BYTES) {
            throw new Refusal(Refusal.LIMIT);
        }
        List<TextView.Placed> edits = author.view(Topic.of(text))
                .map(view -> view.rebase(edit, author.avatar()))
                .orElse(List.of(plain));
        if (edits.isEmpty()) {
            throw new Refusal("the text has had over " + TextView.MAX_UNSEEN + " edits since it was read");
        }
        for (TextView.Placed placed : edits) {
            if (!changeText(author, text, placed)) {
                throw new Refusal(Refusal.LIMIT);
            }
        }
    }

    private boolean changeText(@Nullable Peer author, TextBuffer text, TextView.Placed placed) {
        boolean changed = apply(placed.edit()).tookEffect();
        if (changed) {
            Topic topic = Topic.of(text);
            subscriptions
                    .audience(topic)
                    .keySet()
                    .forEach(peer -> peer.tell(topic, placed, peer.equals(author), text.size()));
        }
        return changed;
    }

    /** A client names and marks its avatar as it logs in, and must get in even to a full world, to make room. */
    private static boolean isIntroduction(Peer peer, Node node, Command command) {
        return node.id() == peer.avatar()
                && (command instanceof NodeName
                        || (command instanceof TagGroupCreate
                                && node.tagGroups().isEmpty()));
    }

    private Outcome apply(Command command) {
        Outcome outcome = scene.apply(command);
        if (outcome.tookEffect() && journal != null) {
            journal.record(command);
        }
        return outcome;
    }

    private Node create(NodeType type, String name) {
        int id = nextNodeId++;
        String typeName = type.name().charAt(0) + type.name().substring(1).toLowerCase(Locale.ROOT);
        apply(new NodeCreate(id, type, false));
        apply(new NodeName(id, name.isEmpty() ? typeName + "_Node_" + id : name));
        return scene.node(id).orElseThrow();
    }

    private Node announce(Node node) {
        peersByAvatar.values().forEach(peer -> peer.announce(node));
        return node;
    }

    void destroy(Node node) {
        NodeDestroy destroy = new NodeDestroy(node.id());
        for (Peer peer : peersByAvatar.values()) {
            peer.createdNodes().remove(node.id());
            if (peer.watches(node.type())) {
                peer.send(destroy);
            }
        }
        Subscriptions.topicsOf(node).forEach(subscriptions::removeTopic);
        apply(destroy);
        uploads.remove(node.id());
    }

    private void subscribe(Peer peer, Node node, boolean wanted) {
        if (!wanted) {
            Subscriptions.topicsOf(node).forEach(topic -> subscriptions.remove(topic, peer));
        } else if (subscriptions.add(Topic.head(node.id()), peer, Precision.REAL64)) {
            node.describe().forEach(peer::send);
        } else {
            peer.describeLast(node);
        }
    }

    private void subscribe(Peer peer, Part part, int detail) {
        boolean hasPrecision = part instanceof GeometryLayer || part instanceof Transform;
        Precision precision =
                hasPrecision && detail == Precision.REAL32.ordinal() ? Precision.REAL32 : Precision.REAL64;
        boolean isNew = subscriptions.add(Topic.of(part), peer, precision);
        if (part instanceof TextBuffer text) {
            // Later edits count from this text, so it goes only once.
            if (isNew) {
                peer.feed(text);
            }
        } else if (part instanceof BitmapLayer || part instanceof GeometryLayer || part instanceof AudioBuffer) {
            peer.feed(part, 0, precision);
        } else {
            part.content().forEach(command -> peer.send(command, precision));
        }
    }

    /** Carries out a command whose ids are chosen, and tells the subscribers. */
    Outcome change(Node node, Command command) {
        if (command instanceof TextEdit edit
                && node.part(edit.kind(), edit.part()).orElse(null) instanceof TextBuffer text) {
            return changeText(null, text, TextView.place(edit, text.size(), 0)) ? Outcome.CHANGED : Outcome.REFUSED;
        }

        Part redeclared = command instanceof PartCreate<?> create
                ? node.part(create.kind(), create.id()).orElse(null)
                : null;
        Outcome outcome = apply(command);
        if (!outcome.tookEffect()) {
            return outcome;
        }
        subscriptions.publish(node, command);
        if (command instanceof PartDestroy destroy) {
            subscriptions.removeTopic(Topic.of(destroy));
        } else if (redeclared != null
                && !node.part(redeclared.kind(), redeclared.id()).equals(Optional.of(redeclared))) {
            subscriptions.audience(Topic.of(redeclared)).keySet().forEach(peer -> peer.stopFeed(Topic.of(redeclared)));
        } else if (command instanceof BitmapSize && node instanceof BitmapNode bitmap) {
            // Shrinking and growing may merge into no change at all, which would leave a client its old tiles.
            bitmap.layers().forEach(this::feedAgain);
        }
        return outcome;
    }

    private void feedAgain(Part part) {
        subscriptions.audience(Topic.of(part)).forEach((peer, precision) -> peer.feed(part, 0, precision));
    }
}
