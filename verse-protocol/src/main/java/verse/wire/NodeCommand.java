package verse.wire;

import verse.wire.PartCommand.PartContent;
import verse.wire.PartCommand.PartCreate;

/** Commands that apply to nodes of every type. */
public sealed interface NodeCommand extends Command {
    /**
     * Asks to hear of all nodes of some types: bit {@code n} of the mask stands for {@link NodeType} {@code n}.
     *
     * @param mask the wanted types; a session asks for all of them by itself
     */
    record IndexSubscribe(int mask) implements NodeCommand {
        /** Asks for nodes of every type. */
        public static final IndexSubscribe ALL = new IndexSubscribe((1 << NodeType.values().length) - 1);

        /** Whether the mask has this type's bit. */
        public boolean includes(NodeType type) {
            return (mask >> type.ordinal() & 1) != 0;
        }

        @Override
        public int node() {
            return NONE;
        }
    }

    /**
     * Asks for a node, or announces one; {@code mine} is set for the client that asked.
     *
     * @param node the new node's id, or {@link Command#ANY} in a request
     * @param type the node's type, which never changes
     * @param mine whether the receiver is the client that asked
     */
    record NodeCreate(int node, NodeType type, boolean mine) implements NodeCommand {}

    /**
     * Removes a node with all its parts. Nodes that it links to stay, and so do links to it.
     *
     * @param node the node's id
     */
    record NodeDestroy(int node) implements NodeCommand {}

    /**
     * Starts or ends a subscription to a node's name, its own values, and the list of its parts.
     *
     * @param node the node's id
     * @param subscribed true to start and false to end; a session starts one for every node by itself
     */
    record NodeSubscribe(int node, boolean subscribed) implements NodeCommand {}

    /**
     * Renames a node. Names need not be unique.
     *
     * @param node the node's id
     * @param name at most 511 bytes of UTF-8; a host ignores an empty one
     */
    record NodeName(int node, String name) implements NodeCommand {}

    /**
     * Declares a group of tags, which a node of any type may have.
     *
     * @param node the node's id
     * @param id its id, or {@link Command#ANY} for a new one
     * @param name 1 to 15 bytes of UTF-8, unique among its kind in the node
     */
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

    /**
     * A named value in the tag group {@code part}.
     *
     * @param node the node's id
     * @param part the tag group's id
     * @param id its id, or {@link Command#ANY} for a new one
     * @param name at most 15 bytes of UTF-8
     * @param value its content, whose type may change from one setting to the next
     */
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

    /**
     * Removes a tag. Its group stays, even if it is then empty.
     *
     * @param node the node's id
     * @param part the tag group's id
     * @param id the tag's id
     */
    record TagDestroy(int node, int part, int id) implements NodeCommand, PartContent {
        @Override
        public PartKind kind() {
            return PartKind.TAG_GROUP;
        }
    }
}
