package verse.wire;

import verse.wire.PartCommand.PartContent;
import verse.wire.PartCommand.PartCreate;

/** Commands for geometry nodes. Vertices, polygons and layer values travel as {@link Elements}. */
public sealed interface GeometryCommand extends Command
        permits Elements,
                GeometryCommand.GeometryLayerCreate,
                GeometryCommand.VertexDelete,
                GeometryCommand.PolygonDelete,
                GeometryCommand.VertexCrease,
                GeometryCommand.EdgeCrease,
                GeometryCommand.Bone,
                GeometryCommand.BoneDestroy {
    /**
     * A layer; elements that were never set have the default that suits its type.
     *
     * @param node the geometry node's id
     * @param id its id, or {@link Command#ANY} for a new one
     * @param name 1 to 15 bytes of UTF-8, unique among its kind in the node
     * @param type what it holds; declaring the layer again with another type empties it
     * @param defaultInteger the default in a layer of whole numbers, within that type's range
     * @param defaultReal the default in a layer of reals
     */
    record GeometryLayerCreate(int node, int id, String name, LayerType type, long defaultInteger, double defaultReal)
            implements GeometryCommand, PartCreate<GeometryLayerCreate> {
        /** A layer whose default is 0. */
        public GeometryLayerCreate(int node, int id, String name, LayerType type) {
            this(node, id, name, type, 0, 0);
        }

        @Override
        public PartKind kind() {
            return PartKind.GEOMETRY_LAYER;
        }

        @Override
        public GeometryLayerCreate withId(int newId) {
            return new GeometryLayerCreate(node, newId, name, type, defaultInteger, defaultReal);
        }
    }

    /**
     * Removes a vertex, and resets its values in other layers. Polygons that name it stay.
     *
     * @param node the geometry node's id
     * @param precision which of the wire's two forms carries it; their effect is the same
     * @param id the vertex's id
     */
    record VertexDelete(int node, Precision precision, int id) implements GeometryCommand, PartContent {
        /** Removes a vertex with the wire's 64-bit form. */
        public VertexDelete(int node, int id) {
            this(node, Precision.REAL64, id);
        }

        @Override
        public PartKind kind() {
            return PartKind.GEOMETRY_LAYER;
        }

        @Override
        public int part() {
            return Elements.VERTEX_LAYER;
        }
    }

    /**
     * Removes a polygon, and resets its values in other layers. Its vertices stay.
     *
     * @param node the geometry node's id
     * @param id the polygon's id
     */
    record PolygonDelete(int node, int id) implements GeometryCommand, PartContent {
        @Override
        public PartKind kind() {
            return PartKind.GEOMETRY_LAYER;
        }

        @Override
        public int part() {
            return Elements.POLYGON_LAYER;
        }
    }

    /**
     * How sharp vertices stay under subdivision: from the named layer, or else {@code fallback}. 0 is smooth.
     *
     * @param node the geometry node's id
     * @param layer the name of a {@link LayerType#VERTEX_UINT32} layer, or empty
     * @param fallback from 0 to 4,294,967,295, which is fully sharp
     */
    record VertexCrease(int node, String layer, long fallback) implements GeometryCommand {}

    /**
     * How sharp edges stay under subdivision: from the named layer, or else {@code fallback}. 0 is smooth.
     *
     * @param node the geometry node's id
     * @param layer the name of a {@link LayerType#CORNER_UINT32} layer, or empty
     * @param fallback from 0 to 4,294,967,295, which is fully sharp
     */
    record EdgeCrease(int node, String layer, long fallback) implements GeometryCommand {}

    /**
     * A bone. {@code weight} and {@code reference} name layers; the labels name the curves that move it.
     *
     * @param node the geometry node's id
     * @param id its id, or {@link Command#ANY} for a new one
     * @param weight the name of the vertex layer with its weights, which is not empty; each name has at most 15 bytes
     * @param reference the name of a {@link LayerType#VERTEX_UINT32} layer with each vertex's bone id, by which bones
     *     share one layer of weights; or empty
     * @param parent the parent bone's id, or {@link Command#NONE}
     * @param position its pivot, in metres
     * @param positionLabel the name of the curve that moves it, or empty
     * @param rotationLabel the name of the curve of quaternions that turns it, or empty
     * @param scaleLabel the name of the curve that scales it, or empty
     */
    record Bone(
            int node,
            int id,
            String weight,
            String reference,
            int parent,
            Vec3 position,
            String positionLabel,
            String rotationLabel,
            String scaleLabel)
            implements GeometryCommand, Creation<Bone> {
        @Override
        public Bone withId(int newId) {
            return new Bone(node, newId, weight, reference, parent, position, positionLabel, rotationLabel, scaleLabel);
        }
    }

    /**
     * Removes a bone. Its layer of weights stays.
     *
     * @param node the geometry node's id
     * @param id the bone's id
     */
    record BoneDestroy(int node, int id) implements GeometryCommand {}
}
