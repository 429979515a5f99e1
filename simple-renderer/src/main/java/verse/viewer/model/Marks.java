package verse.viewer.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import verse.Decimals;
import verse.scene.Conventions;
import verse.scene.GeometryLayer;
import verse.scene.GeometryNode;

/** The labels of vertices and of texture coordinates. */
final class Marks {
    private static final int MAX_MARKS = 20_000;

    /** A corner's label is drawn this far towards its polygon's middle, so that those of one vertex stand apart. */
    private static final double INSET = 0.3;

    private final List<Snapshot.Mark> marks = new ArrayList<>();

    List<Snapshot.Mark> list() {
        return marks;
    }

    void add(GeometryNode mesh, Matrix4dc toWorld, Look look) {
        if (look.has(Toggle.VERTEX_NUMBERS)) {
            mesh.vertices()
                    .ids()
                    .limit(room())
                    .forEach(id -> marks.add(new Snapshot.Mark(place(mesh, id, toWorld), Integer.toString(id), true)));
        }
        if (look.has(Toggle.UV_LABELS)) {
            mesh.layer(Conventions.UV_LAYERS.get(0))
                    .ifPresent(u -> mesh.layer(Conventions.UV_LAYERS.get(1))
                            .ifPresent(v -> mesh.polygons()
                                    .ids()
                                    .limit(room() / 4)
                                    .forEach(polygon -> addCorners(mesh, polygon, List.of(u, v), toWorld))));
        }
    }

    private void addCorners(GeometryNode mesh, int polygon, List<GeometryLayer> layers, Matrix4dc toWorld) {
        int[] ids = new int[4];
        int sides = mesh.corners(polygon, ids);
        Vector3d middle = new Vector3d();
        IntStream.range(0, sides).forEach(corner -> middle.fma(1.0 / sides, place(mesh, ids[corner], toWorld)));
        IntStream.range(0, sides < 3 ? 0 : sides).forEach(corner -> {
            String text = layers.stream()
                    .map(layer -> layer.type().isPerVertex()
                            ? layer.value(ids[corner], 0)
                            : layer.value(polygon, corner % layer.type().width()))
                    .map(value -> Decimals.format(value, 3))
                    .collect(Collectors.joining(", "));
            marks.add(new Snapshot.Mark(place(mesh, ids[corner], toWorld).lerp(middle, INSET), text, false));
        });
    }

    private int room() {
        return Math.max(0, MAX_MARKS - marks.size());
    }

    private static Vector3d place(GeometryNode mesh, int id, Matrix4dc toWorld) {
        GeometryLayer vertices = mesh.vertices();
        return toWorld.transformPosition(
                new Vector3d(vertices.value(id, 0), vertices.value(id, 1), vertices.value(id, 2)));
    }
}
