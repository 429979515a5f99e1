package verse.vml;

import verse.scene.GeometryNode;
import verse.wire.Command;
import verse.wire.GeometryCommand.Bone;
import verse.wire.GeometryCommand.EdgeCrease;
import verse.wire.GeometryCommand.VertexCrease;
import verse.wire.Vec3;

/** Geometry nodes, apart from their layers. */
final class GeometryXml {
    private GeometryXml() {}

    static boolean read(Element element, NodeInput node) {
        XmlInput xml = node.xml();
        switch (element.name()) {
            case "layers" -> LayerXml.readAll(node);
            case "vertexcrease" ->
                node.add(
                        xml.finish(element),
                        new VertexCrease(node.id(), element.attributeText("layer"), fallback(element)));
            case "edgecrease" ->
                node.add(
                        xml.finish(element),
                        new EdgeCrease(node.id(), element.attributeText("layer"), fallback(element)));
            case "bones" -> {
                Ids bones = Ids.inNode('b');
                xml.eachChild("bone", bone -> node.add(bone, bone(bone, node.id(), bones)));
                bones.warnOfLooseEnds();
            }
            default -> {
                return false;
            }
        }
        return true;
    }

    static void write(GeometryNode geometry, XmlOutput out) {
        out.list("layers", geometry.layers(), layer -> LayerXml.write(layer, geometry, out));
        VertexCrease vertex = geometry.vertexCrease();
        out.empty("vertexcrease", "layer", vertex.layer(), "default", String.valueOf(vertex.fallback()));
        EdgeCrease edge = geometry.edgeCrease();
        out.empty("edgecrease", "layer", edge.layer(), "default", String.valueOf(edge.fallback()));
        out.list("bones", geometry.bones(), bone -> {
            out.start("bone", "id", "b" + bone.id());
            out.word("weight", bone.weight());
            out.word("reference", bone.reference());
            out.plain("parent", bone.parent() == Command.NONE ? "" : "b" + bone.parent());
            out.plain("pos", Numbers.join(bone.position()));
            out.word("pos-label", bone.positionLabel());
            out.word("rot-label", bone.rotationLabel());
            out.word("scale-label", bone.scaleLabel());
            out.end();
        });
    }

    private static long fallback(Element crease) {
        return crease.allowing()
                .optionalAttribute("default")
                .map(Element::unsigned)
                .orElse(0L);
    }

    private static Bone bone(Element bone, int node, Ids bones) {
        bone.allowing("weight", "reference", "parent", "pos", "pos-label", "rot-label", "scale-label");
        return new Bone(
                node,
                bones.define(bone),
                bone.child("weight").word(),
                bone.word("reference"),
                bones.reference(bone, "parent"),
                bone.optional("pos").map(Element::vec3).orElse(Vec3.ZERO),
                bone.word("pos-label"),
                bone.word("rot-label"),
                bone.word("scale-label"));
    }
}
