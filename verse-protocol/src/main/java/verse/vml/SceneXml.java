package verse.vml;

import java.util.Collection;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import verse.scene.AudioNode;
import verse.scene.BitmapNode;
import verse.scene.CurveNode;
import verse.scene.GeometryNode;
import verse.scene.MaterialNode;
import verse.scene.Node;
import verse.scene.ObjectNode;
import verse.scene.Scene;
import verse.scene.TextNode;
import verse.wire.Command;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeCommand.NodeName;
import verse.wire.NodeType;

/** The outer shape of a file: the root and its nodes. */
final class SceneXml {
    private SceneXml() {}

    static Scene read(XmlInput xml) {
        Element root = xml.nextChild();
        if (root == null || !root.name().equals("vml")) {
            throw root == null ? xml.error(1, "the file is empty") : root.error("is not <vml>, so this is no VML file");
        }
        Scene scene = new Scene();
        Ids nodeIds = Ids.ofNodes();
        for (Element element = xml.nextChild(); element != null; element = xml.nextChild()) {
            Optional<NodeType> type = NodeInput.suffix(element, "node-", NodeType.class);
            if (type.isPresent()) {
                readNode(element, type.get(), new NodeInput(xml, scene, nodeIds, nodeIds.define(element)));
            } else {
                xml.skip(element);
            }
        }
        // Reading to the end finds what should not follow the root, such as a second scene.
        xml.nextChild();
        nodeIds.warnOfLooseEnds();
        return scene;
    }

    static void write(Collection<? extends Node> nodes, XmlOutput out) {
        Set<Integer> written = nodes.stream().map(Node::id).collect(Collectors.toSet());
        IntUnaryOperator kept = id -> written.contains(id) ? id : Command.NONE;
        out.start("vml", "version", "1.0");
        for (Node node : nodes) {
            out.start(NodeInput.elementName("node-", node.type()), "id", Ids.node(node.id()), "name", node.name());
            TagXml.write(node, kept, out);
            switch (node.type()) {
                case OBJECT -> ObjectXml.write((ObjectNode) node, kept, out);
                case GEOMETRY -> GeometryXml.write((GeometryNode) node, out);
                case MATERIAL -> MaterialXml.write((MaterialNode) node, kept, out);
                case BITMAP -> BitmapXml.write((BitmapNode) node, out);
                case TEXT -> TextXml.write((TextNode) node, out);
                case CURVE -> CurveXml.write((CurveNode) node, out);
                case AUDIO -> AudioXml.write((AudioNode) node, out);
            }
            out.end();
        }
        out.end();
    }

    private static void readNode(Element element, NodeType type, NodeInput node) {
        node.add(element, new NodeCreate(node.id(), type, false));
        node.add(element, new NodeName(node.id(), element.attributeText("name")));
        for (Element child = node.xml().nextChild();
                child != null;
                child = node.xml().nextChild()) {
            if (child.name().equals("tags")) {
                TagXml.read(node);
            } else if (!readOwn(child, type, node)) {
                node.xml().skip(child);
            }
        }
    }

    /** Returns false, having read nothing, for an element that this type of node does not have. */
    private static boolean readOwn(Element child, NodeType type, NodeInput node) {
        return switch (type) {
            case OBJECT -> ObjectXml.read(child, node);
            case GEOMETRY -> GeometryXml.read(child, node);
            case MATERIAL -> MaterialXml.read(child, node);
            case BITMAP -> BitmapXml.read(child, node);
            case TEXT -> TextXml.read(child, node);
            case CURVE -> CurveXml.read(child, node);
            case AUDIO -> AudioXml.read(child, node);
        };
    }
}
