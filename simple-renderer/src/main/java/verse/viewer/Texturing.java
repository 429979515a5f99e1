package verse.viewer;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import verse.scene.BitmapNode;
import verse.scene.MaterialNode;
import verse.scene.ObjectNode;
import verse.scene.Placement;
import verse.scene.Scene;
import verse.wire.Fragment;

/** The part of a material that is shown: a bitmap, and the geometry layers that map it. */
record Texturing(BitmapNode bitmap, Fragment.Texture texture, Fragment.Channels mapping) {
    /** The nearest texture behind the colour output of an object's only material. */
    static Optional<Texturing> of(Scene scene, ObjectNode object) {
        List<MaterialNode> materials = Placement.linked(scene, object, "material", MaterialNode.class);
        if (materials.size() != 1) {
            return Optional.empty();
        }
        MaterialNode material = materials.get(0);
        Deque<Fragment> open = new ArrayDeque<>();
        Set<Integer> seen = new HashSet<>();
        material.output("color").ifPresent(open::add);
        while (!open.isEmpty()) {
            Fragment fragment = open.remove();
            if (fragment instanceof Fragment.Texture texture
                    && material.fragment(texture.mapping()).orElse(null) instanceof Fragment.Geometry mapping) {
                return scene.node(texture.bitmap(), BitmapNode.class)
                        .filter(bitmap -> bitmap.size().pixels() > 0)
                        .map(bitmap -> new Texturing(bitmap, texture, mapping.layers()));
            }
            inputs(fragment).stream()
                    .filter(seen::add)
                    .forEach(id -> material.fragment(id).ifPresent(open::add));
        }
        return Optional.empty();
    }

    private static List<Integer> inputs(Fragment fragment) {
        List<Integer> inputs = new ArrayList<>();
        fragment.remap(
                input -> {
                    inputs.add(input);
                    return input;
                },
                IntUnaryOperator.identity());
        return inputs;
    }
}
