package verse.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.scene.Conventions;
import verse.scene.Scene;
import verse.wire.Elements;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeCommand.Tag;
import verse.wire.NodeCommand.TagGroupCreate;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Link;
import verse.wire.ObjectCommand.Position;
import verse.wire.TagValue;
import verse.wire.Vec3;

/** A hall of 20 by 6 by 14 m for the acoustics benchmark. Half its polygons are its walls, and half are round ornaments, each facet in a plane of its own. */
final class Hall {
    static final int SOURCES = 8;
    static final int LISTENER = 1;
    static final int SCREEN = 2;

    /** The first source stands free, and the others are quiet. */
    static final Vec3 FIRST_SOURCE = new Vec3(10, 1.6, 7);

    static final Vec3 SCREEN_AWAY = new Vec3(3, 0, 12);

    private static final Vector3dc SIZE = new Vector3d(20, 6, 14);
    private static final int ORNAMENTS = 10;

    final Scene scene = new Scene();

    /** Three corners for each triangle, without the screen's. */
    final List<Vector3dc[]> triangles = new ArrayList<>();

    final List<Vector3dc> sources = new ArrayList<>();
    private int nodes;

    Hall(int polygons, String soundUrl) {
        scene.apply(new TagGroupCreate(object(new Vec3(9, 1.6, 7)), 0, Conventions.LISTENER));
        int screen = object(SCREEN_AWAY);
        addMesh(screen, 1, 1, (u, v) -> new Vector3d(0, 3 * u, 3 * v - 1.5));
        triangles.clear();
        int audio = node(NodeType.AUDIO);
        tag(audio, "uvas", "url", new TagValue.Text(soundUrl));
        Random random = new Random(1);
        for (int index = 0; index < SOURCES; index++) {
            Vec3 at = index == 0
                    ? FIRST_SOURCE
                    : new Vec3(random.nextDouble(1, 19), random.nextDouble(1, 3), random.nextDouble(4, 10));
            int source = object(at);
            sources.add(new Vector3d(at.x(), at.y(), at.z()));
            scene.apply(new Link(source, 0, audio, Conventions.AUDIO, 0));
            tag(source, "sound", "gain", new TagValue.Real(index == 0 ? 1 : 0.01));
        }
        int cuts = (int) Math.ceil(Math.sqrt(polygons / 12.0));
        for (int wall = 0; wall < 6; wall++) {
            int axis = wall / 2;
            int side = wall % 2;
            int object = object(Vec3.ZERO);
            tag(object, "acoustics", "absorption", new TagValue.Real(0.3));
            addMesh(
                    object,
                    cuts,
                    cuts,
                    (u, v) -> new Vector3d()
                            .setComponent(axis, side)
                            .setComponent((axis + 1) % 3, u)
                            .setComponent((axis + 2) % 3, v)
                            .mul(SIZE));
        }
        int rings = (int) Math.sqrt(polygons / 4.0 / ORNAMENTS);
        int segments = (int) Math.ceil((polygons - 6.0 * cuts * cuts) / ORNAMENTS / rings);
        for (int ornament = 0; ornament < ORNAMENTS; ornament++) {
            Vector3d middle = new Vector3d(2 + 1.75 * ornament, random.nextDouble(1, 3), ornament % 2 == 0 ? 2 : 12);
            double twist = random.nextDouble();
            addMesh(
                    object(Vec3.ZERO),
                    rings,
                    segments,
                    (u, v) -> new Vector3d(0, 0.7, 0)
                            .rotateX(Math.PI * u)
                            .rotateY(2 * Math.PI * v)
                            .rotateZ(twist)
                            .add(middle));
        }
    }

    int polygons() {
        return triangles.size() / 2;
    }

    private int node(NodeType type) {
        scene.apply(new NodeCreate(++nodes, type, false));
        return nodes;
    }

    private int object(Vec3 at) {
        scene.apply(new Position(node(NodeType.OBJECT), at));
        return nodes;
    }

    private void tag(int node, String group, String name, TagValue value) {
        scene.apply(new TagGroupCreate(node, 0, group));
        scene.apply(new Tag(node, 0, 0, name, value));
    }

    private void addMesh(int object, int rows, int columns, BiFunction<Double, Double, Vector3dc> surface) {
        int mesh = node(NodeType.GEOMETRY);
        List<Vector3dc> points = new ArrayList<>();
        for (int row = 0; row <= rows; row++) {
            for (int column = 0; column <= columns; column++) {
                Vector3dc point = surface.apply((double) row / rows, (double) column / columns);
                int last = points.size();
                points.add(point);
                scene.apply(Elements.vertices(mesh, last, point.x(), point.y(), point.z()));
                if (row > 0 && column > 0) {
                    int above = last - columns - 1;
                    scene.apply(Elements.polygons(
                            mesh, (row - 1) * columns + column - 1, above - 1, above, last, last - 1));
                    triangles.add(new Vector3dc[] {points.get(above - 1), points.get(above), point});
                    triangles.add(new Vector3dc[] {points.get(above - 1), point, points.get(last - 1)});
                }
            }
        }
        scene.apply(new Link(object, 0, mesh, Conventions.GEOMETRY, 0));
    }
}
