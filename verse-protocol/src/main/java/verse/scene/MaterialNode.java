package verse.scene;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import verse.wire.Command;
import verse.wire.Creation;
import verse.wire.Fragment;
import verse.wire.MaterialCommand.FragmentDestroy;
import verse.wire.MaterialCommand.FragmentSet;
import verse.wire.NodeCommand.NodeCreate;

/** A graph of fragments that says how a surface looks. It may have cycles and loose ends. */
public final class MaterialNode extends Node {
    private final Table<FragmentSet> fragments = new Table<>();

    MaterialNode(NodeCreate creation) {
        super(creation);
    }

    /** All fragments with their ids, from the least, including those that no output uses. */
    public Collection<FragmentSet> fragments() {
        return fragments.values();
    }

    /** The fragment with this id, or nothing for a loose end or {@link Command#NONE}. */
    public Optional<Fragment> fragment(int id) {
        return Optional.ofNullable(fragments.get(id)).map(FragmentSet::fragment);
    }

    /** The output with this label; {@code color} is the one that renderers show. */
    public Optional<Fragment.Output> output(String label) {
        for (FragmentSet each : fragments()) {
            if (each.fragment() instanceof Fragment.Output output
                    && output.label().equals(label)) {
                return Optional.of(output);
            }
        }
        return Optional.empty();
    }

    @Override
    Outcome applyOwn(Command command) {
        if (command instanceof FragmentSet set) {
            return fragments.put(set.id(), set);
        }
        return command instanceof FragmentDestroy destroy ? fragments.remove(destroy.id()) : Outcome.REFUSED;
    }

    @Override
    void describeOwn(List<Command> commands) {
        commands.addAll(fragments());
    }

    @Override
    @Nullable
    Table<?> ownTableFor(Creation<?> thing) {
        return thing instanceof FragmentSet ? fragments : null;
    }
}
