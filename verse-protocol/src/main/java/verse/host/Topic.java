package verse.host;

import org.jspecify.annotations.Nullable;
import verse.scene.Part;
import verse.wire.PartCommand;
import verse.wire.PartKind;

/** What a client can subscribe to: a part of a node, or with no kind, the node's own values. */
record Topic(int node, @Nullable PartKind kind, int part) {
    static Topic head(int node) {
        return new Topic(node, null, 0);
    }

    static Topic of(Part part) {
        return new Topic(part.node(), part.kind(), part.id());
    }

    static Topic of(PartCommand command) {
        return new Topic(command.node(), command.kind(), command.part());
    }

    /** Written out, because a record's own go through method handles, which are slow until Java has compiled them. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Topic that && node == that.node && kind == that.kind && part == that.part;
    }

    @Override
    public int hashCode() {
        return (node * 31 + (kind == null ? -1 : kind.ordinal())) * 8191 + part;
    }
}
