package verse.sound.acoustics;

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
            for (int axis = 0; axis < 3; axis++) {
                double least = Math.min(center.get(axis) - half.get(axis), corner.get(axis));
                double most = Math.max(center.get(axis) + half.get(axis), corner.get(axis));
                center.setComponent(axis, (least + most) / 2);
                half.setComponent(axis, (most - least) / 2);
            }
        }
        offset = normal.dot(weightedMiddles) / squareMetres;
        radius = half.length() + THICKNESS;
        key = Math.min(key, triangleKey);
    }
}
