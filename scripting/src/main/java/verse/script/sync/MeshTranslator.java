package verse.script.sync;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import verse.client.Session;
import verse.scene.Conventions;
import verse.scene.GeometryLayer;
import verse.scene.GeometryNode;
import verse.scene.Node;
import verse.scene.Scene;
import verse.script.data.Block;
import verse.script.data.LayerSnapshot;
import verse.script.data.MeshData;
import verse.script.data.MeshTools;
import verse.script.data.Origin;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.GeometryCommand.EdgeCrease;
import verse.wire.GeometryCommand.GeometryLayerCreate;
import verse.wire.GeometryCommand.PolygonDelete;
import verse.wire.GeometryCommand.VertexCrease;
import verse.wire.GeometryCommand.VertexDelete;
import verse.wire.PartCommand.PartDestroy;
import verse.wire.PartKind;

/**
 * A mesh's elements and layers. Only what the script has changed is sent, and new elements get ids that the host has set aside,
 * so others can work on the same mesh. Verse winds its faces the other way, and has no loose edges.
 */
final class MeshTranslator implements Translator {
    /** A draft, and the layers that are made for it. */
    private record Prepared(MeshDraft draft, Set<String> created) {}

    private final Session session;
    private final Consumer<String> warnings;
    private final Map<NodeBinding, Prepared> prepared = new HashMap<>();

    MeshTranslator(Session session, Consumer<String> warnings) {
        this.session = session;
        this.warnings = warnings;
    }

    @Override
    public void require(NodeBinding binding, Node node, int changes, Needs needs) {
        if ((changes & Block.CONTENT) == 0) {
            return;
        }
        MeshDraft draft = new MeshDraft(binding.block.mesh());
        binding.rigNames = RigLayers.names(binding.block.mesh());
        draft.clashes()
                .forEach(name -> warnings.accept(binding.block + " joins layers '" + name
                        + "' of different types; only the first mesh's values are kept"));
        Set<String> created = new HashSet<>();
        for (GeometryLayerCreate layer : draft.declarations()) {
            if (((GeometryNode) node).layer(layer.name()).isEmpty()) {
                needs.create(moved(layer, node.id(), Command.ANY));
                created.add(layer.name());
            }
        }
        prepared.put(binding, new Prepared(draft, created));
        boolean replacedWhole = Stream.of(true, false)
                .allMatch(ofVertices -> IntStream.of(draft.ids(ofVertices)).allMatch(id -> id == MeshData.NO_ID));
        for (boolean ofVertices : List.of(true, false)) {
            int[] ids = draft.ids(ofVertices);
            if (binding.meshes.isEmpty()) {
                Arrays.fill(ids, MeshData.NO_ID);
            } else if (replacedWhole) {
                // A mesh that is made anew for each frame would otherwise run through all ids.
                int[] old = (ofVertices
                                ? binding.meshes.get(0).vertices()
                                : binding.meshes.get(0).polygons())
                        .ids;
                System.arraycopy(old, 0, ids, 0, Math.min(old.length, ids.length));
            }
            int[] open = IntStream.range(0, ids.length)
                    .filter(at -> ids[at] == MeshData.NO_ID)
                    .toArray();
            if (open.length > 0) {
                needs.await(
                        session.reserveIds(
                                node.id(), ofVertices ? Elements.VERTEX_LAYER : Elements.POLYGON_LAYER, open.length),
                        first -> IntStream.range(0, open.length).forEach(next -> ids[open[next]] = first + next));
            }
        }
    }

    @Override
    public void send(NodeBinding binding, Node node, int changes, List<Command> commands) {
        Prepared work = prepared.remove(binding);
        if (work == null || (changes & Block.CONTENT) == 0) {
            return;
        }
        GeometryNode geometry = (GeometryNode) node;
        LayerSnapshot now = work.draft.finish();
        if (binding.meshes.isEmpty() && !binding.inherited) {
            // Blender does not subdivide a mesh unasked.
            commands.addAll(List.of(
                    new VertexCrease(node.id(), "", Conventions.SHARP),
                    new EdgeCrease(node.id(), "", Conventions.SHARP)));
        }
        now.columns()
                .forEach((name, column) -> geometry.layer(name)
                        .ifPresent(layer -> sendLayer(
                                layer, column, work.created.contains(name) ? List.of() : binding.meshes, commands)));
        for (LayerSnapshot before : binding.meshes) {
            IntStream.of(before.polygons().ids)
                    .filter(id -> now.polygons().find(id) < 0)
                    .forEach(id -> commands.add(new PolygonDelete(node.id(), id)));
            IntStream.of(before.vertices().ids)
                    .filter(id -> now.vertices().find(id) < 0)
                    .forEach(id -> commands.add(new VertexDelete(node.id(), id)));
            before.columns().keySet().stream()
                    .filter(name -> !now.columns().containsKey(name))
                    .flatMap(name -> geometry.layer(name).stream())
                    .forEach(layer -> commands.add(new PartDestroy(node.id(), PartKind.GEOMETRY_LAYER, layer.id())));
        }
        binding.meshes = List.of(now);
        binding.seen = null;
    }

