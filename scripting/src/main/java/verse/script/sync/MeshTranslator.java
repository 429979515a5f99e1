package verse.script.sync;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import verse.scene.GeometryLayer;
import verse.scene.GeometryNode;
import verse.scene.Node;
import verse.scene.Scene;
import verse.script.data.Block;
import verse.script.data.MeshData;
import verse.script.data.MeshTools;
import verse.wire.Command;
import verse.wire.Creation;
import verse.wire.Elements;
import verse.wire.GeometryCommand.EdgeCrease;
import verse.wire.GeometryCommand.GeometryLayerCreate;
import verse.wire.GeometryCommand.PolygonDelete;
import verse.wire.GeometryCommand.VertexCrease;
import verse.wire.GeometryCommand.VertexDelete;
import verse.wire.LayerType;
import verse.wire.PartCommand.PartDestroy;
import verse.wire.PartKind;

/** A mesh's vertices, faces, UVs, colours and materials. Verse winds its faces the other way, and has no loose edges. */
final class MeshTranslator implements Translator {
    private static final List<String> UVS = List.of("map_u", "map_v");
    private static final List<String> COLOURS = List.of("color_r", "color_g", "color_b");
    private static final List<String> NORMALS = List.of("normal_x", "normal_y", "normal_z");
    private static final String MATERIAL = "material";
    static final List<String> OPTIONAL = Stream.of(UVS, COLOURS, NORMALS, List.of(MATERIAL))
            .flatMap(List::stream)
            .toList();

    /** Gives a value at one of a face's corners, as Blender counts them. */
    @FunctionalInterface
    private interface Corners {
        double value(MeshData.Face face, int corner);
    }

    private final Map<Twin, Sheet> prepared = new HashMap<>();

    @Override
    public void require(Twin twin, Node node, int changes, List<Creation<?>> missing) {
        if ((changes & Block.CONTENT) != 0) {
            Sheet sheet = sheet(twin.block.mesh());
            prepared.put(twin, sheet);
            sheet.columns.forEach((name, column) -> {
                if (layer((GeometryNode) node, name).isEmpty()) {
                    missing.add(new GeometryLayerCreate(node.id(), Command.ANY, name, column.type));
                }
            });
        }
    }

    @Override
    public void send(Twin twin, Node node, int changes, List<Command> commands) {
        Sheet sheet = prepared.remove(twin);
        GeometryNode geometry = (GeometryNode) node;
        if (sheet == null) {
            return;
        }
        if (twin.sheet.columns.isEmpty()) {
            // Blender does not subdivide a mesh unasked.
            commands.addAll(List.of(
                    new VertexCrease(node.id(), "", 0xffff_ffffL), new EdgeCrease(node.id(), "", 0xffff_ffffL)));
        }
        sheet.columns.forEach((name, column) -> layer(geometry, name)
                .filter(layer -> layer.type() == column.type)
                .map(layer -> column.since(twin.sheet.columns.get(name), layer))
                .filter(elements -> elements.count() > 0)
                .ifPresent(commands::add));
        twin.sheet.columns.forEach((name, before) -> {
            Sheet.Column now = sheet.columns.get(name);
            if (now == null) {
                layer(geometry, name)
                        .ifPresent(
                                layer -> commands.add(new PartDestroy(node.id(), PartKind.GEOMETRY_LAYER, layer.id())));
            } else if (!OPTIONAL.contains(name)) {
                before.goneFrom(now)
                        .forEach(id -> commands.add(
                                name.equals(Sheet.VERTICES)
                                        ? new VertexDelete(node.id(), id)
                                        : new PolygonDelete(node.id(), id)));
            }
        });
        twin.sheet = sheet;
    }

    @Override
    public void receive(Twin twin, Node node, int changes, Scene scene) {
        if ((changes & Block.CONTENT) == 0) {
            return;
        }
        GeometryNode geometry = (GeometryNode) node;
        Sheet seen = Sheet.of(geometry, OPTIONAL);
        if (!seen.isLike(twin.seenSheet) && !isAsSent(seen, twin.sheet)) {
            synchronized (twin.block.mesh()) {
                load(geometry, twin.block.mesh());
                twin.sheet = sheet(twin.block.mesh());
            }
        }
        twin.seenSheet = seen;
    }

    /** Other layers keep the values of deleted polygons, so only those that were sent count. */
    private static boolean isAsSent(Sheet seen, Sheet sent) {
        return seen.columns.keySet().equals(sent.columns.keySet())
                && sent.columns.entrySet().stream().allMatch(each -> {
                    Sheet.Column there = requireNonNull(seen.columns.get(each.getKey()));
                    return OPTIONAL.contains(each.getKey())
                            ? each.getValue().changedSince(there).length == 0
                            : there.isLike(each.getValue());
                });
    }

    private static Optional<GeometryLayer> layer(GeometryNode node, String name) {
        return name.equals(Sheet.VERTICES)
                ? Optional.of(node.vertices())
                : name.equals(Sheet.POLYGONS) ? Optional.of(node.polygons()) : node.layer(name);
    }

