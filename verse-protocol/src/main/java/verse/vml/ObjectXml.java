package verse.vml;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import verse.scene.MethodGroup;
import verse.scene.ObjectNode;
import verse.wire.Command;
import verse.wire.Motion;
import verse.wire.ObjectCommand.AnimationRun;
import verse.wire.ObjectCommand.Hide;
import verse.wire.ObjectCommand.Light;
import verse.wire.ObjectCommand.Link;
import verse.wire.ObjectCommand.Method;
import verse.wire.ObjectCommand.MethodGroupCreate;
import verse.wire.ObjectCommand.Position;
import verse.wire.ObjectCommand.Rotation;
import verse.wire.ObjectCommand.Scale;
import verse.wire.Parameter;
import verse.wire.Playback;
import verse.wire.Precision;
import verse.wire.Quat;
import verse.wire.Timestamp;
import verse.wire.Vec3;

/** Object nodes. Motion and animation are not in the schema, and go in attributes, which other loaders pass over. */
final class ObjectXml {
    private static final String TYPE_PREFIX = "VN_O_METHOD_PTYPE_";
    private static final List<String> PLAYBACK_TERMS =
            List.of("position", "speed", "acceleration", "scale", "scale-speed");

    private ObjectXml() {}

    static boolean read(Element element, NodeInput node) {
        XmlInput xml = node.xml();
        switch (element.name()) {
            case "transform" -> xml.eachChild(value -> readTransform(value, node));
            case "light" ->
                node.add(element, new Light(node.id(), xml.finish(element).vec3()));
            case "hidden" ->
                node.add(element, new Hide(node.id(), xml.finish(element).flag()));
            case "links" -> xml.eachChild("link", link -> readLink(link, node));
            case "methodgroups" -> xml.eachChild("methodgroup", group -> readMethods(group, node));
            default -> {
                return false;
            }
        }
        return true;
    }

    static void write(ObjectNode object, IntUnaryOperator kept, XmlOutput out) {
        out.start("transform");
        writeMotion("position", object.transform().position(), Numbers::join, out);
        writeMotion("rotation", object.transform().rotation(), q -> Numbers.join(q.x(), q.y(), q.z(), q.w()), out);
        out.plain("scale", Numbers.join(object.transform().scale()));
        out.end();
        if (!object.light().equals(Vec3.ZERO)) {
            out.plain("light", Numbers.join(object.light()));
        }
        List<Link> links = object.links().stream()
                .filter(link -> kept.applyAsInt(link.linked()) != Command.NONE)
                .toList();
        out.list("links", links, link -> writeLink(link, object, out));
        out.list("methodgroups", object.methodGroups(), group -> writeMethods(group, out));
        if (object.isHidden()) {
            out.plain("hidden", "true");
        }
    }

    private static void readTransform(Element value, NodeInput node) {
        switch (value.name()) {
            case "position" -> node.add(value, new Position(node.id(), Precision.REAL64, motion(value, Element::vec3)));
            case "rotation" ->
                node.add(value, new Rotation(node.id(), Precision.REAL64, motion(value, ObjectXml::quat)));
            case "scale" -> node.add(value, new Scale(node.id(), value.vec3()));
            default -> value.passOver();
        }
    }

    private static Quat quat(Element value) {
        double[] xyzw = value.numbers(4);
        return new Quat(xyzw[0], xyzw[1], xyzw[2], xyzw[3]);
    }

    private static <V> Motion<V> motion(Element value, Function<Element, V> term) {
        return new Motion<>(
                time(value),
                term.apply(value),
                value.optionalAttribute("speed").map(term).orElse(null),
                value.optionalAttribute("acceleration").map(term).orElse(null),
                value.optionalAttribute("drag-normal").map(term).orElse(null),
                value.optionalAttribute("drag").map(Element::real).orElse(0.0));
    }

