package verse.viewer.model;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import org.joml.Intersectiond;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.Internal;
import verse.formats.subdivision.Mesh;
import verse.scene.Bounds;
import verse.wire.Vec3;

/**
 * All that is needed to draw the world at one moment. Nothing in it changes.
 *
 * @param bounds of the meshes
 * @param polygons before subdivision
 * @param faces after it
 * @param moving whether the next moment differs
 */
@Internal
public record Snapshot(
        List<Item> items,
        List<Thing> things,
        List<Mark> marks,
        Bounds bounds,
        long polygons,
        long faces,
        boolean moving) {
    public static final Snapshot EMPTY = new Snapshot(List.of(), List.of(), List.of(), new Bounds(), 0, 0, false);

    /** One appearance of a mesh, with a paint for each of its materials and the box that it fills in the world. */
    public record Item(int object, Mesh mesh, Matrix4dc toWorld, List<Paint> paints, Bounds bounds) {}

    /** One appearance of an object. */
    public record Thing(int id, String name, Matrix4dc toWorld, Vector3dc place, Vec3 light, Kind kind) {
        public boolean shines() {
            return kind != Kind.HIDDEN && !light.equals(Vec3.ZERO);
        }
    }

    /** How an object is shown. */
    public enum Kind {
        SOLID,
        BARE,
        /** It only holds other objects, and a marker for it would stand in the middle of their model. */
        GROUP,
        HIDDEN,
        OWN_AVATAR
    }

    /** A label at a vertex or a corner. */
    public record Mark(Vector3dc place, String text, boolean vertex) {}

    public Optional<Thing> thing(int id) {
        return things.stream().filter(thing -> thing.id == id).findFirst();
    }

    /** The box of an object's meshes, or else its place. */
    public Bounds boundsOf(int id) {
        Bounds own = new Bounds();
        items.stream().filter(item -> item.object == id).forEach(item -> own.include(item.bounds, new Matrix4d()));
        if (own.isEmpty()) {
            thing(id).ifPresent(thing -> own.include(thing.place));
        }
        return own;
    }

    /** The first object on a ray. One that has no mesh counts as a ball of this radius. */
    public OptionalInt pick(Vector3dc origin, Vector3dc unitDirection, double ballRadius) {
        SortedMap<Double, Integer> hits = new TreeMap<>();
        for (Item item : items) {
            Matrix4d toMesh = item.toWorld.invertAffine(new Matrix4d());
            hits.put(
                    item.mesh.meet(
                            toMesh.transformPosition(new Vector3d(origin)),
                            toMesh.transformDirection(new Vector3d(unitDirection))),
                    item.object);
        }
        Vector2d span = new Vector2d();
        for (Thing thing : things) {
            if (thing.kind == Kind.BARE
                    && Intersectiond.intersectRaySphere(
                            origin, unitDirection, thing.place, ballRadius * ballRadius, span)
                    && span.x > 0) {
                hits.put(span.x, thing.id);
            }
        }
        return hits.headMap(Double.MAX_VALUE).values().stream()
                .mapToInt(id -> id)
                .findFirst();
    }
}