    /** A vertex that is still there stays the same one for a script that holds it. */
    private static void load(GeometryNode node, MeshData mesh) {
        Map<Integer, MeshData.Vert> old = new HashMap<>();
        mesh.verts().forEach(vert -> old.put(vert.id, vert));
        mesh.clear();
        Map<Integer, MeshData.Vert> verts = new HashMap<>();
        GeometryLayer points = node.vertices();
        points.ids().forEach(id -> {
            MeshData.Vert vert =
                    mesh.restoreVert(old.get(id), points.value(id, 0), 0.0 - points.value(id, 2), points.value(id, 1));
            vert.id = id;
            verts.put(id, vert);
        });
        List<GeometryLayer> uvs = layers(node, UVS);
        List<GeometryLayer> colours = layers(node, COLOURS);
        List<GeometryLayer> normals = layers(node, NORMALS);
        GeometryLayer materials =
                node.layer(MATERIAL).or(() -> node.layer("matsel")).orElse(null);
        mesh.hasUvs = !uvs.isEmpty();
        mesh.hasColours = !colours.isEmpty();
        int[] ids = new int[4];
        node.polygons().ids().forEach(id -> {
            int sides = node.corners(id, ids);
            if (sides < 3) {
                return;
            }
            MeshData.Face face = mesh.addFace(IntStream.range(0, sides)
                    .mapToObj(corner -> verts.get(ids[turned(corner, sides)]))
                    .toArray(MeshData.Vert[]::new));
            face.id = id;
            face.mat = materials == null ? 0 : (int) materials.value(id, 0);
            face.smooth = normals.stream().anyMatch(layer -> layer.value(id, 0) != 0) ? 1 : 0;
            for (int corner = 0; corner < sides; corner++) {
                for (int axis = 0; axis < uvs.size(); axis++) {
                    double value = uvs.get(axis).value(id, turned(corner, sides));
                    face.uv(corner)[axis] = axis == 0 ? value : 1 - value;
                }
                for (int axis = 0; axis < colours.size(); axis++) {
                    face.colour(corner)[axis] =
                            Math.rint(255 * colours.get(axis).value(id, turned(corner, sides)));
                }
            }
        });
        MeshTools.calcNormals(mesh);
    }

    private static List<GeometryLayer> layers(GeometryNode node, List<String> names) {
        List<GeometryLayer> found = names.stream()
                .flatMap(name -> node.layer(name).stream())
                .filter(layer -> layer.type() == LayerType.CORNER_REAL)
                .toList();
        return found.size() == names.size() ? found : List.of();
    }

    private static Sheet sheet(MeshData mesh) {
        synchronized (mesh) {
            Sheet sheet = new Sheet();
            double[] points = new double[3 * mesh.verts().size()];
            for (MeshData.Vert vert : mesh.verts()) {
                points[3 * vert.index] = vert.co[0];
                points[3 * vert.index + 1] = vert.co[2];
                points[3 * vert.index + 2] = 0.0 - vert.co[1];
            }
            sheet.columns.put(Sheet.VERTICES, new Sheet.Column(LayerType.VERTEX_XYZ, number(mesh.verts()), points));
            int[] ids = number(mesh.faces());
            sheet.columns.put(
                    Sheet.POLYGONS,
                    new Sheet.Column(
                            LayerType.CORNER_UINT32,
                            ids,
                            corners(mesh, Elements.NO_CORNER, (face, corner) -> face.verts[corner].id)));
            BiConsumer<String, Corners> add = (name, values) ->
                    sheet.columns.put(name, new Sheet.Column(LayerType.CORNER_REAL, ids, corners(mesh, 0, values)));
            if (mesh.hasUvs) {
                add.accept(UVS.get(0), (face, corner) -> face.uv(corner)[0]);
                add.accept(UVS.get(1), (face, corner) -> 1 - face.uv(corner)[1]);
            }
            IntStream.range(0, mesh.hasColours ? 3 : 0)
                    .forEach(axis -> add.accept(COLOURS.get(axis), (face, corner) -> face.colour(corner)[axis] / 255));
            if (mesh.faces().stream().anyMatch(face -> face.smooth != 0)) {
                Vector3d[] normals = MeshTools.normals(mesh);
                Stream.of(normals).forEach(normal -> normal.set(normal.x, normal.z, -normal.y));
                IntStream.range(0, 3)
                        .forEach(axis -> add.accept(
                                NORMALS.get(axis),
                                (face, corner) -> face.smooth == 0 ? 0 : normals[face.verts[corner].index].get(axis)));
            }
            if (mesh.faces().stream().anyMatch(face -> face.mat != 0)) {
                sheet.columns.put(
                        MATERIAL,
                        new Sheet.Column(
                                LayerType.FACE_UINT32,
                                ids,
                                mesh.faces().stream()
                                        .mapToDouble(face -> Math.max(0, face.mat))
                                        .toArray()));
            }
            return sheet;
        }
    }

    private static double[] corners(MeshData mesh, double none, Corners values) {
        double[] all = new double[4 * mesh.faces().size()];
        for (MeshData.Face face : mesh.faces()) {
            int sides = face.verts.length;
            for (int corner = 0; corner < 4; corner++) {
                all[4 * face.index + corner] = corner < sides ? values.value(face, turned(corner, sides)) : none;
            }
        }
        return all;
    }

    private static int turned(int corner, int sides) {
        return (sides - corner) % sides;
    }

    /** New elements are at the end, and get the next ids. */
    private static int[] number(List<? extends MeshData.Element> elements) {
        int[] ids = new int[elements.size()];
        for (MeshData.Element element : elements) {
            element.id =
                    element.id != MeshData.NO_ID ? element.id : element.index == 0 ? 0 : ids[element.index - 1] + 1;
            ids[element.index] = element.id;
        }
        return ids;
    }
}
