package verse.script.sync;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.joml.Vector3d;
import verse.scene.Conventions;
import verse.script.data.Evaluation;
import verse.script.data.LayerSnapshot;
import verse.script.data.MeshData;
import verse.script.data.ShapeKeys;
import verse.script.data.Skinning;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.GeometryCommand.EdgeCrease;
import verse.wire.GeometryCommand.VertexCrease;
import verse.wire.LayerType;
import verse.wire.TagValue;

/** The geometry node that viewers get in place of a mesh with modifiers or shape keys. */
final class ShownMesh {
    /** The layers of a file's own skin and morph targets, which mean nothing without the tags of their node. */
    private static final Pattern FOREIGN_RIG = Pattern.compile("(joint|weight|morph)\\d+(_normal)?");

    private ShownMesh() {}

    /** Uses the evaluation up. */
    static void write(Evaluation result, NodeDraft draft, Runnable rigIsLost) {
        MeshData mesh = result.mesh;
        MeshDraft layers = new MeshDraft(mesh);
        Stream.of(layers.ids(true), layers.ids(false)).forEach(ids -> Arrays.setAll(ids, at -> at));
        layers.finish().columns().forEach((name, column) -> {
            if (FOREIGN_RIG.matcher(name).matches()) {
                rigIsLost.run();
            } else if (!RigLayers.isOne(name)) {
                add(draft, column);
            }
        });
        long crease = result.smooth ? 0 : Conventions.SHARP;
        draft.add(new VertexCrease(draft.node, "", crease), new EdgeCrease(draft.node, "", crease));
        Map<String, TagValue> tags = new LinkedHashMap<>();
        for (int target = 0; target < result.morphs.size(); target++) {
            String key = result.morphs.get(target);
            add(
                    draft,
                    new LayerSnapshot.Column(
                            MeshDraft.declare(Conventions.morphLayer(target), LayerType.VERTEX_XYZ),
                            layers.ids(true),
                            RigLayers.points(
                                    mesh,
                                    vert -> new Vector3d(ShapeKeys.placeOf(vert, key, key))
                                            .sub(new Vector3d(vert.co)))));
            tags.put(Conventions.restWeight(target).name(), new TagValue.Real(result.mixed.get(target)));
        }
        if (!tags.isEmpty()) {
            draft.tags(Conventions.MORPH, tags);
        }
        if (result.skinning != null) {
            addWeights(result.skinning, mesh, draft);
        }
    }

    private static void addWeights(Skinning skinning, MeshData mesh, NodeDraft draft) {
        Map<Integer, Map<Integer, Double>> byBone = new TreeMap<>();
        for (MeshData.Vert vert : mesh.verts()) {
            skinning.shares(vert)
                    .forEach((bone, share) -> byBone.computeIfAbsent(bone, any -> new LinkedHashMap<>())
                            .put(vert.index, share));
        }
        byBone.forEach((bone, shares) -> add(
                draft,
                new LayerSnapshot.Column(
                        MeshDraft.declare(ShownMotion.weightLayer(bone), LayerType.VERTEX_REAL),
                        shares.keySet().stream().mapToInt(index -> index).toArray(),
                        shares.values().stream().mapToDouble(share -> share).toArray())));
    }

    private static void add(NodeDraft draft, LayerSnapshot.Column column) {
        String name = column.layer.name();
        int layer = switch (name) {
            case LayerSnapshot.VERTICES -> Elements.VERTEX_LAYER;
            case LayerSnapshot.POLYGONS -> Elements.POLYGON_LAYER;
            default -> draft.create(name, MeshTranslator.moved(column.layer, draft.node, Command.ANY));
        };
        if (column.ids.length > 0) {
            draft.add(Elements.wrap(draft.node, layer, column.type, column.ids, column.values));
        }
    }
}
