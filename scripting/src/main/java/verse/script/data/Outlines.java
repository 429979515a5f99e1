package verse.script.data;

import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.awt.ShapeReader;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.polygonize.Polygonizer;
import org.locationtech.jts.triangulate.polygon.PolygonTriangulator;
import verse.FileSupport;
import verse.Internal;

/** Fills closed outlines with triangles. An outline inside another is a hole. */
@Internal
public final class Outlines {
    private static final GeometryFactory FACTORY = new GeometryFactory();
    private static final int FONT_UNITS = 100;
    private static final int MAX_FONT_MEGABYTES = 64;

    private Outlines() {}

    /** Takes loops of points that lie in about one plane. Gives three numbers for each triangle, counting through all loops. */
    public static List<int[]> fill(double[][][] loops) {
        Vector3d normal = new Vector3d();
        for (double[][] loop : loops) {
            Vector3d own = new Vector3d();
            IntStream.range(0, loop.length)
                    .forEach(at -> own.add(new Vector3d(loop[at]).cross(new Vector3d(loop[(at + 1) % loop.length]))));
            normal.set(own.lengthSquared() > normal.lengthSquared() ? own : normal);
        }
        int up = normal.maxComponent();
        Map<Coordinate, Integer> numbers = new HashMap<>();
        List<Coordinate[]> rings = new ArrayList<>();
        int count = 0;
        for (double[][] loop : loops) {
            Coordinate[] ring = Stream.of(loop)
                    .map(point -> new Coordinate(
                            point[(up + 1) % 3] + 0.0, Math.signum(normal.get(up)) * point[(up + 2) % 3] + 0.0))
                    .toArray(Coordinate[]::new);
            for (Coordinate point : ring) {
                numbers.putIfAbsent(point, count++);
            }
            rings.add(ring);
        }
        // Where outlines cross there is a corner that the caller does not have.
        return triangles(rings).stream()
                .filter(numbers.keySet()::containsAll)
                .map(corners -> corners.stream()
                        .mapToInt(corner -> numbers.getOrDefault(corner, 0))
                        .toArray())
                .toList();
    }

    /**
     * Fills the cells of edges that lie in about one plane and may branch. Each edge is two indexes into the points, and
     * each triangle three. Edges inside a cell that do not touch it make a hole.
     */
    public static List<int[]> fillCells(double[][] points, int[][] edges) {
        Vector3d normal = new Vector3d();
        for (int[] edge : edges) {
            Vector3d from = new Vector3d(points[edges[0][0]]);
            Vector3d own = new Vector3d(points[edge[0]]).sub(from).cross(new Vector3d(points[edge[1]]).sub(from));
            normal.set(own.lengthSquared() > normal.lengthSquared() ? own : normal);
        }
        int up = normal.maxComponent();
        Map<Coordinate, Integer> numbers = new HashMap<>();
        Set<Geometry> lines = new LinkedHashSet<>();
        for (int[] edge : edges) {
            Coordinate[] ends = new Coordinate[2];
            for (int end = 0; end < 2; end++) {
                double[] point = points[edge[end]];
                ends[end] = new Coordinate(point[(up + 1) % 3] + 0.0, point[(up + 2) % 3] + 0.0);
                numbers.putIfAbsent(ends[end], edge[end]);
            }
            lines.add(FACTORY.createLineString(ends).norm());
        }
        Polygonizer polygonizer = new Polygonizer();
        polygonizer.add(lines);
        Geometry cells = polygonizer.getGeometry();
        List<Polygon> all = IntStream.range(0, cells.getNumGeometries())
                .mapToObj(index -> (Polygon) cells.getGeometryN(index))
                .toList();
        List<Polygon> holes = all.stream()
                .flatMap(cell -> IntStream.range(0, cell.getNumInteriorRing()).mapToObj(cell::getInteriorRingN))
                .map(FACTORY::createPolygon)
                .toList();
        return all.stream()
                .filter(cell -> holes.stream().filter(hole -> hole.covers(cell)).count() % 2 == 0)
                .flatMap(cell -> triangles(cell).stream())
                .map(corners -> corners.stream()
                        .mapToInt(corner -> numbers.getOrDefault(corner, 0))
                        .toArray())
                .toList();
    }