    private static <V> void writeMotion(String name, Motion<V> motion, Function<V, String> term, XmlOutput out) {
        List<String> attributes = new ArrayList<>();
        BiConsumer<String, Optional<V>> addTerm =
                (key, value) -> value.ifPresent(present -> Collections.addAll(attributes, key, term.apply(present)));
        addTerm.accept("speed", Optional.ofNullable(motion.speed()));
        addTerm.accept("acceleration", Optional.ofNullable(motion.acceleration()));
        addTerm.accept("drag-normal", Optional.ofNullable(motion.dragNormal()));
        if (motion.drag() != 0) {
            Collections.addAll(attributes, "drag", Numbers.format(motion.drag()));
        }
        if (!attributes.isEmpty()) {
            Collections.addAll(attributes, "time", format(motion.time()));
        }
        out.plain(name, term.apply(motion.value()), attributes.toArray(String[]::new));
    }

    private static Timestamp time(Element element) {
        return element.optionalAttribute("time")
                .map(time -> {
                    double[] parts = time.numbers(2);
                    return new Timestamp(time.whole(parts[0], 0xffff_ffffL), time.whole(parts[1], 0xffff_ffffL));
                })
                .orElse(Timestamp.ZERO);
    }

    private static String format(Timestamp time) {
        return time.seconds() + " " + time.fraction();
    }

    private static void readLink(Element link, NodeInput node) {
        int linked = node.nodeIds().reference(link.allowing().attribute("node"));
        // Some exporters write all ones as -1.
        long target = link.optionalAttribute("target")
                .map(given -> given.real() == -1 ? -1 : given.unsigned())
                .orElse(0L);
        int id = node.create(
                link,
                new Link(node.id(), Command.ANY, linked, link.attribute("label").text(), (int) target));
        link.optionalAttribute(PLAYBACK_TERMS.get(0)).ifPresent(position -> {
            List<List<Double>> terms = PLAYBACK_TERMS.stream()
                    .map(key -> link.optionalAttribute(key)
                            .map(term -> term.list(position.numbers().length))
                            .orElse(List.of()))
                    .toList();
            Playback playback = new Playback(terms.get(0), terms.get(1), terms.get(2), terms.get(3), terms.get(4));
            node.add(link, new AnimationRun(node.id(), id, time(link), playback));
        });
    }

    private static void writeLink(Link link, ObjectNode object, XmlOutput out) {
        List<String> attributes = new ArrayList<>(List.of(
                "node",
                Ids.node(link.linked()),
                "label",
                link.label(),
                "target",
                Integer.toUnsignedString(link.target())));
        object.animations().stream().filter(run -> run.link() == link.id()).forEach(run -> {
            Playback play = run.playback();
            List<List<Double>> terms =
                    List.of(play.position(), play.speed(), play.acceleration(), play.scale(), play.scaleSpeed());
            Collections.addAll(attributes, "time", format(run.time()));
            for (int i = 0; i < terms.size(); i++) {
                if (!terms.get(i).isEmpty()) {
                    Collections.addAll(attributes, PLAYBACK_TERMS.get(i), Numbers.join(terms.get(i)));
                }
            }
        });
        out.empty("link", attributes.toArray(String[]::new));
    }

    private static void readMethods(Element group, NodeInput node) {
        int groupId = node.create(
                group,
                new MethodGroupCreate(
                        node.id(), Command.ANY, group.attribute("name").text()));
        group.each("method", method -> {
            List<Parameter> parameters = new ArrayList<>();
            method.each(
                    "param",
                    parameter -> parameters.add(new Parameter(
                            parameter.attribute("type").choice(Parameter.Type.class, TYPE_PREFIX),
                            parameter.attributeText("name"))));
            node.create(
                    method,
                    new Method(
                            node.id(),
                            groupId,
                            Command.ANY,
                            method.attribute("name").text(),
                            parameters));
        });
    }

    private static void writeMethods(MethodGroup group, XmlOutput out) {
        out.start("methodgroup", "name", group.name());
        for (Method method : group.methods()) {
            out.start("method", "name", method.name());
            method.parameters()
                    .forEach(each -> out.empty("param", "name", each.name(), "type", TYPE_PREFIX + each.type()));
            out.end();
        }
        out.end();
    }
}
