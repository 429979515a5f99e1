package verse.script.sync;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import verse.scene.Conventions;
import verse.script.data.LayerSnapshot;
import verse.script.data.MeshData;
import verse.script.data.MeshTools;
import verse.script.data.Origin;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.GeometryCommand.GeometryLayerCreate;
import verse.wire.LayerType;

/** A script's mesh as Verse's layers, taken at one moment. Its new elements get their ids afterwards. */
final class MeshDraft {
    private static final double SAME_SHAPE = 1e-9;

    /** Values in the order of the mesh's elements. */
    @SuppressWarnings("ArrayRecordComponent") // Layers are never compared.
    private record Layer(GeometryLayerCreate declaration, double[] values) {}

    /** Gives a value at one of a face's corners, as Blender counts them. */
    @FunctionalInterface
    private interface Corners {
        double value(MeshData.Face face, int corner);
    }

    private final List<MeshData.Vert> verts;
    private final List<MeshData.Face> faces;
    private final int[] vertexIds;
    private final int[] faceIds;
    private final Set<LayerSnapshot> sources = new LinkedHashSet<>();
    private final Map<String, Layer> layers = new LinkedHashMap<>();
    private final Set<String> clashes = new TreeSet<>();

    MeshDraft(MeshData mesh) {
        synchronized (mesh) {
            verts = List.copyOf(mesh.verts());
            faces = mesh.polygons();
            vertexIds = verts.stream().mapToInt(vert -> vert.id).toArray();
            faceIds = faces.stream().mapToInt(face -> face.id).toArray();
            Optional.ofNullable(mesh.source).ifPresent(sources::add);
            Stream.concat(verts.stream(), faces.stream())
                    .map(element -> element.origin)
                    .filter(Objects::nonNull)
                    .forEach(origin -> sources.add(origin.source));
            addShape();
            RigLayers.write(mesh, this::add);
            if (mesh.hasCreases()) {
                add(
                        declare(RigLayers.CREASES, LayerType.CORNER_UINT32),
                        corners(
                                0,
                                (face, corner) -> face.index < mesh.faces().size()
                                        ? Math.max(0, mesh.side(face, corner).crease)
                                        : 0));
            }
            addForeign();
            if (mesh.hasUvs) {
                addChannel(
                        CornerChannel.UV,
                        axis -> exact(CornerChannel.UV, axis, (face, corner) -> face.uv(corner)[axis]));
            }
            if (mesh.hasColours) {
                addChannel(
                        CornerChannel.COLOUR,
                        axis -> exact(CornerChannel.COLOUR, axis, (face, corner) -> face.colour(corner)[axis]));
            }
            if (faces.stream().anyMatch(face -> face.smooth != 0)) {
                addNormals(mesh);
            }
            addMaterials();
        }
    }

    /** The names that joined meshes use for layers of different types. Only the first mesh's values are kept. */
    Set<String> clashes() {
        return clashes;
    }

    /** The ids of the vertices or the faces, with {@link MeshData#NO_ID} where the caller has to fill one in. */
    int[] ids(boolean ofVertices) {
        return ofVertices ? vertexIds : faceIds;
    }

    /** Gives the elements their ids, and returns the layers. Call it once. */
    LayerSnapshot finish() {
        IntStream.range(0, verts.size()).forEach(index -> verts.get(index).id = vertexIds[index]);
        IntStream.range(0, faces.size()).forEach(index -> faces.get(index).id = faceIds[index]);
        double[] corners = requireNonNull(layers.get(LayerSnapshot.POLYGONS)).values;
        Arrays.setAll(corners, at -> corners[at] >= Conventions.LINE_MARK ? corners[at] : vertexIds[(int) corners[at]]);
        UnaryOperator<LayerSnapshot.Column> sortVertices = sorter(vertexIds);
        UnaryOperator<LayerSnapshot.Column> sortFaces = sorter(faceIds);
        Map<String, LayerSnapshot.Column> columns = new LinkedHashMap<>();
        layers.forEach((name, layer) -> {
            boolean ofVertices = layer.declaration.type().isPerVertex();
            columns.put(
                    name,
                    (ofVertices ? sortVertices : sortFaces)
                            .apply(new LayerSnapshot.Column(layer.declaration, ids(ofVertices), layer.values)));
        });
        return new LayerSnapshot(
                columns,
                sources.stream().findFirst().map(LayerSnapshot::edgeCreases).orElse(""));
    }

    private static UnaryOperator<LayerSnapshot.Column> sorter(int[] ids) {
        if (IntStream.range(1, ids.length).allMatch(at -> ids[at - 1] < ids[at])) {
            return UnaryOperator.identity();
        }
        int[] order = IntStream.range(0, ids.length)
                .mapToLong(at -> (long) ids[at] << Integer.SIZE | at)
                .sorted()
                .mapToInt(key -> (int) key)
                .toArray();
        return column -> column.pick(order);
    }