    /** Reads a TrueType, OpenType or Type 1 font. */
    public static Font loadFont(String file) throws IOException {
        byte[] bytes = FileSupport.readAtMost(FileSupport.path(file), MAX_FONT_MEGABYTES);
        try {
            boolean type1 = file.toLowerCase(Locale.ROOT).matches("(?s).*\\.pf[ab]");
            return Font.createFont(type1 ? Font.TYPE1_FONT : Font.TRUETYPE_FONT, new ByteArrayInputStream(bytes));
        } catch (FontFormatException damaged) {
            throw new IOException("it is no TrueType, OpenType or Type 1 font", damaged);
        }
    }

    /** Makes a mesh of a 3D text's lines in the xy plane. With no font, the system's sans serif is taken. */
    public static void letter(Block text, @Nullable Font chosen, MeshData mesh) {
        double size = text.peek("size");
        double depth = text.peek("extrudeDepth");
        Font font = chosen == null
                ? new Font(Font.SANS_SERIF, Font.PLAIN, FONT_UNITS)
                : chosen.deriveFont((float) FONT_UNITS);
        List<List<Coordinate>> triangles = new ArrayList<>();
        List<String> lines = text.body().replace("\t", "    ").lines().toList();
        for (int line = 0; line < lines.size(); line++) {
            if (lines.get(line).isEmpty()) {
                continue;
            }
            TextLayout layout = new TextLayout(lines.get(line), font, new FontRenderContext(null, true, true));
            AffineTransform place = AffineTransform.getTranslateInstance(
                    text.peek("xoffset") * FONT_UNITS - layout.getAdvance() * text.peek("alignment") / 2,
                    (line * text.peek("lineSeparation") - text.peek("yoffset")) * FONT_UNITS);
            place.shear(-text.peek("shear"), 0);
            Shape shape = layout.getOutline(place);
            List<?> rings =
                    ShapeReader.toCoordinates(shape.getPathIterator(AffineTransform.getScaleInstance(1, -1), 0.3));
            triangles.addAll(
                    triangles(rings.stream().map(Coordinate[].class::cast).toList()));
        }
        Map<List<Double>, MeshData.Vert> verts = new HashMap<>();
        BiFunction<Coordinate, Double, MeshData.Vert> vert = (point, z) -> verts.computeIfAbsent(
                List.of(point.x, point.y, z),
                any -> mesh.addVert(point.x * size / FONT_UNITS, point.y * size / FONT_UNITS, z));
        Set<List<Coordinate>> border = new LinkedHashSet<>();
        mesh.clear();
        for (List<Coordinate> corners : triangles) {
            mesh.addFace(
                    corners.stream().map(corner -> vert.apply(corner, depth)).toArray(MeshData.Vert[]::new));
            if (depth > 0) {
                mesh.addFace(IntStream.of(0, 2, 1)
                        .mapToObj(corner -> vert.apply(corners.get(corner), -depth))
                        .toArray(MeshData.Vert[]::new));
                IntStream.range(0, 3)
                        .filter(at -> !border.remove(List.of(corners.get((at + 1) % 3), corners.get(at))))
                        .forEach(at -> border.add(List.of(corners.get(at), corners.get((at + 1) % 3))));
            }
        }
        border.forEach(side -> mesh.addFace(
                vert.apply(side.get(1), depth),
                vert.apply(side.get(0), depth),
                vert.apply(side.get(0), -depth),
                vert.apply(side.get(1), -depth)));
        mesh.touch();
    }

    /** Each runs anticlockwise. */
    private static List<List<Coordinate>> triangles(List<Coordinate[]> rings) {
        Geometry area = FACTORY.createPolygon();
        for (Coordinate[] ring : rings) {
            if (ring.length >= 3) {
                Coordinate[] closed = Arrays.copyOf(ring, ring.length + 1);
                closed[ring.length] = ring[0];
                area = OverlayNGRobust.overlay(
                        area, GeometryFixer.fix(FACTORY.createPolygon(closed)), OverlayNG.SYMDIFFERENCE);
            }
        }
        return triangles(area);
    }

    private static List<List<Coordinate>> triangles(Geometry area) {
        Geometry pieces = PolygonTriangulator.triangulate(area);
        return IntStream.range(0, pieces.getNumGeometries())
                .mapToObj(index -> pieces.getGeometryN(index).getCoordinates())
                .map(corners -> Stream.of(corners[0], corners[2], corners[1])
                        .map(corner -> new Coordinate(corner.x + 0.0, corner.y + 0.0))
                        .toList())
                .toList();
    }
}
