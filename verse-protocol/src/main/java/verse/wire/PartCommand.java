package verse.wire;

/** Commands about a part of a node: a group, layer, buffer, curve, stream or transform. */
public sealed interface PartCommand extends Command {
    PartKind kind();

    /** The id of the part within its node and kind. */
    int part();

    /** Declares a part. */
    non-sealed interface PartCreate<T extends PartCreate<T>> extends PartCommand, Creation<T> {
        String name();

        @Override
        default int part() {
            return id();
        }
    }

    /** Changes what a part holds, and reaches only the subscribers of that part. */
    non-sealed interface PartContent extends PartCommand {}

    record PartDestroy(int node, PartKind kind, int part) implements PartCommand {}

    /**
     * Starts a subscription to a part's content.
     *
     * @param detail the ordinal of a {@link Precision} for transforms and geometry layers, the level for bitmap layers,
     *     and otherwise 0
     */
    record PartSubscribe(int node, PartKind kind, int part, int detail) implements PartCommand {}

    /** Ends a subscription. Only a transform's {@code detail} counts here; otherwise it is 0. */
    record PartUnsubscribe(int node, PartKind kind, int part, int detail) implements PartCommand {}
}
