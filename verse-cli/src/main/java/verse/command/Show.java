package verse.command;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Matrix3d;
import org.joml.Quaterniondc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import verse.Decimals;
import verse.cli.Terminal;
import verse.client.Session;
import verse.formats.model.Trs;
import verse.scene.Bounds;
import verse.scene.Conventions;
import verse.scene.GeometryNode;
import verse.scene.MeshInstance;
import verse.scene.Node;
import verse.scene.ObjectNode;
import verse.scene.Placement;
import verse.scene.Scene;
import verse.wire.TagValue;
import verse.wire.Vec3;

@CommandLine.Command(name = "show", description = "Describe a node: its place, size, links and tags.")
final class Show extends WorldCommand {
    @Parameters(paramLabel = "NODE", description = NodeFinder.HELP)
    String node = "";

    @Option(names = "-json", order = 10, description = "Write one JSON object.")
    boolean json;

    @Override
    void work(Session session) throws IOException {
        fetch(session, nodes -> {
            Node found = nodes.find(node);
            return found instanceof ObjectNode object
                    ? Placement.linked(nodes.scene(), object, Conventions.GEOMETRY, GeometryNode.class).stream()
                    : Stream.of(found).filter(GeometryNode.class::isInstance);
        });
        Map<String, Object> facts = look(session, nodes -> facts(nodes.scene(), nodes.find(node)));
        if (json) {
            System.out.println(JsonMapper.builder()
                    .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
                    .enable(SerializationFeature.INDENT_OUTPUT)
                    .build()
                    .writeValueAsString(facts));
        } else {
            facts.forEach(Show::print);
        }
    }

    /** A reference to a node. JSON has its parts, and the terminal its words. */
    record Related(String label, String type, long id, String name) {
        static Related of(String label, Node node) {
            return new Related(label, Contents.lowerCase(node.type()), Integer.toUnsignedLong(node.id()), node.name());
        }

        @Override
        public String toString() {
            return type + " " + id + " '" + name + "'" + (label.equals(type) ? "" : " as " + label);
        }
    }

    private static Map<String, Object> facts(Scene scene, Node node) {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("id", Integer.toUnsignedLong(node.id()));
        facts.put("type", Contents.lowerCase(node.type()));
        facts.put("name", node.name());
        if (node instanceof ObjectNode object) {
            addObject(scene, object, facts);
        } else {
            facts.putAll(Contents.figures(node));
        }
        if (node instanceof GeometryNode mesh && mesh.vertices().count() > 0) {
            facts.put("size", size(Bounds.of(mesh)));
        }
        facts.put(
                "usedBy",
                scene.nodes(ObjectNode.class).stream()
                        .flatMap(user -> user.links().stream()
                                .filter(link -> link.linked() == node.id())
                                .map(link -> Related.of(link.label(), user)))
                        .distinct()
                        .toList());
        Map<String, Map<String, Object>> groups = new LinkedHashMap<>();
        node.tagGroups().stream()
                .filter(group -> !group.name().equals(Conventions.LOADED_FROM))
                .forEach(group -> {
                    Map<String, Object> tags = groups.computeIfAbsent(group.name(), any -> new LinkedHashMap<>());
                    group.tags().forEach(tag -> tags.putIfAbsent(tag.name(), plain(tag.value())));
                });
        facts.put("tags", groups);
        return facts;
    }

    private static void addObject(Scene scene, ObjectNode object, Map<String, Object> facts) {
        Trs own = Trs.of(object.transform());
        Placement.all(scene).stream()
                .filter(placement -> placement.object().equals(object))
                .findFirst()
                .ifPresent(placement -> {
                    facts.put("at", numbers(placement.toWorld().getTranslation(new Vector3d())));
                    Bounds bounds = new Bounds();
                    MeshInstance.of(scene, placement)
                            .forEach(instance -> instance.eachTriangle(
                                    (polygon, a, b, c) -> List.of(a, b, c).forEach(bounds::include)));
                    if (!bounds.isEmpty()) {
                        facts.put("size", size(bounds));
                    }
                });
        facts.put("position", numbers(own.translation()));
        facts.put("turn", numbers(degrees(own.rotation())));
        facts.put("scale", numbers(own.scale()));
        facts.put("hidden", object.isHidden());
        if (!object.light().equals(Vec3.ZERO)) {
            facts.put("light", numbers(Trs.vector(object.light())));
        }
        facts.put(
                "links",
                object.links().stream()
                        .flatMap(link ->
                                scene.node(link.linked()).map(linked -> Related.of(link.label(), linked)).stream())
                        .toList());
    }

    /** The angles of {@code set -turn}. Of the two sets that give one rotation, this is the one with the smaller X and Z. */
    private static Vector3d degrees(Quaterniondc rotation) {
        Matrix3d turn = new Matrix3d().set(rotation);
        double level = Math.hypot(turn.m00, turn.m01);
        double side = turn.m00 + turn.m22 < 0 ? -1 : 1;
        Vector3d radians = level < 1e-7
                ? new Vector3d(Math.atan2(-turn.m21, turn.m11), Math.atan2(-turn.m02, level), 0)
                : new Vector3d(
                        Math.atan2(side * turn.m12, side * turn.m22),
                        Math.atan2(-turn.m02, side * level),
                        Math.atan2(side * turn.m01, side * turn.m00));
        return radians.mul(180 / Math.PI);
    }

    private static double[] size(Bounds bounds) {
        return numbers(bounds.max().sub(bounds.min(), new Vector3d()));
    }

    /** To nine decimals, which hides the rounding of matrices. */
    private static double[] numbers(Vector3dc vector) {
        return IntStream.range(0, 3)
                .mapToDouble(axis -> Double.parseDouble(Decimals.format(vector.get(axis), 9)))
                .toArray();
    }

    private static Object plain(TagValue value) {
        if (value instanceof TagValue.Flag flag) {
            return flag.value();
        }
        if (value instanceof TagValue.Unsigned whole) {
            return whole.value();
        }
        if (value instanceof TagValue.Real real) {
            return real.value();
        }
        if (value instanceof TagValue.Text text) {
            return text.value();
        }
        if (value instanceof TagValue.Vector vector) {
            return new double[] {
                vector.value().x(), vector.value().y(), vector.value().z()
            };
        }
        if (value instanceof TagValue.NodeReference reference) {
            return Map.of("node", Integer.toUnsignedLong(reference.node()));
        }
        return value instanceof TagValue.Animation run
                ? new TreeMap<>(
                        Map.of("curve", Integer.toUnsignedLong(run.curve()), "start", run.start(), "end", run.end()))
                : Map.of("hex", ((TagValue.Blob) value).value().toString());
    }

    private static void print(String fact, Object value) {
        if (value instanceof List<?> list) {
            list.forEach(each -> line(fact.equals("usedBy") ? "used by" : "link", each));
        } else if (value instanceof Map<?, ?> groups) {
            groups.forEach((group, tags) -> {
                if (((Map<?, ?>) tags).isEmpty()) {
                    line("tag group", group);
                }
                ((Map<?, ?>) tags).forEach((tag, content) -> line("tag", group + "." + tag + "=" + shown(content)));
            });
        } else {
            line(fact, value);
        }
    }

    private static void line(String fact, Object value) {
        System.out.println(Terminal.safe(String.format(Locale.ROOT, "%-10s %s", fact, shown(value))));
    }

    private static String shown(Object value) {
        return value instanceof double[] triple ? text(new Vector3d(triple)) : value.toString();
    }
}