    private void addShape() {
        double[] points = new double[3 * verts.size()];
        for (MeshData.Vert vert : verts) {
            points[3 * vert.index] = vert.co[0];
            points[3 * vert.index + 1] = vert.co[2];
            points[3 * vert.index + 2] = 0.0 - vert.co[1];
        }
        add(declare(LayerSnapshot.VERTICES, LayerType.VERTEX_XYZ), points);
        add(
                declare(LayerSnapshot.POLYGONS, LayerType.CORNER_UINT32),
                corners(Elements.NO_CORNER, (face, corner) -> face.verts[corner].index));
    }

    private void addForeign() {
        for (LayerSnapshot source : sources) {
            Set<LayerSnapshot.Column> known = Stream.concat(
                            Stream.of(CornerChannel.values()).flatMap(channel -> channel.in(source).stream()),
                            CornerChannel.materials(source).stream())
                    .collect(Collectors.toSet());
            source.columns().forEach((name, column) -> {
                Layer first = layers.get(name);
                if (first == null && !known.contains(column) && !RigLayers.isOne(name)) {
                    add(column.layer, followed(column.layer));
                } else if (first != null && first.declaration.type() != column.type) {
                    clashes.add(name);
                }
            });
        }
    }

    /** Each element's values as it had them in the world. New elements have the default. */
    private double[] followed(GeometryLayerCreate layer) {
        double unset = LayerSnapshot.Column.defaultOf(layer);
        Function<@Nullable Origin, LayerSnapshot.@Nullable Column> columnOf = origin -> {
            LayerSnapshot.Column column =
                    origin == null ? null : origin.source.columns().get(layer.name());
            return column != null && column.type == layer.type() ? column : null;
        };
        int width = layer.type().width();
        if (!layer.type().isPerVertex() && width > 1) {
            return corners(unset, (face, corner) -> {
                Origin origin = face.origin;
                LayerSnapshot.Column column = columnOf.apply(origin);
                if (origin == null || column == null) {
                    return unset;
                }
                int from = layer.name().equals(origin.source.edgeCreases())
                        ? edge(origin, corner, face.verts.length)
                        : origin.corner(corner);
                return from == Origin.NO_CORNER ? unset : column.value(origin.id, from);
            });
        }
        List<? extends MeshData.Element> elements = layer.type().isPerVertex() ? verts : faces;
        double[] values = new double[elements.size() * width];
        Arrays.setAll(values, at -> {
            Origin origin = elements.get(at / width).origin;
            LayerSnapshot.Column column = columnOf.apply(origin);
            return origin == null || column == null ? unset : column.value(origin.id, at % width);
        });
        return values;
    }

    /** A crease is stored at the corner where its edge begins. Returns the polygon's corner that had this one's edge. */
    private static int edge(Origin origin, int corner, int sides) {
        int from = origin.corner(corner);
        int to = origin.corner((corner + sides - 1) % sides);
        if (from == Origin.NO_CORNER || to == Origin.NO_CORNER) {
            return Origin.NO_CORNER;
        }
        return (from + 1) % origin.sides == to ? from : (to + 1) % origin.sides == from ? to : Origin.NO_CORNER;
    }

    /** Blender's numbers are coarser than the world's, so one that the script has not changed goes back as it came. */
    private Corners exact(CornerChannel channel, int axis, Corners shown) {
        Map<LayerSnapshot, List<LayerSnapshot.Column>> columns = columnsOf(channel);
        return (face, corner) -> {
            double value = shown.value(face, corner);
            Origin origin = face.origin;
            if (origin != null && origin.corner(corner) != Origin.NO_CORNER && columns.containsKey(origin.source)) {
                double stored = CornerChannel.at(columns.get(origin.source).get(axis), origin, corner);
                return channel.shown(axis, stored) == value ? stored : channel.stored(axis, value);
            }
            return channel.stored(axis, value);
        };
    }

    /** Layers for vertices or for whole faces stay so, until a corner needs a value of its own. */
    private void addChannel(CornerChannel channel, IntFunction<Corners> ofAxis) {
        List<LayerSnapshot.Column> before =
                columnsOf(channel).values().stream().findFirst().orElse(List.of());
        List<Layer> perCorner = new ArrayList<>();
        List<Layer> asBefore = new ArrayList<>();
        for (int axis = 0; axis < channel.names().size(); axis++) {
            GeometryLayerCreate layer = before.isEmpty()
                    ? declare(channel.names().get(axis), LayerType.CORNER_REAL)
                    : before.get(axis).layer;
            double[] values = corners(0, ofAxis.apply(axis));
            perCorner.add(new Layer(declare(layer.name(), LayerType.CORNER_REAL), values));
            Layer kept = new Layer(layer, layer.type() == LayerType.CORNER_REAL ? values : followed(layer));
            if (layer.type() == LayerType.CORNER_REAL || Arrays.equals(values, spread(kept))) {
                asBefore.add(kept);
            }
        }
        (asBefore.size() == perCorner.size() ? asBefore : perCorner)
                .forEach(layer -> add(layer.declaration, layer.values));
    }