    @Override
    public void receive(NodeBinding binding, Node node, int changes, Scene scene) {
        MeshData mesh = binding.block.mesh();
        boolean renamed = !binding.rigNames.equals(RigLayers.names(mesh));
        if ((changes & Block.CONTENT) == 0 && !(renamed && binding.block.pendingChanges() == 0)) {
            return;
        }
        GeometryNode geometry = (GeometryNode) node;
        LayerSnapshot seen = LayerSnapshot.of(geometry);
        if (renamed
                || (!(binding.seen != null && seen.isLike(binding.seen))
                        && !(binding.meshes.size() == 1 && isAsSent(seen, binding.meshes.get(0))))) {
            synchronized (mesh) {
                load(geometry, seen, mesh);
                RigLayers.read(seen, mesh);
                binding.rigNames = RigLayers.names(mesh);
                binding.meshes = List.of(new MeshDraft(mesh).finish());
            }
        }
        binding.seen = seen;
    }

    /** Of the last changes before an outage, any may be missing. Ids that they were given may be another client's by now. */
    @Override
    public void rejoin(NodeBinding binding, NodeBinding.Sent before, Node node) {
        if (binding.meshes.isEmpty() || binding.meshes.equals(before.meshes())) {
            return;
        }
        LayerSnapshot sent = binding.meshes.get(0);
        LayerSnapshot there = LayerSnapshot.of((GeometryNode) node);
        Map<String, LayerSnapshot.Column> columns = new LinkedHashMap<>(sent.columns());
        for (String name : List.of(LayerSnapshot.VERTICES, LayerSnapshot.POLYGONS)) {
            Function<LayerSnapshot, LayerSnapshot.Column> base =
                    name.equals(LayerSnapshot.VERTICES) ? LayerSnapshot::vertices : LayerSnapshot::polygons;
            LayerSnapshot.Column all = base.apply(sent);
            LayerSnapshot.Column own = all.where(at -> all.agrees(at, base.apply(there))
                    || before.meshes().stream().anyMatch(old -> base.apply(old).find(all.ids[at]) >= 0));
            columns.put(name, own);
            MeshData mesh = binding.block.mesh();
            (name.equals(LayerSnapshot.VERTICES) ? mesh.verts() : mesh.faces())
                    .stream()
                            .filter(element -> own.find(element.id) < 0)
                            .forEach(element -> element.id = MeshData.NO_ID);
        }
        LayerSnapshot nothing = new LayerSnapshot(
                Map.of(
                        LayerSnapshot.VERTICES,
                        sent.vertices().where(at -> false),
                        LayerSnapshot.POLYGONS,
                        sent.polygons().where(at -> false)),
                "");
        binding.meshes = Stream.concat(
                        Stream.of(new LayerSnapshot(columns, sent.edgeCreases())),
                        before.meshes().isEmpty() ? Stream.of(nothing) : before.meshes().stream())
                .toList();
    }

    /** A vertex's place, in Blender's axes. */
    static Vector3d position(LayerSnapshot mesh, int vertex) {
        LayerSnapshot.Column points = mesh.vertices();
        return new Vector3d(points.value(vertex, 0), 0.0 - points.value(vertex, 2), points.value(vertex, 1));
    }

    static boolean isSmooth(List<LayerSnapshot.Column> normals, Origin face) {
        return normals.stream().anyMatch(column -> CornerChannel.at(column, face, 0) != 0);
    }

