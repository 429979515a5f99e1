package verse.host;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import verse.scene.Node;
import verse.scene.Part;
import verse.wire.Codec;
import verse.wire.Command;
import verse.wire.ObjectCommand.TransformValue;
import verse.wire.PartCommand.PartContent;
import verse.wire.Precision;

/** Who hears of what, and in which precision. */
final class Subscriptions {
    private final Map<Topic, Map<Peer, Precision>> audiences = new HashMap<>();

    /** Returns true if the peer did not have the subscription. */
    boolean add(Topic topic, Peer peer, Precision precision) {
        return audiences.computeIfAbsent(topic, unused -> new LinkedHashMap<>()).put(peer, precision) == null;
    }

    void remove(Topic topic, Peer peer) {
        Map<Peer, Precision> audience = audiences.get(topic);
        if (audience != null && audience.remove(peer) != null) {
            peer.stopFeed(topic);
            if (audience.isEmpty()) {
                audiences.remove(topic);
            }
        }
    }

    void removeTopic(Topic topic) {
        audience(topic).keySet().forEach(peer -> peer.stopFeed(topic));
        audiences.remove(topic);
    }

    void removePeer(Peer peer) {
        audiences.values().removeIf(audience -> audience.remove(peer) != null && audience.isEmpty());
    }

    Map<Peer, Precision> audience(Topic topic) {
        return audiences.getOrDefault(topic, Map.of());
    }

    void publish(Node node, Command command) {
        if (command instanceof TransformValue value) {
            // Moving objects are most of what many clients hear, so each move is encoded once for all of them.
            Map<Precision, byte[]> encoded = new EnumMap<>(Precision.class);
            Function<Precision, byte[]> encoder = precision -> Codec.encode(value.in(precision));
            audience(Topic.of(value))
                    .forEach((peer, precision) -> peer.sendEncoded(encoded.computeIfAbsent(precision, encoder)));
        } else if (command instanceof PartContent content) {
            Part part = node.part(content.kind(), content.part()).orElseThrow();
            audience(Topic.of(part)).forEach((peer, precision) -> peer.tell(part, command, precision));
        } else {
            audience(Topic.head(node.id())).keySet().forEach(peer -> peer.send(command));
        }
    }

    static List<Topic> topicsOf(Node node) {
        return Stream.concat(
                        Stream.of(Topic.head(node.id())), node.parts().stream().map(Topic::of))
                .toList();
    }
}
