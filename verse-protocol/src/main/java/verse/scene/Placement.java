package verse.scene;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.wire.ObjectCommand.Link;

/** One appearance of an object in the world. An object with several parents appears under each. The clip is that of the nearest object, from this one up, that has any. */
@Internal
public record Placement(
        ObjectNode object,
        Matrix4dc toWorld,
        int depth,
        @Nullable Clip clip) {
    /** Child links can multiply appearances without end, so they stop here. */
    static final int MAX_APPEARANCES = 200_000;

    private static final int MAX_DEPTH = 256;

    /** Every appearance of every object, as it was last set, each followed by those of its children. A cycle of child links is entered once, at its first object. */
    public static List<Placement> all(Scene scene) {
        return at(scene, null);
    }

    /** The same at a time on the host's clock, to which objects move on by their speed and acceleration, and with the bones and clips that carry them. */
    public static List<Placement> at(Scene scene, @Nullable Instant time) {
        List<ObjectNode> objects = scene.nodes(ObjectNode.class);
        Set<ObjectNode> children = new HashSet<>();
        objects.forEach(object -> children.addAll(linked(scene, object, Conventions.CHILD, ObjectNode.class)));
        Walk walk = new Walk(scene, time);
        objects.stream().filter(object -> !children.contains(object)).forEach(walk::fromRoot);
        objects.stream().filter(children::contains).forEach(walk::fromRoot);
        return walk.placements;
    }

    public boolean isMoving(Scene scene, Instant time) {
        return Kinematics.isMoving(object.transform())
                || (clip != null && clip.playing() && clip.places(object))
                || (!object.animations().isEmpty() && new Pose(scene, object, time).isMoving());
    }

    /** For each appearance of an object, the position that would put it at a place in the world. */
    public static List<Vector3dc> inParents(Scene scene, Node object, Vector3dc place) {
        List<Matrix4dc> path = new ArrayList<>(List.of(new Matrix4d()));
        List<Vector3dc> places = new ArrayList<>();
        for (Placement placement : all(scene)) {
            path.subList(placement.depth() + 1, path.size()).clear();
            if (placement.object().equals(object)) {
                places.add(path.get(placement.depth())
                        .invertAffine(new Matrix4d())
                        .transformPosition(place, new Vector3d()));
            }
            path.add(placement.toWorld());
        }
        return places;
    }

    /** By each object's id, where it first appears. */
    public static Map<Integer, Matrix4dc> places(List<Placement> placements) {
        Map<Integer, Matrix4dc> places = new HashMap<>();
        placements.forEach(each -> places.putIfAbsent(each.object.id(), each.toWorld));
        return places;
    }

    /** The meshes that the object shows: none while it is hidden. */
    public List<GeometryNode> meshes(Scene scene) {
        return object.isHidden() ? List.of() : linked(scene, object, Conventions.GEOMETRY, GeometryNode.class);
    }

    /** The nodes of a type behind an object's links with a label. */
    public static <T extends Node> List<T> linked(Scene scene, ObjectNode object, String label, Class<T> type) {
        return object.links(label).stream()
                .flatMap(link -> scene.node(link.linked(), type).stream())
                .distinct()
                .toList();
    }

    private static final class Walk {
        private final Scene scene;
        private final @Nullable Instant time;
        private final List<Placement> placements = new ArrayList<>();
        private final Set<ObjectNode> reached = new HashSet<>();
        private final Set<ObjectNode> path = new HashSet<>();

        Walk(Scene scene, @Nullable Instant time) {
            this.scene = scene;
            this.time = time;
        }

        void fromRoot(ObjectNode object) {
            if (!reached.contains(object)) {
                visit(object, new Matrix4d(), null);
            }
        }

        private void visit(ObjectNode object, Matrix4dc parent, @Nullable Clip inherited) {
            boolean overLimit = placements.size() >= MAX_APPEARANCES && reached.contains(object);
            if (overLimit || path.size() >= MAX_DEPTH || !path.add(object)) {
                return;
            }
            reached.add(object);
            Clip clip = time == null || object.links().isEmpty()
                    ? inherited
                    : Clip.of(scene, object, time).orElse(inherited);
            Matrix4d toWorld = parent.mul(
                    clip != null && clip.places(object)
                            ? clip.matrix(object)
                            : Kinematics.matrix(object.transform(), time),
                    new Matrix4d());
            placements.add(new Placement(object, toWorld, path.size() - 1, clip));
            Set<ObjectNode> children = new HashSet<>();
            Map<Integer, Matrix4dc> bones = time == null ? Map.of() : Pose.bonesOf(scene, object, time);
            for (Link link : object.links(Conventions.CHILD)) {
                Matrix4dc bone = bones.get(link.target());
                scene.node(link.linked(), ObjectNode.class)
                        .filter(children::add)
                        .ifPresent(child ->
                                visit(child, bone == null ? toWorld : toWorld.mul(bone, new Matrix4d()), clip));
            }
            path.remove(object);
        }
    }
}
