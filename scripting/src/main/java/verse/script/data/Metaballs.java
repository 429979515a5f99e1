package verse.script.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.joml.Vector3i;
import verse.Internal;

/** The surface on which the summed field of some metaballs has a given value, by Gibson's surface nets (1998). */
@Internal
public final class Metaballs {
    public static final int MAX_SAMPLES = 5_000_000;

    private static final int TUBE = 4;
    private static final int PLANE = 5;
    private static final int ELLIPSOID = 6;
    private static final int CUBE = 7;

    private final Map<Vector3i, Double> field = new LinkedHashMap<>();
    private final Map<Vector3i, MeshData.Vert> cells = new HashMap<>();
    private final double step;
    private final double threshold;
    private long samples;

    /** The field is sampled on a grid with this step. */
    public Metaballs(double step, double threshold) {
        this.step = step;
        this.threshold = threshold;
    }

    /**
     * Adds an element, whose field falls from its stiffness to 0 at its radius. The types are Blender's, and the
     * rotation is w, x, y and z.
     *
     * @throws IllegalArgumentException if the elements need too many samples
     */
    public void add(int type, double[] centre, double[] rotation, double[] size, double radius, double stiffness) {
        Quaterniond back = new Quaterniond(rotation[1], rotation[2], rotation[3], rotation[0]).conjugate();
        back = back.lengthSquared() > 0 ? back.normalize() : back.identity();
        Vector3d scale = type == ELLIPSOID ? new Vector3d(size).max(new Vector3d(1e-6)) : new Vector3d(1);
        Vector3d core = new Vector3d(
                type == TUBE || type == PLANE || type == CUBE ? size[0] : 0,
                type == PLANE || type == CUBE ? size[1] : 0,
                type == CUBE ? size[2] : 0);
        double reach = Math.ceil((radius * scale.get(scale.maxComponent()) + core.length()) / step) + 1;
        Vector3d middle = new Vector3d(centre).div(step).round();
        samples += (long) Math.min(Integer.MAX_VALUE, Math.pow(2 * reach + 1, 3));
        if (samples > MAX_SAMPLES || !(middle.length() < Integer.MAX_VALUE / 2.0)) {
            throw new IllegalArgumentException("its elements are too far out, or need more than " + MAX_SAMPLES
                    + " samples; give it a larger wiresize");
        }
        int side = 2 * (int) reach + 1;
        for (int at = 0; at < side * side * side; at++) {
            Vector3i point = new Vector3i(at % side, at / side % side, at / side / side)
                    .add((int) (middle.x - reach), (int) (middle.y - reach), (int) (middle.z - reach));
            Vector3d away = back.transform(new Vector3d(point).mul(step).sub(new Vector3d(centre)))
                    .div(scale)
                    .absolute()
                    .sub(core)
                    .max(new Vector3d());
            double nearness = 1 - away.lengthSquared() / (radius * radius);
            if (nearness > 0) {
                field.merge(point, stiffness * nearness * nearness * nearness, Double::sum);
            }
        }
    }

    /** Replaces a mesh. Each edge of the grid that leaves the volume gives a quad. */
    public void into(MeshData mesh) {
        mesh.clear();
        for (Vector3i point : field.keySet()) {
            for (int way = 0; way < 6 && isInside(point); way++) {
                int axis = way / 2;
                Vector3i next = moved(point, axis, way % 2 == 0 ? 1 : -1);
                if (!isInside(next)) {
                    Vector3i low = way % 2 == 0 ? point : next;
                    int first = (axis + 1 + way % 2) % 3;
                    int second = (axis + 2 - way % 2) % 3;
                    MeshData.Face face = mesh.addFace(
                            vert(mesh, moved(moved(low, first, -1), second, -1)),
                            vert(mesh, moved(low, second, -1)),
                            vert(mesh, low),
                            vert(mesh, moved(low, first, -1)));
                    face.smooth = 1;
                }
            }
        }
        mesh.touch();
    }

    /** A cell's vertex is the mean of the places where the surface cuts its edges. */
    private MeshData.Vert vert(MeshData mesh, Vector3i cell) {
        return cells.computeIfAbsent(cell, any -> {
            List<Vector3d> cuts = new ArrayList<>();
            for (int edge = 0; edge < 12; edge++) {
                int axis = edge / 4;
                Vector3i from = moved(moved(cell, (axis + 1) % 3, edge % 2), (axis + 2) % 3, edge / 2 % 2);
                Vector3i to = moved(from, axis, 1);
                if (isInside(from) != isInside(to)) {
                    cuts.add(new Vector3d(from).lerp(new Vector3d(to), above(from) / (above(from) - above(to))));
                }
            }
            Vector3d sum = new Vector3d();
            cuts.forEach(sum::add);
            double[] place = new double[3];
            Arrays.setAll(place, axis -> sum.get(axis) * step / cuts.size());
            return mesh.addVert(place[0], place[1], place[2]);
        });
    }

    private boolean isInside(Vector3i point) {
        return above(point) > 0;
    }

    private double above(Vector3i point) {
        return field.getOrDefault(point, 0.0) - threshold;
    }

    private static Vector3i moved(Vector3i point, int axis, int by) {
        return new Vector3i(point).setComponent(axis, point.get(axis) + by);
    }
}
