package verse.formats.convert;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import verse.formats.model.Losses;
import verse.formats.model.PolygonMesh;
import verse.formats.model.TextureMap;
import verse.formats.subdivision.Mesh;
import verse.formats.subdivision.MeshBuilder;
import verse.formats.subdivision.Patch;
import verse.scene.Conventions;
import verse.scene.GeometryLayer;
import verse.scene.GeometryNode;
import verse.scene.MeshInstance;
import verse.scene.Part;
import verse.scene.Skin;
import verse.wire.Elements;
import verse.wire.Fragment;
import verse.wire.LayerType;

/** Makes a mesh of a geometry node as it is drawn: a smooth one subdivided, and any other as it is. */
final class MeshExtractor {
    private final MeshInstance instance;
    private final GeometryNode node;
    private final List<MaterialAnalysis.Result> materials;
    private final Losses losses;
    private final PolygonMesh mesh;

    /** There is a material for each of the instance's, or one if it has none. */
    MeshExtractor(MeshInstance instance, List<MaterialAnalysis.Result> materials, Losses losses) {
        this.instance = instance;
        this.materials = materials;
        this.losses = losses;
        node = instance.mesh();
        mesh = new PolygonMesh(node.name(), losses, true, () -> {});
        mesh.tags.putAll(ModelExtractor.tagsOf(node, losses));
        Set<String> read = new HashSet<>(Conventions.NORMAL_LAYERS);
        materials.forEach(each -> Stream.of(each.uvs(), each.colours(), secondUvs(each), alphas(each))
                .flatMap(MeshExtractor::names)
                .forEach(read::add));
        read.addAll(List.of(
                node.edgeCrease().layer(),
                node.vertexCrease().layer(),
                instance.choice().selector().map(Part::name).orElse("")));
        IntStream.range(0, Skin.influences(node))
                .forEach(at -> read.addAll(List.of(Conventions.jointLayer(at), Conventions.weightLayer(at))));
        IntStream.range(0, Skin.targets(node))
                .forEach(at -> read.addAll(List.of(Conventions.morphLayer(at), Conventions.morphNormalLayer(at))));
        if (node.layers().stream()
                .anyMatch(layer -> layer.id() > Elements.POLYGON_LAYER && !read.contains(layer.name()))) {
            losses.leaveOut("further layers of meshes");
        }
        losses.leaveOut(node.bones().size(), "bone");
    }

    /** Whether any edge is less than fully creased. */
    static boolean isSmooth(GeometryNode node) {
        int[] corners = new int[4];
        return Skin.influences(node) + Skin.targets(node) == 0
                && node.layer(node.edgeCrease().layer())
                        .filter(layer -> layer.type() == LayerType.CORNER_UINT32)
                        .map(layer -> node.polygons()
                                .ids()
                                .anyMatch(polygon -> IntStream.range(0, node.corners(polygon, corners))
                                        .anyMatch(corner -> layer.value(polygon, corner) < Conventions.SHARP)))
                        .orElse(node.edgeCrease().fallback() < Conventions.SHARP);
    }

    PolygonMesh flat() {
        List<GeometryLayer> normals = layers(Conventions.NORMALS);
        List<List<GeometryLayer>> uvs =
                materials.stream().map(each -> layers(each.uvs())).toList();
        List<List<GeometryLayer>> colours =
                materials.stream().map(each -> layers(each.colours())).toList();
        List<List<GeometryLayer>> secondUvs =
                materials.stream().map(each -> layers(secondUvs(each))).toList();
        List<List<GeometryLayer>> alphas =
                materials.stream().map(each -> layers(alphas(each))).toList();
        mesh.deformation = RigExtractor.deformation(instance.object(), node);
        int[] vertices =
                mesh.deformation == null ? new int[0] : node.vertices().ids().toArray();
        int[] ids = new int[4];
        Vector3d value = new Vector3d();
        GeometryLayer points = node.vertices();
        node.polygons().ids().forEach(polygon -> {
            int loose = node.looseCorners(polygon, ids);
            int sides = loose > 0 ? loose : node.corners(polygon, ids);
            int slot = instance.choice().indexOf(polygon);
            for (int step = 0; step < sides; step++) {
                int corner = (sides - step) % sides;
                mesh.corner(points.value(ids[corner], 0), points.value(ids[corner], 1), points.value(ids[corner], 2));
                if (vertices.length > 0) {
                    mesh.source(Arrays.binarySearch(vertices, ids[corner]));
                }
                if (read(secondUvs.get(slot), polygon, corner, ids, value)) {
                    mesh.secondUv(value.x, value.y);
                }
                if (read(alphas.get(slot), polygon, corner, ids, value)) {
                    mesh.alpha(value.x);
                }
                if (read(uvs.get(slot), polygon, corner, ids, value)) {
                    mesh.uv(value.x, value.y);
                }
                if (read(colours.get(slot), polygon, corner, ids, value) || isColoured(slot)) {
                    mesh.colour(value.x, value.y, value.z);
                }
                if (read(normals, polygon, corner, ids, value)) {
                    mesh.normal(value.x, value.y, value.z);
                }
            }
            end(loose > 0, slot);
        });
        return mesh;
    }

