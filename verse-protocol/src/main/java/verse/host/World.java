package verse.host;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import verse.scene.AudioBuffer;
import verse.scene.BitmapLayer;
import verse.scene.BitmapNode;
import verse.scene.GeometryLayer;
import verse.scene.Node;
import verse.scene.Part;
import verse.scene.Scene;
import verse.scene.TextBuffer;
import verse.scene.Transform;
import verse.store.Journal;
import verse.wire.BitmapCommand.BitmapSize;
import verse.wire.Command;
import verse.wire.NodeCommand.IndexSubscribe;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeCommand.NodeDestroy;
import verse.wire.NodeCommand.NodeName;
import verse.wire.NodeCommand.NodeSubscribe;
import verse.wire.NodeCommand.TagGroupCreate;
import verse.wire.NodeType;
import verse.wire.PartCommand.PartCreate;
import verse.wire.PartCommand.PartDestroy;
import verse.wire.PartCommand.PartSubscribe;
import verse.wire.PartCommand.PartUnsubscribe;
import verse.wire.Precision;
import verse.wire.TextCommand.TextEdit;

/** Carries out what clients ask: changes the scene, and tells the subscribers. */
final class World {
    private final Scene scene;
    private final @Nullable Journal journal;
    private final MemoryGuard memory;
    private final Subscriptions subscriptions = new Subscriptions();
    private final Map<Integer, Peer> peersByAvatar = new LinkedHashMap<>();

    /** Node ids are never reused, so a link to a destroyed node cannot come to mean another one. */
    private int nextNodeId;

    World(@Nullable Journal journal, Consumer<String> log) {
        this.journal = journal;
        scene = journal == null ? new Scene() : journal.scene();
        nextNodeId = journal == null ? 0 : journal.nextNodeId();
        memory = new MemoryGuard(log);
    }

    Scene scene() {
        return scene;
    }

    int createAvatar() {
        if (journal != null) {
            journal.exclude(nextNodeId);
        }
        return create(NodeType.OBJECT, null);
    }

    void join(Peer peer) {
        peersByAvatar.put(peer.avatar(), peer);
    }

    void leave(Peer peer) {
        peersByAvatar.remove(peer.avatar());
        subscriptions.removePeer(peer);
        scene.node(peer.avatar()).ifPresent(this::destroy);
    }

    void handle(Peer peer, Command command) {
        if (command instanceof IndexSubscribe index) {
            peer.watchIndex(index);
            scene.nodes().forEach(peer::announce);
        } else if (command instanceof NodeCreate create) {
            if (peer.admission().access() == Access.WRITE && memory.allows(create)) {
                create(create.type(), peer);
            }
        } else {
            scene.node(command.node()).ifPresent(node -> handle(peer, node, command));
        }
    }

    private void handle(Peer peer, Node node, Command command) {
        if (command instanceof NodeDestroy) {
            if (peer.mayChange(node.id()) && !peersByAvatar.containsKey(node.id())) {
                destroy(node);
            }
        } else if (command instanceof NodeSubscribe subscribe) {
            subscribe(peer, node, subscribe.subscribed());
        } else if (command instanceof PartSubscribe subscribe) {
            node.part(subscribe.kind(), subscribe.part()).ifPresent(part -> subscribe(peer, part, subscribe.detail()));
        } else if (command instanceof PartUnsubscribe unsubscribe) {
            subscriptions.remove(Topic.of(unsubscribe), peer);
        } else if (peer.mayChange(node.id()) && (isIntroduction(peer, node, command) || memory.allows(command))) {
            Rules.admit(node, command, peer.avatar(), allowed -> change(node, allowed));
        }
    }

    /** A client names and marks its avatar as it logs in, and must get in even to a full world, to make room. */
    private static boolean isIntroduction(Peer peer, Node node, Command command) {
        return node.id() == peer.avatar()
                && (command instanceof NodeName
                        || (command instanceof TagGroupCreate
                                && node.tagGroups().isEmpty()));
    }

    private boolean apply(Command command) {
        boolean changed = scene.apply(command).tookEffect();
        if (changed && journal != null) {
            journal.record(command);
        }
        return changed;
    }

    private int create(NodeType type, @Nullable Peer creator) {
        int id = nextNodeId++;
        String typeName = type.name().charAt(0) + type.name().substring(1).toLowerCase(Locale.ROOT);
        apply(new NodeCreate(id, type, false));
        apply(new NodeName(id, typeName + "_Node_" + id));
        if (creator != null) {
            creator.createdNodes().add(id);
        }
        Node node = scene.node(id).orElseThrow();
        peersByAvatar.values().forEach(peer -> peer.announce(node));
        return id;
    }

    private void destroy(Node node) {
        NodeDestroy destroy = new NodeDestroy(node.id());
        for (Peer peer : peersByAvatar.values()) {
            peer.createdNodes().remove(node.id());
            if (peer.watches(node.type())) {
                peer.send(destroy);
            }
        }
        Subscriptions.topicsOf(node).forEach(subscriptions::removeTopic);
        apply(destroy);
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
            // Later edits count from this text, so it goes at once and only once.
            if (isNew && text.size() > 0) {
                peer.send(new TextEdit(text.node(), text.id(), 0, text.size(), text.bytes()));
            }
        } else if (part instanceof BitmapLayer || part instanceof GeometryLayer || part instanceof AudioBuffer) {
            peer.feed(part, 0, precision);
        } else {
            part.content().forEach(command -> peer.send(command, precision));
        }
    }

    private void change(Node node, Command command) {

        Part redeclared = command instanceof PartCreate<?> create
                ? node.part(create.kind(), create.id()).orElse(null)
                : null;
        if (!apply(command)) {
            return;
        }
        subscriptions.publish(node, command);
        if (command instanceof PartDestroy destroy) {
            subscriptions.removeTopic(Topic.of(destroy));
        } else if (redeclared != null && !node.parts().contains(redeclared)) {
            subscriptions.audience(Topic.of(redeclared)).keySet().forEach(peer -> peer.stopFeed(Topic.of(redeclared)));
        } else if (command instanceof BitmapSize && node instanceof BitmapNode bitmap) {
            // Shrinking and growing may merge into no change at all, which would leave a client its old tiles.
            bitmap.layers().forEach(this::feedAgain);
        }
    }

    private void feedAgain(Part part) {
        subscriptions.audience(Topic.of(part)).forEach((peer, precision) -> peer.feed(part, 0, precision));
    }
}
