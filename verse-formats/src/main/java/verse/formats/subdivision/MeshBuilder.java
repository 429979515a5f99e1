package verse.formats.subdivision;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.scene.GeometryNode;
import verse.scene.MaterialChoice;
import verse.wire.Fragment;

/**
 * Follows one geometry node. {@link #sync} copies what has changed while the mirror stands still, and {@link #build}
 * then makes anew only the patches near those changes.
 */
@Internal
public final class MeshBuilder {
    /** The level that gives the polygons as they are. Level 0 moves their corners onto the smooth surface. */
    public static final int FLAT = -1;

    public static final int MAX_LEVEL = 4;

    private static final int AUTOMATIC_LEVEL = 3;
    private static final long AUTOMATIC_FACES = 200_000;

    /** A patch has the polygons of this many ids. */
    private static final int PATCH_IDS = 1024;

    private final GeometryNode node;
    private final MaterialChoice choice;
    private final List<List<Fragment.Channels>> channels;
    private final SortedMap<Integer, Patch> patches = new TreeMap<>();
    private final BitSet stale = new BitSet();

    /** For each patch that has been cut, the least and the greatest vertex that its polygons name. */
    private final Map<Integer, int[]> reaches = new HashMap<>();

    private Object outline;
    private ControlMesh cage;
    private PatchExtractor extractor;
    private long revision = -1;
    private int polygons;
    private int builtLevel = FLAT;
    private Map<Integer, Matrix4dc> builtBones = Map.of();
    private Mesh mesh = Mesh.of(List.of());

    /** {@code channels} has the layers that each material reads. */
    public MeshBuilder(GeometryNode node, MaterialChoice choice, List<List<Fragment.Channels>> channels) {
        this.node = node;
        this.choice = choice;
        this.channels = channels;
        outline = ControlMesh.outline(node);
        cage = new ControlMesh(node, choice, channels);
        extractor = new PatchExtractor(cage);
    }

    /** The level at which so many polygons give at most so many faces, and no more than a wanted one. */
    public static int fittingLevel(long polygons, int wanted, long maxFaces) {
        int level = wanted;
        while (level > 0 && (polygons << (2 * level)) > maxFaces) {
            level--;
        }
        return level;
    }

    public static int automaticLevel(long polygons) {
        return fittingLevel(polygons, AUTOMATIC_LEVEL, AUTOMATIC_FACES);
    }

    public void sync() {
        if (revision == node.revision()) {
            return;
        }
        revision = node.revision();
        polygons = node.polygons().count();
        Object now = ControlMesh.outline(node);
        if (!now.equals(outline)) {
            outline = now;
            cage = new ControlMesh(node, choice, channels);
            extractor = new PatchExtractor(cage);
            patches.keySet().forEach(stale::set);
        }
        cage.sync();
    }

    /** The polygons that subdivision would work on. */
    public int smoothPolygons() {
        return cage.isSmooth() ? polygons : 0;
    }

    public Mesh build(int wantedLevel, Map<Integer, Matrix4dc> bones) {
        int level = cage.isSmooth() ? wantedLevel : FLAT;
        if (level != builtLevel || !bones.equals(builtBones)) {
            builtLevel = level;
            builtBones = bones;
            patches.keySet().forEach(stale::set);
        }
        findStale();
        if (!stale.isEmpty()) {
            stale.stream().forEach(index -> patches.compute(index, (any, old) -> patch(index, level, bones)));
            stale.clear();
            extractor.release();
            mesh = Mesh.of(List.copyOf(patches.values()));
        }
        return mesh;
    }

    /** The last mesh that was built, with a skin's joints at these places and so much of each morph target added. */
    public Mesh deformed(Map<Integer, Matrix4dc> joints, List<Double> weights) {
        if (!cage.deformer.isNeeded() || (joints.isEmpty() && weights.stream().allMatch(weight -> weight == 0))) {
            return mesh;
        }
        cage.deformer.pose(joints, weights);
        return Mesh.of(mesh.patches().stream()
                .map(patch -> new Patch(patch, cage.deformer))
                .toList());
    }

    private void findStale() {
        for (int polygon = cage.changedPolygons.nextSetBit(0);
                polygon >= 0;
                polygon = cage.changedPolygons.nextSetBit((polygon / PATCH_IDS + 1) * PATCH_IDS)) {
            stale.set(polygon / PATCH_IDS);
        }
        if (cage.isSmooth()) {
            findStaleAround(builtLevel != FLAT);
        } else if (!cage.changedVertices.isEmpty()) {
            reaches.forEach((index, reach) -> {
                int changed = stale.get(index) ? -1 : cage.changedVertices.nextSetBit(reach[0]);
                if (changed >= 0
                        && changed <= reach[1]
                        && cage.usesChangedVertex(index * PATCH_IDS, (index + 1) * PATCH_IDS)) {
                    stale.set(index);
                }
            });
        }
        cage.changedPolygons.clear();
        cage.changedVertices.clear();
    }

    private void findStaleAround(boolean smooth) {
        if (cage.changedVertices.isEmpty()) {
            return;
        }
        Topology topology = cage.topology;
        BitSet near = (BitSet) cage.changedVertices.clone();
        if (smooth) {
            cage.changedVertices.stream().forEach(vertex -> {
                for (int corner = topology.first(vertex); corner != Topology.NONE; corner = topology.next(corner)) {
                    for (int other = corner & ~3; other <= (corner | 3); other++) {
                        near.set(topology.vertex(other) == Topology.NONE ? vertex : topology.vertex(other));
                    }
                }
            });
        }
        near.stream().forEach(vertex -> {
            for (int corner = topology.first(vertex); corner != Topology.NONE; corner = topology.next(corner)) {
                stale.set((corner >> 2) / PATCH_IDS);
            }
        });
    }

    private @Nullable Patch patch(int index, int level, Map<Integer, Matrix4dc> bones) {
        SubdivisionPatch net = extractor.cut(index * PATCH_IDS, (index + 1) * PATCH_IDS, level != FLAT, bones);
        reaches.put(index, extractor.reach());
        if (net.core == 0) {
            return null;
        }
        if (level == FLAT) {
            return new Patch(net, net.points, null, cage);
        }
        for (int step = 0; step < level; step++) {
            net = new CatmullClark(net).refine();
        }
        CatmullClark last = new CatmullClark(net);
        return new Patch(net, last.limitPoints(), last.normals(), cage);
    }
}
