package verse.formats.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.scene.Bounds;
import verse.wire.TagValue;

/**
 * Points, lines, and triangles and quads that wind anticlockwise, with values at their corners. It is built a polygon at a time: for each
 * corner {@link #corner} and then its values, and last {@link #endPolygon}.
 */
@Internal
public final class PolygonMesh {
    /** What a corner may have. */
    public enum Attribute {
        /** V runs down from an image's top. */
        UV(3, 2),
        /** In the colours of the screen. */
        COLOUR(5, 3),
        NORMAL(8, 3),
        SECOND_UV(11, 2),
        ALPHA(13, 1);

        public final int width;
        private final int column;

        Attribute(int column, int width) {
            this.column = column;
            this.width = width;
        }
    }

    private static final Attribute[] ATTRIBUTES = Attribute.values();
    private static final int[] TRIANGLE = {0, 1, 2};

    /** Normals within half a degree of their polygon's say nothing. */
    private static final double FLAT = Math.cos(Math.toRadians(0.5));

    public final String name;
    public final Map<String, Map<String, TagValue>> tags = new LinkedHashMap<>();

    /** If there is one, every corner needs its {@link #source}, and no two of those become one point. */
    public @Nullable Deformation deformation;

    private final Losses losses;
    private final boolean keepsLoose;
    private final Runnable counter;
    private final PointSet points = new PointSet();
    private final Outline outline = new Outline();
    private final List<ModelMaterial> materials = new ArrayList<>();
    private final Map<ModelMaterial, Integer> slotOfMaterial = new HashMap<>();
    private final Vector3d normal = new Vector3d();
    private final Vector3d scratch = new Vector3d();
    private final Bounds bounds = new Bounds();

    /** For each attribute, the values of four corners for each polygon, up to the last polygon that has any. */
    private final float[][] values = new float[ATTRIBUTES.length][0];

    private int[] corners = new int[16];
    private int[] slots = new int[4];
    private int count;
    private int looseCount;

    /** Each plus one. */
    private int[] pointOfSource = {};

    private int[] sourceOfPoint = {};

    /** The counter hears of each polygon. */
    public PolygonMesh(String name, Losses losses, boolean keepsLoose, Runnable counter) {
        this.keepsLoose = keepsLoose;
        this.name = name;
        this.losses = losses;
        this.counter = counter;
    }

    public void corner(double x, double y, double z) {
        outline.add(x, y, z);
    }

    /** The file's number for the corner's vertex. Corners with one number have one place. */
    public void source(int vertex) {
        outline.setLast(Outline.SOURCE, vertex);
    }

    public void uv(double u, double v) {
        outline.setLast(Attribute.UV.column, u);
        outline.setLast(Attribute.UV.column + 1, v);
    }

    public void secondUv(double u, double v) {
        outline.setLast(Attribute.SECOND_UV.column, u);
        outline.setLast(Attribute.SECOND_UV.column + 1, v);
    }

    public void alpha(double alpha) {
        outline.setLast(Attribute.ALPHA.column, alpha);
    }

    public void colour(double red, double green, double blue) {
        set(Attribute.COLOUR, red, green, blue);
    }

    public void normal(double x, double y, double z) {
        double length = Math.sqrt(x * x + y * y + z * z);
        set(Attribute.NORMAL, x / length, y / length, z / length);
    }

    /** A polygon with over four corners becomes triangles. One that is only a line or a point is left out. */
    public void endPolygon(ModelMaterial material) {
        int before = count;
        if (deformation != null && outline.count() == 3 && outline.isFinite()) {
            // It may have no area now, and get one as it is bent.
            add(material, true, TRIANGLE);
        } else if (outline.tidy()) {
            boolean smooth =
                    (!Double.isNaN(outline.get(0, Attribute.NORMAL.column)) || outline.count() > 3) && isSmooth();
            if (outline.count() == 3) {
                add(material, smooth, TRIANGLE);
            } else if (outline.count() == 4) {
                int first = outline.needsOtherDiagonal(normal, scratch) ? 1 : 0;
                add(material, smooth, first, first + 1, first + 2, (first + 3) % 4);
            } else if (normal.isFinite()) {
                int[] ears = outline.triangulate(normal);
                for (int at = 0; at < ears.length; at += 3) {
                    add(material, smooth, ears[at], ears[at + 1], ears[at + 2]);
                }
            }
        }
        losses.leaveOut(count == before ? 1 : 0, "degenerate polygon");
        outline.clear();
    }

