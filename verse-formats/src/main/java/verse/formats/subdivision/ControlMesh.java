package verse.formats.subdivision;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import verse.scene.Conventions;
import verse.scene.GeometryLayer;
import verse.scene.GeometryNode;
import verse.scene.MaterialChoice;
import verse.wire.Fragment;
import verse.wire.GeometryCommand.Bone;
import verse.wire.LayerType;

/** The control mesh: a copy of the layers of a geometry node that drawing needs, which knows what has changed. */
final class ControlMesh {

    private static final float SHARP = Conventions.SHARP;

    /** A layer of weights for one bone, or for the bones that another layer names. */
    record Influence(
            int bone, @Nullable LayerCopy weights, @Nullable LayerCopy bones) {}

    /** Only a smooth mesh keeps this up. */
    final Topology topology = new Topology();

    final BitSet changedVertices = new BitSet();
    final BitSet changedPolygons = new BitSet();
    final List<Influence> influences = new ArrayList<>();
    final Deformer deformer;
    final int seed;
    final boolean hasNormals;

    /** How many values a corner has for materials. */
    final int valueCount;

    private final Map<List<Object>, LayerCopy> copies = new HashMap<>();
    private final LayerCopy points;
    private final LayerCopy polygons;
    private final @Nullable LayerCopy materials;
    private final @Nullable LayerCopy vertexCreases;
    private final @Nullable LayerCopy edgeCreases;
    private final float vertexCrease;
    private final float edgeCrease;

    /** For each material, the layers of its values and then those of the normals. */
    private final @Nullable LayerCopy[][] values;

    ControlMesh(GeometryNode node, MaterialChoice choice, List<List<Fragment.Channels>> channels) {
        seed = node.id();
        points = new LayerCopy(node.vertices(), Double.NaN, value -> value);
        polygons = new LayerCopy(node.polygons(), Topology.NONE, value -> value);
        materials = choice.selector()
                .map(layer -> new LayerCopy(layer, choice.indexOf(GeometryLayer.MAX_ELEMENTS), choice::indexOfValue))
                .orElse(null);
        if (materials != null) {
            copies.put(List.of(), materials);
        }
        vertexCreases = copy(node, node.vertexCrease().layer(), LayerType.VERTEX_UINT32::equals, false);
        edgeCreases = copy(node, node.edgeCrease().layer(), LayerType.CORNER_UINT32::equals, false);
        vertexCrease = node.vertexCrease().fallback() / SHARP;
        edgeCrease = node.edgeCrease().fallback() / SHARP;
        hasNormals = node.layer(Conventions.NORMALS.red()).isPresent();
        valueCount = 3 * channels.stream().mapToInt(List::size).max().orElse(0);
        values = new LayerCopy[Math.max(1, channels.size())][valueCount + 3];
        for (int material = 0; material < values.length; material++) {
            List<Fragment.Channels> wanted = channels.isEmpty() ? List.of() : channels.get(material);
            for (int slot = 0; slot <= wanted.size(); slot++) {
                Fragment.Channels names = slot < wanted.size() ? wanted.get(slot) : Conventions.NORMALS;
                int at = slot < wanted.size() ? 3 * slot : valueCount;
                for (String name : List.of(names.red(), names.green(), names.blue())) {
                    values[material][at++] = copy(node, name, any -> true, false);
                }
            }
        }
        deformer = new Deformer(node, name -> copy(node, name, LayerType::isPerVertex, true));
        Set<List<String>> shared = new HashSet<>();
        for (Bone bone : node.bones()) {
            LayerCopy weights = copy(node, bone.weight(), LayerType::isPerVertex, false);
            LayerCopy bones = copy(node, bone.reference(), LayerType.VERTEX_UINT32::equals, true);
            if (bones == null ? weights != null : shared.add(List.of(bone.weight(), bone.reference()))) {
                influences.add(new Influence(bone.id(), weights, bones));
            }
        }
    }

    /** A value that stays equal for as long as a cage can follow the node. */
    static Object outline(GeometryNode node) {
        return List.of(
                node.layers(),
                node.layers().stream().map(GeometryLayer::declaration).toList(),
                node.vertexCrease(),
                node.edgeCrease(),
                List.copyOf(node.bones()));
    }