    private static void sendLayer(
            GeometryLayer layer, LayerSnapshot.Column column, List<LayerSnapshot> possible, List<Command> commands) {
        List<LayerSnapshot.Column> before = possible.stream()
                .map(mesh -> mesh.columns().get(layer.name()))
                .filter(Objects::nonNull)
                .toList();
        LayerSnapshot.Column changed = before.isEmpty() || before.size() < possible.size()
                ? column
                : column.where(at -> before.stream().anyMatch(old -> !column.agrees(at, old)));
        if (changed.ids.length == 0) {
            return;
        }
        if (layer.type() != column.type) {
            commands.add(moved(column.layer, layer.node(), layer.id()));
            changed = column;
        }
        commands.add(Elements.wrap(layer.node(), layer.id(), column.type, changed.ids, changed.values));
    }

    static GeometryLayerCreate moved(GeometryLayerCreate layer, int node, int id) {
        return new GeometryLayerCreate(
                node, id, layer.name(), layer.type(), layer.defaultInteger(), layer.defaultReal());
    }

    /** Other layers keep the values of deleted polygons, so only those that were sent count. */
    private static boolean isAsSent(LayerSnapshot seen, LayerSnapshot sent) {
        return seen.edgeCreases().equals(sent.edgeCreases())
                && seen.columns().keySet().equals(sent.columns().keySet())
                && sent.columns().entrySet().stream().allMatch(each -> {
                    LayerSnapshot.Column there = requireNonNull(seen.columns().get(each.getKey()));
                    return LayerSnapshot.isBase(each.getKey())
                            ? there.isLike(each.getValue())
                            : IntStream.range(0, each.getValue().ids.length)
                                    .allMatch(at -> each.getValue().agrees(at, there));
                });
    }

    /** An element that is still there stays the same one for a script that holds it, and those that are new come last. */
    private static void load(GeometryNode node, LayerSnapshot source, MeshData mesh) {
        Map<Integer, MeshData.Vert> oldVerts = byId(mesh.verts());
        Map<Integer, MeshData.Face> oldFaces = byId(mesh.faces());
        Runnable restoreEdges = mesh.beginLoad(source);
        Map<Integer, MeshData.Vert> verts = new HashMap<>();
        inOrder(oldVerts, source.vertices())
                .forEach(id -> verts.put(
                        id, mesh.loadVert(oldVerts.get(id), Origin.ofVertex(source, id), position(source, id))));
        List<LayerSnapshot.Column> uvs = CornerChannel.UV.in(source);
        List<LayerSnapshot.Column> colours = CornerChannel.COLOUR.in(source);
        List<LayerSnapshot.Column> normals = CornerChannel.NORMAL.in(source);
        LayerSnapshot.Column materials = CornerChannel.materials(source).orElse(null);
        mesh.hasUvs = !uvs.isEmpty();
        mesh.hasColours = !colours.isEmpty();
        int[] ids = new int[4];
        inOrder(oldFaces, source.polygons()).forEach(id -> {
            int sides = node.corners(id, ids);
            if (sides < 3) {
                return;
            }
            Origin origin = Origin.ofPolygon(source, id, sides);
            MeshData.Face face = mesh.loadFace(
                    oldFaces.get(id),
                    origin,
                    IntStream.range(0, sides)
                            .mapToObj(corner -> verts.get(ids[origin.corner(corner)]))
                            .toArray(MeshData.Vert[]::new));
            face.mat = materials == null ? 0 : (int) materials.value(id, 0);
            face.smooth = isSmooth(normals, origin) ? 1 : 0;
            for (int corner = 0; corner < sides; corner++) {
                for (int axis = 0; axis < uvs.size(); axis++) {
                    face.uv(corner)[axis] =
                            CornerChannel.UV.shown(axis, CornerChannel.at(uvs.get(axis), origin, corner));
                }
                for (int axis = 0; axis < colours.size(); axis++) {
                    face.colour(corner)[axis] =
                            CornerChannel.COLOUR.shown(axis, CornerChannel.at(colours.get(axis), origin, corner));
                }
            }
        });
        restoreEdges.run();
        MeshTools.calcNormals(mesh);
    }

    private static <T extends MeshData.Element> Map<Integer, T> byId(List<T> elements) {
        Map<Integer, T> known = new LinkedHashMap<>();
        elements.forEach(element -> known.put(element.id, element));
        return known;
    }

    private static IntStream inOrder(Map<Integer, ?> known, LayerSnapshot.Column now) {
        return IntStream.concat(
                known.keySet().stream().mapToInt(id -> id).filter(id -> now.find(id) >= 0),
                IntStream.of(now.ids).filter(id -> !known.containsKey(id)));
    }
}