    /** Makes room at once, where a file says how much is to come. */
    public void expect(int polygons, int vertices) {
        points.expect(vertices);
        slots = Arrays.copyOf(slots, Math.max(slots.length, polygons));
        corners = Arrays.copyOf(corners, 4 * slots.length);
    }

    /** The point at a place, for {@link #triangle}; or -1 if that is not finite. */
    public int addPoint(double x, double y, double z) {
        if (!Float.isFinite((float) (Math.abs(x) + Math.abs(y) + Math.abs(z)))) {
            return -1;
        }
        bounds.include(scratch.set(x, y, z));
        return points.add(x, y, z);
    }

    /** A quick way to add a triangle whose corners have no values. It has to have three different points. */
    public void triangle(int a, int b, int c, ModelMaterial material) {
        begin(material);
        corners[4 * count] = a;
        corners[4 * count + 1] = b;
        corners[4 * count + 2] = c;
        corners[4 * count + 3] = -1;
        count++;
    }

    /** Ends a point of one corner, or a line of two. */
    public void endLoose(ModelMaterial material) {
        if (keepsLoose && outline.isLoose()) {
            add(material, false, Arrays.copyOf(TRIANGLE, outline.count()));
            looseCount++;
        } else {
            losses.leaveOut(1, (keepsLoose ? "degenerate " : "") + (outline.count() == 1 ? "point" : "line"));
        }
        outline.clear();
    }

    /** Points and lines count too. */
    public int polygonCount() {
        return count;
    }

    public boolean hasLoose() {
        return looseCount > 0;
    }

    /** The vertex of the {@link #deformation} that a point is. */
    public int sourceOf(int point) {
        return sourceOfPoint[point];
    }

    public int pointCount() {
        return points.count();
    }

    public Bounds bounds() {
        return bounds;
    }

    public int sides(int polygon) {
        int sides = 4;
        while (corners[4 * polygon + sides - 1] < 0) {
            sides--;
        }
        return sides;
    }

    public int pointAt(int polygon, int corner) {
        return corners[4 * polygon + corner];
    }

    public Vector3d point(int point, Vector3d dest) {
        return dest.set(points.get(point, 0), points.get(point, 1), points.get(point, 2));
    }

    public List<ModelMaterial> materials() {
        return materials;
    }

    /** The place of a polygon's material in {@link #materials}. */
    public int slot(int polygon) {
        return slots[polygon];
    }

    public boolean has(Attribute attribute) {
        return values[attribute.ordinal()].length > 0;
    }

    public boolean has(Attribute attribute, int polygon) {
        return !Float.isNaN(value(attribute, polygon, 0, 0));
    }

    /** NaN if the polygon has none. */
    public float value(Attribute attribute, int polygon, int corner, int component) {
        float[] array = values[attribute.ordinal()];
        int at = (4 * polygon + corner) * attribute.width + component;
        return at < array.length ? array[at] : Float.NaN;
    }

    /** Puts a corner's values into a vector, which stays as it is if the polygon has none. */
    public Vector3d values(Attribute attribute, int polygon, int corner, Vector3d dest) {
        for (int component = 0; component < attribute.width && has(attribute, polygon); component++) {
            dest.setComponent(component, value(attribute, polygon, corner, component));
        }
        return dest;
    }

    /** The polygons of each of {@link #materials}. */
    public int[][] polygonsByMaterial() {
        int[] sizes = new int[materials.size()];
        IntStream.range(0, count).forEach(polygon -> sizes[slots[polygon]]++);
        int[][] groups = IntStream.of(sizes).mapToObj(int[]::new).toArray(int[][]::new);
        for (int polygon = count - 1; polygon >= 0; polygon--) {
            groups[slots[polygon]][--sizes[slots[polygon]]] = polygon;
        }
        return groups;
    }

