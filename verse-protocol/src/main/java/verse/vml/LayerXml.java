package verse.vml;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import verse.scene.GeometryLayer;
import verse.scene.GeometryNode;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.GeometryCommand.GeometryLayerCreate;
import verse.wire.LayerType;

/** Geometry layers. A vertex carries its id; polygons are numbered by their place in the file. */
final class LayerXml {
    private final NodeInput node;
    private final LayerType type;
    private final int layer;
    private int nextPolygon;
    private boolean warned;

    private LayerXml(NodeInput node, Element element, LayerType type) {
        this.node = node;
        this.type = type;
        String name = element.attribute("name").text();
        if (type == LayerType.VERTEX_XYZ && name.equals("vertex")) {
            layer = Elements.VERTEX_LAYER;
        } else if (type == LayerType.CORNER_UINT32 && name.equals("polygon")) {
            layer = Elements.POLYGON_LAYER;
        } else {
            double fallback =
                    element.optionalAttribute("default").map(Element::real).orElse(0.0);
            long integer =
                    type.isReal() ? 0 : element.whole(fallback, type == LayerType.FACE_UINT8 ? 0xff : 0xffff_ffffL);
            layer = node.create(
                    element,
                    new GeometryLayerCreate(node.id(), Command.ANY, name, type, integer, type.isReal() ? fallback : 0));
        }
    }

    static void readAll(NodeInput node) {
        for (Element element = node.xml().nextChild();
                element != null;
                element = node.xml().nextChild()) {
            String name = element.name();
            Optional<LayerType> type = Stream.of(LayerType.values())
                    .filter(each -> elementName(each).equals(name))
                    .findFirst();
            if (type.isPresent()) {
                LayerXml layer = new LayerXml(node, element, type.get());
                node.xml()
                        .eachChild(
                                itemName(type.get()),
                                type.get().isPerVertex() ? layer::readVertex : layer::readPolygon);
            } else {
                node.xml().skip(element);
            }
        }
    }

    static void write(GeometryLayer layer, GeometryNode geometry, XmlOutput out) {
        LayerType type = layer.type();
        if (layer.defaultValue() == 0) {
            out.start(elementName(type), "name", layer.name());
        } else {
            out.start(elementName(type), "name", layer.name(), "default", Numbers.format(layer.defaultValue()));
        }
        double[] values = new double[type.width()];
        // Defaults are written out too, because the original loader knows of none.
        (type.isPerVertex() ? geometry.vertices() : geometry.polygons()).ids().forEach(id -> {
            Arrays.setAll(values, component -> layer.value(id, component));
            out.plain(itemName(type), (type.isPerVertex() ? id + " " : "") + Numbers.join(values));
        });
        out.end();
    }

    private void readVertex(Element vertex) {
        double[] numbers = vertex.numbers(1 + type.width());
        double[] values = Arrays.copyOfRange(numbers, 1, numbers.length);
        if (type == LayerType.VERTEX_XYZ && DoubleStream.of(values).anyMatch(value -> value == Double.MAX_VALUE)) {
            vertex.warn("has the coordinate that marks a deleted vertex, and is passed over");
        } else {
            add(vertex, (int) vertex.whole(numbers[0], GeometryLayer.MAX_ELEMENTS - 1), values);
        }
    }

    private void readPolygon(Element polygon) {
        double[] values = polygon.numbers();
        if (values.length == 3 && type.width() == 4) {
            values = Arrays.copyOf(values, 4);
            values[3] = layer == Elements.POLYGON_LAYER ? Elements.NO_CORNER : 0;
        } else if (values.length != type.width()) {
            throw polygon.error(
                    "needs " + (type.width() == 4 ? "3 or 4 numbers" : "1 number") + ", and has " + values.length);
        }
        int id = nextPolygon++;
        if (layer != Elements.POLYGON_LAYER || makeValid(values)) {
            add(polygon, id, values);
        } else if (!warned) {
            warned = true;
            polygon.warn(
                    "repeats or lacks a corner; hosts refuse such polygons, so this and any like it are passed over");
        }
    }

    /** Exporters write a triangle's fourth corner as -1, or by repeating a neighbour. */
    private static boolean makeValid(double[] corners) {
        if (corners[3] == -1 || corners[3] == corners[2] || corners[3] == corners[0]) {
            corners[3] = Elements.NO_CORNER;
        }
        return corners[0] != Elements.NO_CORNER
                && corners[0] != corners[1]
                && corners[0] != corners[2]
                && corners[1] != corners[2]
                && corners[1] != corners[3]
                && corners[2] != corners[3];
    }

    private void add(Element origin, int id, double[] values) {
        node.add(origin, origin.checked(() -> Elements.of(node.id(), layer, type, new int[] {id}, values)));
    }

    private static String elementName(LayerType type) {
        return NodeInput.elementName(type.isPerVertex() ? "layer-" : "layer-polygon-", type);
    }

    private static String itemName(LayerType type) {
        return type.isPerVertex() ? "v" : "p";
    }
}
