package verse.script.sync;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import verse.scene.Conventions;
import verse.scene.MaterialNode;
import verse.scene.Surface;
import verse.wire.Command;
import verse.wire.Fragment;
import verse.wire.MaterialCommand.FragmentSet;
import verse.wire.Vec3;

/** What a script can change of a material's graph that another program made: its first colour, and how much shows through. */
final class ForeignGraph {
    /** What a new fragment is until it gets its meaning. */
    private static final Fragment STAND_IN = new Fragment.Color(new Vec3(-1, -1, -1));

    private final MaterialNode node;
    private final @Nullable FragmentSet output;

    ForeignGraph(MaterialNode node) {
        this.node = node;
        output = node.fragments().stream()
                .filter(set -> set.fragment() instanceof Fragment.Output out
                        && out.label().equals(Conventions.COLOR_OUTPUT))
                .findFirst()
                .orElse(null);
    }

    Optional<FragmentSet> firstColour() {
        Set<Integer> shown = new HashSet<>();
        Surface.of(node).ifPresent(surface -> reach(surface.colour(), shown));
        int control = opacity().map(FragmentSet::id).orElse(Command.NONE);
        return node.fragments().stream()
                .filter(set -> set.fragment() instanceof Fragment.Color
                        && set.id() != control
                        && (shown.isEmpty() || shown.contains(set.id()))
                        && !set.fragment().equals(STAND_IN))
                .findFirst();
    }

    /** The grey with which the output fades from its surface to what is behind it, if it does. */
    Optional<FragmentSet> opacity() {
        if (output != null
                && node.fragment(((Fragment.Output) output.fragment()).front()).orElse(null)
                        instanceof Fragment.Blender fade
                && fade.type() == Fragment.Blender.Type.FADE
                && node.fragment(fade.b()).orElse(null) instanceof Fragment.Transparency) {
            return node.fragment(fade.control())
                    .filter(Fragment.Color.class::isInstance)
                    .map(grey -> new FragmentSet(node.id(), fade.control(), grey));
        }
        return Optional.empty();
    }

    /** Asks for the fragments that {@link #setAlpha} will need. */
    void requireFade(Needs needs) {
        for (int count = standIns().size();
                output != null && opacity().isEmpty() && count < 2 + sides().size();
                count++) {
            needs.create(new FragmentSet(node.id(), Command.ANY, STAND_IN));
        }
    }

    boolean hasOutput() {
        return output != null;
    }

    /** Returns false if the fragments for it are not there yet. */
    boolean setAlpha(double alpha, double refraction, List<Command> commands) {
        Fragment grey = new Fragment.Color(new Vec3(alpha, alpha, alpha));
        if (opacity().isPresent()) {
            commands.add(new FragmentSet(node.id(), opacity().get().id(), grey));
            return true;
        }
        if (output == null || standIns().size() < 2 + sides().size()) {
            return false;
        }
        Iterator<Integer> free = standIns().iterator();
        Function<Fragment, Integer> add = fragment -> {
            int id = free.next();
            commands.add(new FragmentSet(node.id(), id, fragment));
            return id;
        };
        int control = add.apply(grey);
        int behind = add.apply(new Fragment.Transparency(0, refraction));
        Map<Integer, Integer> faded = new HashMap<>();
        sides().forEach(side ->
                faded.put(side, add.apply(new Fragment.Blender(Fragment.Blender.Type.FADE, side, behind, control))));
        commands.add(new FragmentSet(
                node.id(),
                output.id(),
                output.fragment().remap(side -> faded.getOrDefault(side, side), IntUnaryOperator.identity())));
        return true;
    }

    /** What a colour is made of. A roughness, an alpha or a shift of UVs is a colour fragment too. */
    private void reach(int first, Set<Integer> found) {
        for (Deque<Integer> waiting = new ArrayDeque<>(List.of(first)); !waiting.isEmpty(); ) {
            int id = waiting.remove();
            node.fragment(id)
                    .filter(fragment -> found.add(id) && !(fragment instanceof Fragment.Texture))
                    .ifPresent(fragment -> fragment.remap(
                            input -> {
                                waiting.add(input);
                                return input;
                            },
                            IntUnaryOperator.identity()));
        }
    }

    private List<Integer> sides() {
        Fragment.Output out = (Fragment.Output) requireNonNull(output).fragment();
        return Stream.of(out.front(), out.back())
                .filter(side -> side != Command.NONE
                        && !(side != out.front() && node.fragment(side).orElse(null) instanceof Fragment.Transparency))
                .distinct()
                .toList();
    }

    private List<Integer> standIns() {
        return node.fragments().stream()
                .filter(set -> set.fragment().equals(STAND_IN))
                .map(FragmentSet::id)
                .toList();
    }
}
