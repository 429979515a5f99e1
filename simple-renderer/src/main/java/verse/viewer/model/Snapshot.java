package verse.viewer.model;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Intersectiond;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.Internal;
import verse.formats.subdivision.Mesh;
import verse.scene.Bounds;

/**
 * All that is needed to draw the world at one moment. Nothing in it changes.
 *
 * @param batches the items, with those together that differ only in their place
 * @param things each followed by those under it
 * @param bounds of the meshes
 * @param polygons before subdivision
 * @param faces after it
 * @param moving whether the next moment differs
 */
@Internal
public record Snapshot(
        List<Item> items,
        List<List<Item>> batches,
        List<Thing> things,
        List<Mark> marks,
        Bounds bounds,
        long polygons,
        long faces,
        boolean moving) {
    public static final Snapshot EMPTY = of(List.of(), List.of(), List.of(), false);

    /** The id of what is shown from a file, and is not in the world yet. */
    public static final int PREVIEW = -2;

    /** One appearance of a mesh, with its materials and the box that it fills in the world. A lamp's own mesh casts no shadow. */
    public record Item(
            int object,
            Mesh mesh,
            Matrix4dc toWorld,
            List<MaterialInstance> materials,
            Bounds bounds,
            boolean castsShadow) {}

    /** A label at a vertex or a corner. */
    public record Mark(Vector3dc place, String text, boolean vertex) {}

    static Snapshot of(List<Item> items, List<Thing> things, List<Mark> marks, boolean moving) {
        Bounds bounds = new Bounds();
        IdentityHashMap<Mesh, Integer> meshes = new IdentityHashMap<>();
        Map<List<Object>, List<Item>> batches = new LinkedHashMap<>();
        for (Item item : items) {
            bounds.include(item.bounds);
            Object mesh = meshes.computeIfAbsent(item.mesh, any -> meshes.size());
            batches.computeIfAbsent(
                            List.of(mesh, item.materials, item.castsShadow, item.toWorld.determinant3x3() < 0),
                            any -> new ArrayList<>())
                    .add(item);
        }
        return new Snapshot(
                items,
                List.copyOf(batches.values()),
                things,
                marks,
                bounds,
                items.stream().mapToLong(item -> item.mesh.polygons()).sum(),
                items.stream().mapToLong(item -> item.mesh.faces()).sum(),
                moving);
    }

    /** Two scenes in one. Their ids mean nothing in it. */
    public Snapshot with(Snapshot other) {
        return of(
                Stream.concat(items.stream(), other.items.stream()).toList(),
                Stream.concat(things.stream(), other.things.stream()).toList(),
                marks,
                moving);
    }

    /** The same with the meshes and lights of a file. */
    Snapshot withPreview(Snapshot file) {
        return of(
                Stream.concat(
                                items.stream(),
                                file.items.stream()
                                        .map(item -> new Item(
                                                PREVIEW,
                                                item.mesh,
                                                item.toWorld,
                                                item.materials,
                                                item.bounds,
                                                item.castsShadow)))
                        .toList(),
                Stream.concat(
                                things.stream(),
                                file.things.stream().filter(Thing::shines).map(Thing::previewed))
                        .toList(),
                marks,
                moving);
    }

    public Optional<Thing> thing(int id) {
        return things.stream().filter(thing -> thing.id() == id).findFirst();
    }

    /** The box of the meshes of an object and of all under it, or else its place. */
    public Bounds boundsOf(int id) {
        Bounds own = new Bounds();
        thing(id).ifPresent(thing -> {
            own.include(thing.bounds());
            if (own.isEmpty()) {
                own.include(thing.place());
            }
        });
        return own;
    }

    /** Whether the same meshes are at the same places. */
    @SuppressWarnings("ReferenceEquality")
    public boolean hasShapesOf(Snapshot other) {
        return items.size() == other.items.size()
                && IntStream.range(0, items.size()).allMatch(at -> {
                    Item own = items.get(at);
                    Item others = other.items.get(at);
                    return own.mesh == others.mesh
                            && own.toWorld.equals(others.toWorld)
                            && own.materials.equals(others.materials)
                            && own.castsShadow == others.castsShadow;
                });
    }

    /** The first object on a ray. One that has no mesh counts as a ball of this radius. */
    public OptionalInt pick(Vector3dc origin, Vector3dc unitDirection, double ballRadius) {
        SortedMap<Double, Integer> hits = new TreeMap<>();
        for (Item item : items) {
            hits.put(meet(item, origin, unitDirection), item.object);
        }
        Vector2d span = new Vector2d();
        for (Thing thing : things) {
            if (thing.kind() == Thing.Kind.BARE
                    && Intersectiond.intersectRaySphere(
                            origin, unitDirection, thing.place(), ballRadius * ballRadius, span)
                    && span.x > 0) {
                hits.put(span.x, thing.id());
            }
        }
        return hits.headMap(Double.MAX_VALUE).values().stream()
                .mapToInt(id -> id)
                .filter(id -> id != PREVIEW)
                .findFirst();
    }

    /** How far a ray goes before it meets a mesh; infinite if it meets none. */
    public double reach(Vector3dc origin, Vector3dc unitDirection) {
        return items.stream()
                .mapToDouble(item -> meet(item, origin, unitDirection))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private static double meet(Item item, Vector3dc origin, Vector3dc direction) {
        Matrix4d toMesh = item.toWorld.invertAffine(new Matrix4d());
        return item.mesh.meet(
                toMesh.transformPosition(new Vector3d(origin)), toMesh.transformDirection(new Vector3d(direction)));
    }
}
