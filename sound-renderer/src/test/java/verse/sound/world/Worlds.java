package verse.sound.world;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.acoustics.Air;
import verse.scene.ObjectNode;
import verse.scene.Scene;
import verse.sound.uvsrp.Message;
import verse.sound.uvsrp.SoundPath;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeCommand.NodeName;
import verse.wire.NodeCommand.Tag;
import verse.wire.NodeCommand.TagGroupCreate;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Link;
import verse.wire.ObjectCommand.Position;
import verse.wire.TagValue;
import verse.wire.Vec3;

/** Builds a scene by commands, and keeps what a renderer would know after its messages. */
final class Worlds {
    final Scene scene = new Scene();
    final Map<Integer, SoundPath> paths = new HashMap<>();
    final Simulation simulation;
    SceneReader reader = new SceneReader(SceneReader.Settings.USUAL);
    List<Message> news = List.of();
    Set<String> problems = Set.of();
    private int lastId;

    Worlds(int order) {
        simulation = new Simulation(order, 100_000_000, Air.USUAL);
    }

    int node(NodeType type, String name) {
        apply(new NodeCreate(++lastId, type, false), new NodeName(lastId, name));
        return lastId;
    }

    void apply(Command... commands) {
        Stream.of(commands)
                .forEach(command -> assertThat(scene.apply(command).tookEffect())
                        .as("%s", command)
                        .isTrue());
    }

    void link(int object, int to, String label, int target) {
        apply(new Link(
                object,
                scene.node(object, ObjectNode.class).orElseThrow().links().size(),
                to,
                label,
                target));
    }

    void move(int object, Vector3dc to) {
        apply(new Position(object, new Vec3(to.x(), to.y(), to.z())));
    }

    int tag(int node, String group, String name, TagValue value) {
        apply(new TagGroupCreate(node, 0, group), new Tag(node, 0, 0, name, value));
        return node;
    }

    int listener(Vector3dc at) {
        int object = node(NodeType.OBJECT, "ear");
        apply(new TagGroupCreate(object, 0, "listener"));
        move(object, at);
        return object;
    }

    int source(Vector3dc at) {
        int object = node(NodeType.OBJECT, "voice");
        link(object, node(NodeType.AUDIO, "song"), "audio", 0);
        move(object, at);
        return object;
    }

    /** An object of rectangles, each a corner and two sides, cut into squares and rounded to 32 bits. */
    int rectangles(List<Vector3dc[]> rectangles, int cuts, Matrix4dc turn) {
        int mesh = node(NodeType.GEOMETRY, "mesh");
        int polygon = 0;
        for (int cell = 0; cell < cuts * cuts; cell++) {
            for (Vector3dc[] rectangle : rectangles) {
                for (int corner = 0; corner < 4; corner++) {
                    Vector3d point = turn.transformPosition(new Vector3d(rectangle[0])
                            .fma((cell % cuts + (corner + 1) / 2 % 2) / (double) cuts, rectangle[1])
                            .fma((cell / cuts + corner / 2) / (double) cuts, rectangle[2]));
                    scene.apply(Elements.vertices(
                            mesh, 4 * polygon + corner, (float) point.x, (float) point.y, (float) point.z));
                }
                scene.apply(Elements.polygons(
                        mesh, polygon, 4 * polygon, 4 * polygon + 1, 4 * polygon + 2, 4 * polygon + 3));
                polygon++;
            }
        }
        int object = node(NodeType.OBJECT, "walls");
        link(object, mesh, "geometry", 0);
        return object;
    }

    int rectangles(List<Vector3dc[]> rectangles) {
        return rectangles(rectangles, 1, new Matrix4d());
    }

    void cover(int object, String absorption) {
        link(
                object,
                tag(node(NodeType.MATERIAL, "cover"), "acoustics", "absorption", new TagValue.Text(absorption)),
                "material",
                0);
    }

    /** The floor, the ceiling, and the walls of a box that has a corner at the origin. */
    static List<Vector3dc[]> box(double x, double y, double z) {
        return List.of(
                rectangle(at(0, 0, 0), at(x, 0, 0), at(0, 0, z)),
                rectangle(at(0, y, 0), at(x, 0, 0), at(0, 0, z)),
                rectangle(at(0, 0, 0), at(0, y, 0), at(0, 0, z)),
                rectangle(at(x, 0, 0), at(0, y, 0), at(0, 0, z)),
                rectangle(at(0, 0, 0), at(x, 0, 0), at(0, y, 0)),
                rectangle(at(0, 0, z), at(x, 0, 0), at(0, y, 0)));
    }

    static List<Vector3dc[]> lShapedRoom() {
        List<Vector3dc[]> faces = new ArrayList<>();
        double[][] plan = {{0, 0}, {8, 0}, {8, 3}, {3, 3}, {3, 7}, {0, 7}};
        for (int corner = 0; corner < plan.length; corner++) {
            double[] from = plan[corner];
            double[] to = plan[(corner + 1) % plan.length];
            faces.add(rectangle(at(from[0], 0, from[1]), at(to[0] - from[0], 0, to[1] - from[1]), at(0, 3, 0)));
        }
        for (double height : new double[] {0, 3}) {
            faces.add(rectangle(at(0, height, 0), at(8, 0, 0), at(0, 0, 3)));
            faces.add(rectangle(at(0, height, 3), at(3, 0, 0), at(0, 0, 4)));
        }
        return faces;
    }

    static Vector3dc[] rectangle(Vector3dc corner, Vector3dc first, Vector3dc second) {
        return new Vector3dc[] {corner, first, second};
    }

    static Vector3d at(double x, double y, double z) {
        return new Vector3d(x, y, z);
    }

    /** Simulates the scene as it is now, and returns the paths by length. */
    List<SoundPath> hear() {
        SceneSnapshot stage = reader.read(scene, Instant.EPOCH);
        problems = stage.problems();
        simulation.solve(stage);
        news = simulation.news();
        for (Message message : news) {
            if (message.address().equals(SoundPath.ADDRESS)) {
                paths.put(message.whole(0, "id"), SoundPath.from(message));
            } else if (message.address().equals("/path/remove")) {
                assertThat(paths.remove(message.whole(0, "id"))).isNotNull();
            } else if (message.address().equals("/source/close")) {
                paths.values().removeIf(path -> path.source() == message.whole(0, "id"));
            }
        }
        return paths.values().stream()
                .sorted(Comparator.comparingDouble(SoundPath::metres))
                .toList();
    }

    static double[] lengths(List<SoundPath> paths, int order) {
        return paths.stream()
                .filter(path -> path.order() == order)
                .mapToDouble(SoundPath::metres)
                .toArray();
    }
}
