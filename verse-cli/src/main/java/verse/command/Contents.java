package verse.command;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import verse.cli.Terminal;
import verse.scene.AudioNode;
import verse.scene.BitmapNode;
import verse.scene.CurveNode;
import verse.scene.GeometryNode;
import verse.scene.MaterialNode;
import verse.scene.Node;
import verse.scene.ObjectNode;
import verse.scene.TextNode;

/** Counts what nodes hold. */
final class Contents {
    private Contents() {}

    static String total(Collection<Node> nodes) {
        List<GeometryNode> meshes = nodes.stream()
                .filter(GeometryNode.class::isInstance)
                .map(GeometryNode.class::cast)
                .toList();
        return String.join(
                ", ",
                Terminal.count(nodes.size(), "node"),
                Terminal.count(
                        meshes.stream()
                                .mapToLong(mesh -> mesh.vertices().count())
                                .sum(),
                        "vertex"),
                Terminal.count(
                        meshes.stream()
                                .mapToLong(mesh -> mesh.polygons().count() - mesh.looseCount())
                                .sum(),
                        "polygon"));
    }

    /** The figures of a node under the names that {@code ls -json} gives them. */
    static Map<String, Integer> figures(Node node) {
        Map<String, Integer> figures = new LinkedHashMap<>();
        if (node instanceof ObjectNode object) {
            figures.put("links", object.links().size());
            figures.put("methodGroups", object.methodGroups().size());
        } else if (node instanceof GeometryNode geometry) {
            figures.put("vertices", geometry.vertices().count());
            figures.put("polygons", geometry.polygons().count());
            figures.put("layers", geometry.layers().size());
            figures.put("bones", geometry.bones().size());
        } else if (node instanceof MaterialNode material) {
            figures.put("fragments", material.fragments().size());
        } else if (node instanceof BitmapNode bitmap) {
            figures.put("width", bitmap.size().width());
            figures.put("height", bitmap.size().height());
            figures.put("depth", bitmap.size().depth());
            figures.put("layers", bitmap.layers().size());
        } else if (node instanceof TextNode text) {
            figures.put("buffers", text.buffers().size());
        } else if (node instanceof CurveNode curves) {
            figures.put("curves", curves.curves().size());
        } else if (node instanceof AudioNode audio) {
            figures.put("buffers", audio.buffers().size());
            figures.put("streams", audio.streams().size());
        }
        return figures;
    }

    static String lowerCase(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
