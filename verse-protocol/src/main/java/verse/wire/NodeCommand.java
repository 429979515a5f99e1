package verse.wire;

import verse.wire.PartCommand.PartContent;
import verse.wire.PartCommand.PartCreate;

/** Commands that apply to nodes of every type. */
public sealed interface NodeCommand extends Command {
    /** Asks to hear of all nodes of some types: bit {@code n} of the mask stands for {@link NodeType} {@code n}. */
    record IndexSubscribe(int mask) implements NodeCommand {
        public static final IndexSubscribe ALL = new IndexSubscribe((1 << NodeType.values().length) - 1);

        public boolean includes(NodeType type) {
            return (mask >> type.ordinal() & 1) != 0;
        }

        @Override
        public int node() {
            return NONE;
        }
    }

    /** Asks for a node, or announces one; {@code mine} is set for the client that asked. */
    record NodeCreate(int node, NodeType type, boolean mine) implements NodeCommand {}

    record NodeDestroy(int node) implements NodeCommand {}

    /** Starts or ends a subscription to a node's name, its own values, and the list of its parts. */
    record NodeSubscribe(int node, boolean subscribed) implements NodeCommand {}

    record NodeName(int node, String name) implements NodeCommand {}

    record TagGroupCreate(int node, int id, String name) implements NodeCommand, PartCreate<TagGroupCreate> {
        @Override
        public PartKind kind() {
            return PartKind.TAG_GROUP;
        }

        @Override
        public TagGroupCreate withId(int newId) {
            return new TagGroupCreate(node, newId, name);
        }
    }

    /** A named value in the tag group {@code part}. */
    record Tag(int node, int part, int id, String name, TagValue value)
            implements NodeCommand, PartContent, Creation<Tag> {
        @Override
        public PartKind kind() {
            return PartKind.TAG_GROUP;
        }

        @Override
        public Tag withId(int newId) {
            return new Tag(node, part, newId, name, value);
        }
    }

    record TagDestroy(int node, int part, int id) implements NodeCommand, PartContent {
        @Override
        public PartKind kind() {
            return PartKind.TAG_GROUP;
        }
    }
}