    private double[] spread(Layer layer) {
        LayerType type = layer.declaration.type();
        return corners(
                0,
                (face, corner) -> layer.values[
                                type.isPerVertex()
                                        ? face.verts[corner].index
                                        : type.width() == 1
                                                ? face.index
                                                : 4 * face.index + Origin.turned(corner, face.verts.length)]
                        / Conventions.fullScale(type));
    }

    /** A face keeps the normals that it came with until it is bent or turned. */
    private void addNormals(MeshData mesh) {
        Vector3d[] computed = MeshTools.normals(mesh);
        Stream.of(computed).forEach(normal -> normal.set(normal.x, normal.z, -normal.y));
        Map<LayerSnapshot, List<LayerSnapshot.Column>> columns = columnsOf(CornerChannel.NORMAL);
        int[] signs = faces.stream()
                .mapToInt(face -> face.origin == null
                        ? 0
                        : ownNormalsSign(face, face.origin, columns.getOrDefault(face.origin.source, List.of())))
                .toArray();
        addChannel(CornerChannel.NORMAL, axis -> (face, corner) -> {
            Origin origin = face.origin;
            if (face.smooth == 0 || origin == null || signs[face.index] == 0) {
                return face.smooth == 0 ? 0 : computed[face.verts[corner].index].get(axis);
            }
            return signs[face.index]
                    * CornerChannel.at(
                            requireNonNull(columns.get(origin.source)).get(axis), origin, corner);
        });
    }

    /** 1 if a face's own normals still hold, -1 if it has been flipped, and otherwise 0. */
    private static int ownNormalsSign(MeshData.Face face, Origin origin, List<LayerSnapshot.Column> normals) {
        if (IntStream.range(0, face.verts.length).anyMatch(corner -> origin.corner(corner) == Origin.NO_CORNER)
                || !MeshTranslator.isSmooth(normals, origin)) {
            return 0;
        }
        Vector3d shift =
                MeshTranslator.position(origin.source, origin.vertex(0)).sub(new Vector3d(face.verts[0].co));
        for (int corner = 1; corner < face.verts.length; corner++) {
            if (!MeshTranslator.position(origin.source, origin.vertex(corner))
                    .sub(new Vector3d(face.verts[corner].co))
                    .equals(shift, SAME_SHAPE)) {
                return 0;
            }
        }
        int second = Math.floorMod(origin.corner(1) - origin.corner(0), origin.sides);
        return second > Math.floorMod(origin.corner(2) - origin.corner(0), origin.sides) ? 1 : -1;
    }

    private void addMaterials() {
        double[] slots =
                faces.stream().mapToDouble(face -> Math.max(0, face.mat)).toArray();
        double highest = DoubleStream.of(slots).max().orElse(0);
        GeometryLayerCreate before = sources.stream()
                .flatMap(source -> CornerChannel.materials(source).stream())
                .map(column -> column.layer)
                .findFirst()
                .orElse(null);
        if (before != null) {
            add(
                    before.type() == LayerType.FACE_UINT8 && highest > 0xff
                            ? declare(before.name(), LayerType.FACE_UINT32)
                            : before,
                    slots);
        } else if (highest > 0) {
            add(declare(Conventions.MATERIAL, LayerType.FACE_UINT32), slots);
        }
    }

    private Map<LayerSnapshot, List<LayerSnapshot.Column>> columnsOf(CornerChannel channel) {
        Map<LayerSnapshot, List<LayerSnapshot.Column>> columns = new LinkedHashMap<>();
        sources.forEach(source -> columns.put(source, channel.in(source)));
        columns.values().removeIf(List::isEmpty);
        return columns;
    }

    private double[] corners(double none, Corners values) {
        double[] all = new double[4 * faces.size()];
        for (MeshData.Face face : faces) {
            int sides = face.verts.length;
            for (int corner = 0; corner < 4; corner++) {
                all[4 * face.index + corner] = corner < sides ? values.value(face, Origin.turned(corner, sides)) : none;
            }
        }
        return all;
    }

    private void add(GeometryLayerCreate declaration, double[] values) {
        layers.put(declaration.name(), new Layer(declaration, values));
    }

    static GeometryLayerCreate declare(String name, LayerType type) {
        return new GeometryLayerCreate(Command.NONE, Command.ANY, name, type);
    }

    List<GeometryLayerCreate> declarations() {
        return layers.values().stream().map(Layer::declaration).toList();
    }
}
