package verse.script.sync;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import verse.scene.Draft;
import verse.scene.NodeDiff;
import verse.scene.Scene;
import verse.wire.Command;
import verse.wire.Creation;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeCommand.Tag;
import verse.wire.NodeCommand.TagGroupCreate;
import verse.wire.NodeType;
import verse.wire.TagValue;

/** The next state of a node that only this session changes. A part keeps its id, and a new one gets an id that none had lately. */
final class NodeDraft {
    /** Below this are the layers that every mesh has. */
    private static final int FIRST_ID = 2;

    private static final int IDS = 0xff00;

    final int node;

    private final Scene sent = new Scene();
    private final NodeType type;
    private Map<String, Integer> oldIds = Map.of();
    private Map<String, Integer> ids = new HashMap<>();
    private Set<Integer> taken = Set.of();
    private Draft draft = new Draft();
    private int made;

    NodeDraft(int node, NodeType type) {
        this.node = node;
        this.type = type;
        sent.apply(new NodeCreate(node, type, false));
    }

    /** Gives the commands that turn what was last sent into what {@code content} makes of an empty node. */
    void change(Consumer<NodeDraft> content, List<Command> commands) {
        oldIds = ids;
        taken = Set.copyOf(ids.values());
        ids = new HashMap<>();
        draft = new Draft();
        draft.add(new NodeCreate(node, type, false));
        content.accept(this);
        NodeDiff.change(sent.node(node).orElseThrow(), draft.scene().node(node).orElseThrow(), command -> {
            sent.apply(command);
            commands.add(command);
        });
    }

    void add(Command... commands) {
        draft.add(commands);
    }

    /** Adds a layer, a curve or a tag group, and returns its id. */
    <T extends Creation<T>> int create(String name, T part) {
        Integer id = oldIds.get(name);
        while (id == null) {
            int next = FIRST_ID + made++ % IDS;
            id = taken.contains(next) ? null : next;
        }
        ids.put(name, id);
        draft.add(part.withId(id));
        return id;
    }

    void tags(String group, Map<String, TagValue> tags) {
        int id = create("tags of " + group, new TagGroupCreate(node, Command.ANY, group));
        tags.forEach((name, value) -> draft.create(new Tag(node, id, Command.ANY, name, value)));
    }
}
