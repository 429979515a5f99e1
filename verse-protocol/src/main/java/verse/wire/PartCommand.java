package verse.wire;

/** Commands about a part of a node: a group, layer, buffer, curve, stream or transform. */
public sealed interface PartCommand extends Command {
    /** The kind of the part concerned. Each kind has ids of its own within a node. */
    PartKind kind();

    /** The id of the part within its node and kind. */
    int part();

    /** Declares a part. */
    non-sealed interface PartCreate<T extends PartCreate<T>> extends PartCommand, Creation<T> {
        /** The part's name, of 1 to 15 bytes of UTF-8. */
        String name();

        @Override
        default int part() {
            return id();
        }
    }

    /** Changes what a part holds, and reaches only the subscribers of that part. */
    non-sealed interface PartContent extends PartCommand {}

    /**
     * Removes a part with its content. A host keeps an object's transform and a mesh's vertex and polygon layers.
     *
     * @param node the node's id
     * @param kind the kind of part, since each has ids of its own
     * @param part the part's id
     */
    record PartDestroy(int node, PartKind kind, int part) implements PartCommand {}

    /**
     * Starts a subscription to a part's content.
     *
     * @param node the node's id
     * @param kind the kind of part, since each has ids of its own
     * @param part the part's id
     * @param detail the ordinal of a {@link Precision} for transforms and geometry layers, the level for bitmap layers,
     *     and otherwise 0
     */
    record PartSubscribe(int node, PartKind kind, int part, int detail) implements PartCommand {}

    /**
     * Ends a subscription. Only a transform's {@code detail} counts here; otherwise it is 0.
     *
     * @param node the node's id
     * @param kind the kind of part, since each has ids of its own
     * @param part the part's id
     * @param detail for a transform, the ordinal of the {@link Precision} that was subscribed to
     */
    record PartUnsubscribe(int node, PartKind kind, int part, int detail) implements PartCommand {}
}
