package verse.scene;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.wire.LayerType;
import verse.wire.ObjectCommand.Link;

/**
 * Which material each polygon of an object has. A link that is labelled with the name of a layer of whole numbers for
 * faces gives its material to the polygons whose number is the link's target. All others have the first material.
 */
@Internal
public final class MaterialChoice {
    private final List<MaterialNode> materials = new ArrayList<>();
    private final Map<Long, Integer> indexOfTarget = new HashMap<>();
    private @Nullable GeometryLayer selector;

    public MaterialChoice(Scene scene, ObjectNode object, GeometryNode mesh) {
        for (Link link : object.links()) {
            MaterialNode material =
                    scene.node(link.linked(), MaterialNode.class).orElse(null);
            GeometryLayer layer = material == null
                    ? null
                    : mesh.layer(link.label())
                            .filter(named ->
                                    named.type() == LayerType.FACE_UINT32 || named.type() == LayerType.FACE_UINT8)
                            .orElse(null);
            if (material != null && (layer != null || link.label().equals(Conventions.MATERIAL))) {
                selector = selector == null ? layer : selector;
                if (layer != null && layer.equals(selector)) {
                    indexOfTarget.putIfAbsent(Integer.toUnsignedLong(link.target()), materials.size());
                }
                materials.add(material);
            }
        }
    }

    public List<MaterialNode> materials() {
        return materials;
    }

    public Optional<GeometryLayer> selector() {
        return Optional.ofNullable(selector);
    }

    /** A value that is equal for choices that give each polygon of one mesh the same index. */
    public Object rule() {
        return selector == null ? List.of() : List.of(selector, indexOfTarget);
    }

    /** The place of a polygon's material in {@link #materials}. It is 0 also when there are none. */
    public int indexOf(int polygon) {
        return selector == null ? 0 : indexOfValue(selector.value(polygon, 0));
    }

    /** The same for the polygons that have a value in the {@link #selector}. */
    public int indexOfValue(double value) {
        return indexOfTarget.getOrDefault((long) value, 0);
    }
}