    /** The corner's own normal, or else its polygon's. It is of unit length and on the front, also for a sliver. */
    public Vector3d normal(int polygon, int corner, Vector3d dest) {
        if (sides(polygon) < 3) {
            return dest.set(0, 1, 0);
        }
        point(pointAt(polygon, 2), dest).sub(point(pointAt(polygon, 0), scratch));
        point(pointAt(polygon, sides(polygon) == 3 ? 0 : 3), normal).sub(point(pointAt(polygon, 1), scratch));
        dest.cross(normal).normalize();
        if (has(Attribute.NORMAL, polygon)) {
            values(Attribute.NORMAL, polygon, corner, normal);
            return normal.mul(normal.dot(dest) < 0 ? -1 : 1, dest);
        }
        return dest.isFinite() ? dest : dest.set(0, 1, 0);
    }

    private void set(Attribute attribute, double x, double y, double z) {
        outline.setLast(attribute.column, x);
        outline.setLast(attribute.column + 1, y);
        outline.setLast(attribute.column + 2, z);
    }

    /** It leaves the polygon's own normal in {@link #normal}. */
    private boolean isSmooth() {
        outline.normal(normal).normalize();
        int column = Attribute.NORMAL.column;
        for (int corner = 0; corner < outline.count(); corner++) {
            if (Math.abs(normal.dot(
                            outline.get(corner, column),
                            outline.get(corner, column + 1),
                            outline.get(corner, column + 2)))
                    < (deformation == null ? FLAT : 2)) {
                return true;
            }
        }
        return false;
    }

    private void begin(ModelMaterial material) {
        counter.run();
        if (count == slots.length) {
            slots = Arrays.copyOf(slots, count + count / 2);
            corners = Arrays.copyOf(corners, 4 * slots.length);
        }
        if (count > 0 && materials.get(slots[count - 1]).equals(material)) {
            slots[count] = slots[count - 1];
        } else {
            if (slotOfMaterial.putIfAbsent(material, materials.size()) == null) {
                materials.add(material);
            }
            slots[count] = requireNonNull(slotOfMaterial.get(material));
        }
    }

    private void add(ModelMaterial material, boolean smooth, int... chosen) {
        begin(material);
        for (int corner = 0; corner < 4; corner++) {
            corners[4 * count + corner] = corner < chosen.length ? pointOf(chosen[corner]) : -1;
        }
        for (Attribute attribute : ATTRIBUTES) {
            if ((smooth || attribute != Attribute.NORMAL) && isComplete(attribute, chosen)) {
                keep(attribute, chosen);
            }
        }
        count++;
    }

    private int pointOf(int corner) {
        double number = outline.get(corner, Outline.SOURCE);
        int source = Double.isNaN(number) ? -1 : (int) number;
        if (source >= pointOfSource.length) {
            pointOfSource = Arrays.copyOf(pointOfSource, source + source / 2 + 1);
        }
        if (source >= 0 && pointOfSource[source] > 0) {
            return pointOfSource[source] - 1;
        }
        bounds.include(scratch.set(outline.get(corner, 0), outline.get(corner, 1), outline.get(corner, 2)));
        int point = deformation == null
                ? points.add(scratch.x, scratch.y, scratch.z)
                : points.append(scratch.x, scratch.y, scratch.z);
        if (source >= 0) {
            pointOfSource[source] = point + 1;
        }
        if (deformation != null) {
            sourceOfPoint = point < sourceOfPoint.length ? sourceOfPoint : Arrays.copyOf(sourceOfPoint, 2 * point + 1);
            sourceOfPoint[point] = source;
        }
        return point;
    }

    private boolean isComplete(Attribute attribute, int[] chosen) {
        for (int corner : chosen) {
            for (int component = 0; component < attribute.width; component++) {
                if (!Float.isFinite((float) outline.get(corner, attribute.column + component))) {
                    return false;
                }
            }
        }
        return true;
    }

    private void keep(Attribute attribute, int[] chosen) {
        float[] array = values[attribute.ordinal()];
        int at = 4 * count * attribute.width;
        if (at >= array.length) {
            int old = array.length;
            array = Arrays.copyOf(array, 4 * slots.length * attribute.width);
            Arrays.fill(array, old, array.length, Float.NaN);
            values[attribute.ordinal()] = array;
        }
        for (int corner : chosen) {
            for (int component = 0; component < attribute.width; component++) {
                array[at++] = (float) outline.get(corner, attribute.column + component);
            }
        }
    }
}
