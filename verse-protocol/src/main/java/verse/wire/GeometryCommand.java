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
    /** A layer; elements that were never set have the default that suits its type. */
    record GeometryLayerCreate(int node, int id, String name, LayerType type, long defaultInteger, double defaultReal)
            implements GeometryCommand, PartCreate<GeometryLayerCreate> {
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

    record VertexDelete(int node, Precision precision, int id) implements GeometryCommand, PartContent {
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

    /** How sharp vertices stay under subdivision: from the named layer, or else {@code fallback}. 0 is smooth. */
    record VertexCrease(int node, String layer, long fallback) implements GeometryCommand {}

    /** How sharp edges stay under subdivision: from the named layer, or else {@code fallback}. 0 is smooth. */
    record EdgeCrease(int node, String layer, long fallback) implements GeometryCommand {}

    /** A bone. {@code weight} and {@code reference} name layers; the labels name the curves that move it. */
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

    record BoneDestroy(int node, int id) implements GeometryCommand {}
}
