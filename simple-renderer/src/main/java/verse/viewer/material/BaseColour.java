package verse.viewer.material;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import verse.Internal;
import verse.scene.Conventions;
import verse.scene.MaterialNode;
import verse.scene.Scene;
import verse.scene.Surface;
import verse.wire.Command;
import verse.wire.Fragment;
import verse.wire.MaterialCommand.FragmentSet;
import verse.wire.Vec3;

/** The constant colour by which a material's surface is multiplied. */
@Internal
public final class BaseColour {
    private static final int MAX_FRAGMENTS = 200;

    private BaseColour() {}

    /** White if it has none. */
    public static Vec3 of(MaterialNode material) {
        return find(material)
                .map(set -> ((Fragment.Color) set.fragment()).color())
                .orElse(Vec3.ONE);
    }

    /** The first factor that is a colour. Of a sum only the first term counts, since a glow is added last. */
    public static Optional<FragmentSet> find(MaterialNode material) {
        Deque<Integer> waiting = new ArrayDeque<>(
                Surface.of(material).map(Surface::colour).stream().toList());
        for (int step = 0; step < MAX_FRAGMENTS && !waiting.isEmpty(); step++) {
            int id = waiting.remove();
            Fragment fragment = material.fragment(id).orElse(null);
            if (fragment instanceof Fragment.Color) {
                return Optional.of(new FragmentSet(material.id(), id, fragment));
            }
            if (fragment instanceof Fragment.Blender blender) {
                waiting.addAll(
                        blender.type() == Fragment.Blender.Type.MULTIPLY
                                ? List.of(blender.a(), blender.b())
                                : List.of(blender.a()));
            }
        }
        return Optional.empty();
    }

    /** Gives a material of a scene of our own this colour, and a fragment for it if it has none. */
    public static void set(Scene scene, MaterialNode material, Vec3 colour) {
        Optional<FragmentSet> known = find(material);
        int free = material.fragments().stream().mapToInt(FragmentSet::id).max().orElse(-1) + 1;
        scene.apply(
                new FragmentSet(material.id(), known.map(FragmentSet::id).orElse(free), new Fragment.Color(colour)));
        if (known.isPresent()) {
            return;
        }
        // The old surface moves to a new id, and the product takes its place.
        Optional<Integer> surface = Surface.of(material).map(Surface::colour);
        scene.apply(new FragmentSet(
                material.id(),
                free + 1,
                surface.flatMap(material::fragment)
                        .orElse(new Fragment.Lighting(
                                Fragment.Lighting.Type.DIRECT_AND_AMBIENT, 0, Command.NONE, Fragment.Channels.NONE))));
        scene.apply(new FragmentSet(
                material.id(),
                surface.orElse(free + 2),
                new Fragment.Blender(Fragment.Blender.Type.MULTIPLY, free, free + 1, Command.NONE)));
        if (surface.isEmpty()) {
            int output = material.fragments().stream()
                    .filter(set -> set.fragment() instanceof Fragment.Output old
                            && old.label().equals(Conventions.COLOR_OUTPUT))
                    .mapToInt(FragmentSet::id)
                    .findFirst()
                    .orElse(free + 3);
            scene.apply(new FragmentSet(
                    material.id(), output, new Fragment.Output(Conventions.COLOR_OUTPUT, free + 2, free + 2)));
        }
    }
}