    void sync() {
        points.sync(changedVertices);
        BitSet changed = new BitSet();
        polygons.sync(changed);
        copies.values().forEach(copy -> copy.sync(copy.perVertex ? changedVertices : changed));
        changedPolygons.or(changed);
        if (isSmooth()) {
            changed.stream().forEach(polygon -> {
                touch(polygon);
                for (int corner = 0; corner < 4; corner++) {
                    topology.set(4 * polygon + corner, vertex(polygon, corner));
                }
                touch(polygon);
            });
        }
    }

    int vertex(int polygon, int corner) {
        float vertex = polygons.get(polygon, corner);
        return vertex < GeometryLayer.MAX_ELEMENTS ? (int) vertex : Topology.NONE;
    }

    /** Whether any of a range of polygons has a vertex that has changed. */
    boolean usesChangedVertex(int from, int to) {
        for (int corner = 4 * from; corner < 4 * to; corner++) {
            int vertex = vertex(corner >> 2, corner & 3);
            if (vertex != Topology.NONE && changedVertices.get(vertex)) {
                return true;
            }
        }
        return false;
    }

    /** Whether subdivision would change its shape. */
    boolean isSmooth() {
        return (edgeCreases != null || edgeCrease < 1) && !deformer.isNeeded();
    }

    /** The corners up to the first whose vertex is missing or not finite; 0 if those are fewer than three. A point has 1 and a line 2. */
    int sides(int polygon) {
        int count = 0;
        for (; count < 4; count++) {
            int vertex = vertex(polygon, count);
            if (vertex == Topology.NONE
                    || !Float.isFinite(
                            Math.abs(point(vertex, 0)) + Math.abs(point(vertex, 1)) + Math.abs(point(vertex, 2)))) {
                break;
            }
        }
        if (count < 3) {
            boolean loose = !isSmooth()
                    && vertex(polygon, 2) == Conventions.LINE_MARK
                    && count == (vertex(polygon, 1) == Conventions.POINT_MARK ? 1 : 2);
            return loose ? count : 0;
        }
        int last = vertex(polygon, 3);

        boolean repeats = last == vertex(polygon, 0) || last == vertex(polygon, 2);
        return repeats ? 3 : count;
    }

    float point(int vertex, int axis) {
        return points.get(vertex, axis);
    }

    int material(int polygon) {
        return materials == null ? 0 : (int) materials.get(polygon, 0);
    }

    float vertexCrease(int vertex) {
        return vertexCreases == null ? vertexCrease : vertexCreases.get(vertex, 0);
    }

    /** That of the edge which starts at a corner. */
    float edgeCrease(int polygon, int corner) {
        return edgeCreases == null ? edgeCrease : edgeCreases.get(polygon, corner);
    }

    /** Writes the first {@code count} of a corner's values. */
    void values(int polygon, int corner, int count, float[] dest, int at) {
        @Nullable LayerCopy[] layers = values[material(polygon)];
        int vertex = vertex(polygon, corner);
        for (int index = 0; index < count; index++) {
            LayerCopy layer = layers[index];
            float value = layer == null ? 0 : layer.atCorner(polygon, corner, vertex, index % 3);
            dest[at + index] = Float.isFinite(value) ? value : 0;
        }
    }

    private void touch(int polygon) {
        for (int corner = 4 * polygon; corner < 4 * polygon + 4; corner++) {
            if (topology.vertex(corner) != Topology.NONE) {
                changedVertices.set(topology.vertex(corner));
            }
        }
    }

    private @Nullable LayerCopy copy(GeometryNode node, String name, Predicate<LayerType> fits, boolean ids) {
        return node.layer(name)
                .filter(layer -> fits.test(layer.type()))
                .map(layer -> copies.computeIfAbsent(
                        List.of(layer, ids),
                        key -> ids
                                ? new LayerCopy(layer, layer.defaultValue(), value -> value)
                                : LayerCopy.normalised(layer)))
                .orElse(null);
    }
}
