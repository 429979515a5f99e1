package verse.acoustics;

import java.util.List;
import java.util.stream.DoubleStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** The triangles that lie in one plane. It reflects on both sides. */
final class Wall {
    /** How far a corner may be from the plane. */
    static final double THICKNESS = 0.001;

    private static final double PARALLEL = Math.cos(Math.toRadians(0.5));

    final Vector3d normal = new Vector3d();
    final Vector3d center = new Vector3d();
    final Vector3d half = new Vector3d();
    double offset;
    double radius;
    double squareMetres;

    /** The least key of its triangles. */
    long key = Long.MAX_VALUE;

    private final Vector3d areaSum = new Vector3d();
    private final Vector3d weightedMiddles = new Vector3d();

    /** The signed distance of a point. */
    double side(Vector3dc point) {
        return normal.dot(point) - offset;
    }

    Vector3d mirror(Vector3dc point, Vector3d dest) {
        return point.fma(-2 * side(point), normal, dest);
    }

    /** Whether its box holds a point. */
    boolean surrounds(Vector3dc point) {
        return Math.abs(point.x() - center.x) <= half.x + THICKNESS
                && Math.abs(point.y() - center.y) <= half.y + THICKNESS
                && Math.abs(point.z() - center.z) <= half.z + THICKNESS;
    }

    /** Whether its box reaches to the side of another wall that has this sign. */
    boolean reaches(Wall other, double sign) {
        Vector3d across = other.normal;
        double depth = Math.abs(across.x) * half.x + Math.abs(across.y) * half.y + Math.abs(across.z) * half.z;
        return Math.copySign(1, sign) * other.side(center) + depth > 0;
    }

    boolean fits(Vector3dc unitNormal, Vector3d[] corners) {
        return Math.abs(normal.dot(unitNormal)) > PARALLEL
                && Math.abs(side(corners[0])) < THICKNESS
                && Math.abs(side(corners[1])) < THICKNESS
                && Math.abs(side(corners[2])) < THICKNESS;
    }

    /** The plane is fitted anew, since the rounding in one small triangle would tilt a large wall. */
    void add(Vector3dc area, Vector3d[] corners, long triangleKey) {
        double size = area.length();
        if (squareMetres == 0) {
            center.set(corners[0]);
        }
        squareMetres += size;
        areaSum.fma(areaSum.dot(area) < 0 ? -1 : 1, area).normalize(normal);
        for (Vector3d corner : corners) {
            weightedMiddles.fma(size / 3, corner);
            include(corner);
        }
        offset = normal.dot(weightedMiddles) / squareMetres;
        radius = half.length() + THICKNESS;
        key = Math.min(key, triangleKey);
    }

    /** A value that is equal for most walls in one plane, and for few others. */
    List<Long> planeKey() {
        double sign = Math.copySign(1, normal.dot(0.37, 0.71, 0.59));
        return DoubleStream.of(64 * normal.x, 64 * normal.y, 64 * normal.z, 47 * offset)
                .mapToObj(value -> Math.round(sign * value))
                .toList();
    }

    boolean holds(Wall other) {
        return Math.abs(normal.dot(other.normal)) > PARALLEL
                && Math.abs(side(other.weightedMiddles.div(other.squareMetres, new Vector3d()))) < THICKNESS;
    }

    /** A wall of both. */
    Wall with(Wall other) {
        Wall both = new Wall();
        both.center.set(center);
        both.half.set(half);
        both.include(other.center.add(other.half, new Vector3d()));
        both.include(other.center.sub(other.half, new Vector3d()));
        both.squareMetres = squareMetres + other.squareMetres;
        areaSum.fma(areaSum.dot(other.areaSum) < 0 ? -1 : 1, other.areaSum, both.areaSum)
                .normalize(both.normal);
        both.offset =
                both.normal.dot(weightedMiddles.add(other.weightedMiddles, both.weightedMiddles)) / both.squareMetres;
        both.radius = both.half.length() + THICKNESS;
        both.key = Math.min(key, other.key);
        return both;
    }

    private void include(Vector3dc point) {
        for (int axis = 0; axis < 3; axis++) {
            double least = Math.min(center.get(axis) - half.get(axis), point.get(axis));
            double most = Math.max(center.get(axis) + half.get(axis), point.get(axis));
            center.setComponent(axis, (least + most) / 2);
            half.setComponent(axis, (most - least) / 2);
        }
    }
}