    PolygonMesh subdivided(int level) {
        losses.leaveOut("the control meshes of smooth surfaces, which are written subdivided");
        return drawn(builder().build(level, Map.of()));
    }

    PolygonMesh posed(Map<Integer, Matrix4dc> joints) {
        losses.leaveOut("skins, which are written as they stand");
        MeshBuilder builder = builder();
        builder.build(MeshBuilder.FLAT, Map.of());
        return drawn(builder.deformed(joints, List.of()));
    }

    private MeshBuilder builder() {
        losses.leaveOutIf(
                materials.stream()
                        .anyMatch(each -> each.readsAlphas() || !secondUvs(each).equals(Fragment.Channels.NONE)),
                "further layers of meshes");
        MeshBuilder builder = new MeshBuilder(
                node,
                instance.choice(),
                materials.stream()
                        .map(each -> List.of(each.uvs(), each.colours()))
                        .toList());
        builder.sync();
        return builder;
    }

    private PolygonMesh drawn(Mesh built) {
        for (Patch patch : built.patches()) {
            for (Patch.Run run : patch.runs()) {
                boolean mapped = !layers(materials.get(run.material()).uvs()).isEmpty();
                for (int face = run.firstFace(); face < run.firstFace() + run.faces(); face++) {
                    int sides = run.corners() < 3 ? run.corners() : patch.faces()[4 * face + 3] < 0 ? 3 : 4;
                    for (int step = 0; step < sides; step++) {
                        corner(
                                patch,
                                patch.faces()[4 * face + (sides - step) % sides],
                                mapped,
                                isColoured(run.material()));
                    }
                    end(run.corners() < 3, run.material());
                }
            }
        }
        return mesh;
    }

    private void corner(Patch patch, int vertex, boolean mapped, boolean coloured) {
        IntToDoubleFunction word = index -> Float.intBitsToFloat(patch.words()[vertex * patch.stride() + index]);
        int first = Patch.FIRST_VALUE;
        mesh.corner(word.applyAsDouble(0), word.applyAsDouble(1), word.applyAsDouble(2));
        if (mapped) {
            mesh.uv(word.applyAsDouble(first), word.applyAsDouble(first + 1));
        }
        if (coloured) {
            mesh.colour(word.applyAsDouble(first + 3), word.applyAsDouble(first + 4), word.applyAsDouble(first + 5));
        }
        if (patch.hasNormals()) {
            int last = patch.stride() - 1;
            mesh.normal(word.applyAsDouble(last - 2), word.applyAsDouble(last - 1), word.applyAsDouble(last));
        }
    }

    private void end(boolean loose, int slot) {
        if (loose) {
            mesh.endLoose(materials.get(slot).material());
        } else {
            mesh.endPolygon(materials.get(slot).material());
        }
    }

    private static Fragment.Channels secondUvs(MaterialAnalysis.Result result) {
        return result.material().maps().anyMatch(TextureMap::secondUvs)
                ? Conventions.SECOND_UVS
                : Fragment.Channels.NONE;
    }

    private static Fragment.Channels alphas(MaterialAnalysis.Result result) {
        return result.readsAlphas() ? Conventions.ALPHAS : Fragment.Channels.NONE;
    }

    private boolean isColoured(int slot) {
        return !materials.get(slot).colours().equals(Fragment.Channels.NONE);
    }

    /** Three layers with null for those that are missing, or none if all are. */
    private List<GeometryLayer> layers(Fragment.Channels channels) {
        List<Optional<GeometryLayer>> found = names(channels).map(node::layer).toList();
        return found.stream().allMatch(Optional::isEmpty)
                ? List.of()
                : found.stream().map(layer -> layer.orElse(null)).toList();
    }

    private static Stream<String> names(Fragment.Channels channels) {
        return Stream.of(channels.red(), channels.green(), channels.blue());
    }

    /** Whole numbers run from 0 to 1, as materials read them. */
    private static boolean read(List<GeometryLayer> layers, int polygon, int corner, int[] ids, Vector3d dest) {
        dest.zero();
        for (int axis = 0; axis < layers.size(); axis++) {
            GeometryLayer layer = layers.get(axis);
            if (layer != null) {
                LayerType type = layer.type();
                double value = type.isPerVertex()
                        ? layer.value(ids[corner], Math.min(axis, type.width() - 1))
                        : layer.value(polygon, Math.min(corner, type.width() - 1));
                dest.setComponent(axis, value / Conventions.fullScale(type));
            }
        }
        return !layers.isEmpty();
    }
}
