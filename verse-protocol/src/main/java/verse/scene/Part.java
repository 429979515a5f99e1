package verse.scene;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.wire.Command;
import verse.wire.PartCommand.PartContent;
import verse.wire.PartCommand.PartCreate;
import verse.wire.PartKind;

/** A piece of a node whose content needs a subscription of its own. */
public abstract sealed class Part
        permits TagGroup,
                Transform,
                MethodGroup,
                GeometryLayer,
                BitmapLayer,
                TextBuffer,
                Curve,
                AudioBuffer,
                AudioStream {
    private final int node;
    private final PartKind kind;
    private final int id;
    private @Nullable PartCreate<?> declaration;
    private long revision;

    Part(PartCreate<?> declaration) {
        this(declaration.node(), declaration.kind(), declaration.id());
        this.declaration = declaration;
    }

    Part(int node, PartKind kind, int id) {
        this.node = node;
        this.kind = kind;
        this.id = id;
    }

    /** The id of the node that holds this part. */
    public final int node() {
        return node;
    }

    /** The kind, which never changes and corresponds to the subclass. */
    public final PartKind kind() {
        return kind;
    }

    /** The id among its node's parts of this kind. A later part may reuse it once this one is destroyed. */
    public final int id() {
        return id;
    }

    /** The name; a transform's is empty. */
    public final String name() {
        return declaration == null ? "" : declaration.name();
    }

    /** The command that made this part; a transform has none. */
    public final Optional<PartCreate<?>> declaration() {
        return Optional.ofNullable(declaration);
    }

    /** A number that grows with every change to the part. */
    public final long revision() {
        return revision;
    }

    /** The commands that fill this part. Each is made when it is reached, so the part may change in between. */
    public abstract Stream<? extends Command> content();

    /** The same, without what a new part has anyway. */
    @Internal
    public Stream<? extends Command> storedContent() {
        return content();
    }

    abstract Outcome change(PartContent command);

    /** Whether the content still makes sense under a new declaration. */
    boolean keepsContentUnder(PartCreate<?> newer) {
        return true;
    }

    @Nullable
    Table<?> members() {
        return null;
    }

    final <T> T declared(Class<T> type) {
        return type.cast(requireNonNull(declaration));
    }

    final boolean redeclare(PartCreate<?> newer) {
        if (!keepsContentUnder(newer)) {
            return false;
        }
        declaration = newer;
        revision++;
        return true;
    }

    final Outcome apply(PartContent command) {
        Outcome outcome = change(command);
        if (outcome.tookEffect()) {
            revision++;
        }
        return outcome;
    }
}
