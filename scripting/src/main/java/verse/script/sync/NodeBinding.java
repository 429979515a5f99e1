package verse.script.sync;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import verse.scene.Node;
import verse.scene.TagName;
import verse.script.data.Block;
import verse.script.data.LayerSnapshot;
import verse.wire.Fragment;
import verse.wire.ObjectCommand.Link;
import verse.wire.TagValue;
import verse.wire.Vec3;

/** A block and its node, with what the two last agreed on. */
final class NodeBinding {
    /** What was agreed before a round, which a host that is lost in that round may still have. */
    record Sent(String nodeName, Set<Link> links, List<LayerSnapshot> meshes, String text) {}

    final Block block;
    final int node;

    /** The rounds in which its place and its other changes were last sent. */
    long placeRound;

    long restRound;
    Sent before;
    String name;
    String nodeName;
    List<Object> place = List.of();
    Set<Link> links = Set.of();
    Vec3 light = Vec3.ZERO;
    boolean hidden;
    List<Fragment> graph = List.of();
    String text = "";
    Map<TagName, Optional<Object>> editedTags = new HashMap<>();

    /** Where these are null, the node itself is compared with. */
    @Nullable
    Map<String, TagValue> tags;

    @Nullable
    Map<String, Object> look;

    /** What the host's mesh may be like: one state, or after an outage several. None for a new node. */
    List<LayerSnapshot> meshes = List.of();

    @Nullable
    LayerSnapshot seen;

    /** The names of the vertex groups and shape keys that the mesh's layers were last taken for. */
    List<List<String>> rigNames = List.of(List.of(), List.of());

    /** Whether {@link Displays} has nodes for it. */
    boolean displayed;

    /** Whether this program made the node, or changed it. */
    boolean ours;

    /** Whether the node began with the block's residue. */
    boolean inherited;

    NodeBinding(Block block, int node, String nodeName) {
        this.block = block;
        this.node = node;
        this.nodeName = nodeName;
        name = block.name();
        before = state();
    }

    Sent state() {
        return new Sent(nodeName, links, meshes, text);
    }

    /** The same agreement, for the node as a new session has it. */
    NodeBinding movedTo(Node found) {
        NodeBinding moved = new NodeBinding(block, found.id(), found.name());
        moved.name = found.name().equals(nodeName) ? name : found.name();
        moved.links = links;
        moved.light = light;
        moved.hidden = hidden;
        moved.graph = graph;
        moved.text = text;
        moved.meshes = meshes;
        moved.displayed = displayed;
        moved.rigNames = rigNames;
        moved.ours = ours;
        moved.inherited = inherited;
        return moved;
    }
}
