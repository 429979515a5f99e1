package verse.scene;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.wire.Command;
import verse.wire.Creation;
import verse.wire.Elements;
import verse.wire.GeometryCommand.Bone;
import verse.wire.GeometryCommand.BoneDestroy;
import verse.wire.GeometryCommand.EdgeCrease;
import verse.wire.GeometryCommand.GeometryLayerCreate;
import verse.wire.GeometryCommand.VertexCrease;
import verse.wire.LayerType;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.PartKind;

/** A mesh of triangles and quads, with further layers of values, creases and bones. */
public final class GeometryNode extends Node {
    private final GeometryLayer vertices;
    private final GeometryLayer polygons;
    private final Table<Bone> bones = new Table<>();
    private VertexCrease vertexCrease;
    private EdgeCrease edgeCrease;

    GeometryNode(NodeCreate creation) {
        super(creation, PartKind.GEOMETRY_LAYER);
        int id = creation.node();
        vertices = builtIn(
                new GeometryLayer(new GeometryLayerCreate(id, Elements.VERTEX_LAYER, "vertex", LayerType.VERTEX_XYZ)));
        polygons = builtIn(new GeometryLayer(
                new GeometryLayerCreate(id, Elements.POLYGON_LAYER, "polygon", LayerType.CORNER_UINT32)));
        vertexCrease = new VertexCrease(id, "", 0);
        edgeCrease = new EdgeCrease(id, "", 0);
    }

    /** The x, y and z of each vertex, in metres in the object's space. */
    public GeometryLayer vertices() {
        return vertices;
    }

    /** Four vertex ids for each polygon. They may name vertices that do not exist. */
    public GeometryLayer polygons() {
        return polygons;
    }

    /**
     * Writes a polygon's vertex ids to {@code dest}, up to the first that is missing or not finite, and returns how many
     * there are. With fewer than three it is no polygon.
     */
    @Internal
    public int corners(int polygon, int[] dest) {
        int count = 0;
        for (; count < 4; count++) {
            int id = (int) (long) polygons.value(polygon, count);
            if (!vertices.has(id)
                    || !Float.isFinite((float) (Math.abs(vertices.value(id, 0))
                            + Math.abs(vertices.value(id, 1))
                            + Math.abs(vertices.value(id, 2))))) {
                break;
            }
            dest[count] = id;
        }
        return count;
    }

    /** 1 for a polygon that stands for a point and 2 for a line, with their vertices in {@code dest}; or else 0. */
    @Internal
    public int looseCorners(int polygon, int[] dest) {
        int wanted = polygons.value(polygon, 1) == Conventions.POINT_MARK ? 1 : 2;
        return polygons.value(polygon, 2) == Conventions.LINE_MARK && corners(polygon, dest) == wanted ? wanted : 0;
    }

    /** How many of its polygons stand for points and lines. */
    @Internal
    public long looseCount() {
        long count = 0;
        for (int id = polygons.nextId(0); id != Command.NONE; id = polygons.nextId(id + 1)) {
            count += polygons.value(id, 2) == Conventions.LINE_MARK ? 1 : 0;
        }
        return count;
    }

    /** All layers, vertices and polygons first. */
    public List<GeometryLayer> layers() {
        return partsOf(GeometryLayer.class);
    }

    /** The layer with exactly this name, if there is one. The first two are {@code vertex} and {@code polygon}. */
    public Optional<GeometryLayer> layer(String name) {
        return partNamed(PartKind.GEOMETRY_LAYER, name).map(GeometryLayer.class::cast);
    }

    /** How sharp the vertices are. In a new mesh they are smooth. */
    public VertexCrease vertexCrease() {
        return vertexCrease;
    }

    /** How sharp the edges are. In a new mesh they are smooth, so it is drawn as a subdivision surface. */
    public EdgeCrease edgeCrease() {
        return edgeCrease;
    }

    /** All bones in the order of their ids, so a parent may follow its child. */
    public Collection<Bone> bones() {
        return bones.values();
    }

    @Override
    Outcome applyOwn(Command command) {
        if (command instanceof VertexCrease crease) {
            vertexCrease = crease;
            return Outcome.CHANGED;
        }
        if (command instanceof EdgeCrease crease) {
            edgeCrease = crease;
            return Outcome.CHANGED;
        }
        if (command instanceof Bone bone) {
            return bones.put(bone.id(), bone);
        }
        return command instanceof BoneDestroy destroy ? bones.remove(destroy.id()) : Outcome.REFUSED;
    }

    @Override
    void describeOwn(List<Command> commands) {
        commands.add(vertexCrease);
        commands.add(edgeCrease);
        commands.addAll(bones());
    }

    @Override
    @Nullable
    Table<?> ownTableFor(Creation<?> thing) {
        return thing instanceof Bone ? bones : null;
    }

    @Override
    boolean isBuiltIn(Part part) {
        return part == vertices || part == polygons;
    }
}
