package verse.formats.subdivision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import verse.scene.Draft;
import verse.scene.GeometryNode;
import verse.scene.MaterialChoice;
import verse.scene.ObjectNode;
import verse.scene.Scene;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.GeometryCommand.EdgeCrease;
import verse.wire.GeometryCommand.GeometryLayerCreate;
import verse.wire.GeometryCommand.PolygonDelete;
import verse.wire.GeometryCommand.VertexCrease;
import verse.wire.GeometryCommand.VertexDelete;
import verse.wire.LayerType;
import verse.wire.NodeType;

/** The expected points follow from the limit masks of Halstead, Kass and DeRose, and from the cubic B-spline. */
class SubdivisionTest {
    private static final double SHARP = 0xffff_ffffL;
    private static final int MESH = 1;
    private static final int[] CUBE = {3, 7, 5, 1, 6, 2, 0, 4, 7, 6, 4, 5, 2, 3, 1, 0, 2, 6, 7, 3, 1, 5, 4, 0};

    private final Draft draft = new Draft();

    SubdivisionTest() {
        draft.node(NodeType.GEOMETRY, "mesh");
        draft.node(NodeType.OBJECT, "object");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 4})
    void aCubesCornerEndsHalfwayInAtEveryLevel(int level) {
        cube();
        Mesh mesh = builder().build(level, Map.of());
        assertThat(mesh.faces()).isEqualTo(6L << 2 * level);
        assertHas(mesh, 0.5, 0.5, 0.5);
        if (level > 0) {
            assertHas(mesh, 68.0 / 81, 0, 0);
        }
        Patch patch = mesh.patches().get(0);
        for (int vertex : patch.faces()) {
            Vector3d normal = new Vector3d();
            IntStream.range(0, 3)
                    .forEach(axis -> normal.setComponent(
                            axis, Float.intBitsToFloat(patch.words()[(vertex + 1) * patch.stride() - 3 + axis])));
            assertThat(normal.angleCos(patch.point(vertex, new Vector3d()))).isGreaterThan(0.98);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 3})
    void aTetrahedronsCornerEndsAtTwoNinths(int level) {
        draft.add(
                Elements.vertices(MESH, 0, 1, 1, 1, 1, -1, -1, -1, 1, -1, -1, -1, 1),
                Elements.polygons(MESH, 0, 0, 2, 1, -1, 0, 1, 3, -1, 0, 3, 2, -1, 1, 2, 3, -1));
        assertHas(builder().build(level, Map.of()), 2.0 / 9, 2.0 / 9, 2.0 / 9);
    }

    @Test
    void aCreasedRimIsACubicSplineAndACreasedVertexStays() {
        cube();
        int edges = draft.create(new GeometryLayerCreate(MESH, Command.ANY, "edges", LayerType.CORNER_UINT32));
        int points = draft.create(new GeometryLayerCreate(MESH, Command.ANY, "points", LayerType.VERTEX_UINT32));
        draft.add(
                Elements.from(MESH, edges, LayerType.CORNER_UINT32, 4, SHARP, SHARP, SHARP, SHARP),
                Elements.from(MESH, points, LayerType.VERTEX_UINT32, 0, SHARP),
                new EdgeCrease(MESH, "edges", 0),
                new VertexCrease(MESH, "points", 0));
        Mesh mesh = builder().build(2, Map.of());
        assertHas(mesh, 2.0 / 3, 1, 2.0 / 3);
        assertHas(mesh, 11.0 / 12, 1, 0);
        assertHas(mesh, -1, -1, -1);
    }

    @Test
    void moreCreaseComesNearerToTheCube() {
        cube();
        assertThat(DoubleStream.of(0, 0.3, 0.7, 1).mapToObj(share -> {
                    draft.add(new EdgeCrease(MESH, "", (long) (share * SHARP)));
                    return points(builder().build(3, Map.of()))
                            .mapToDouble(point -> point.x + point.y + point.z)
                            .max()
                            .orElseThrow();
                }))
                .isSorted()
                .doesNotHaveDuplicates()
                .endsWith(3.0);
    }

    /** A uniform B-spline over heights x² has the height x² + 1/3, also where two patches meet. */
    @Test
    void aSheetOfManyPatchesIsOneSplineAndAChangeStaysNear() {
        int side = 100;
        sheet(side);
        MeshBuilder builder = builder();
        Mesh before = builder.build(1, Map.of());
        assertThat(points(before)
                        .filter(point -> Math.min(point.x, point.y) > 1.9 && Math.max(point.x, point.y) < side - 1.9)
                        .mapToDouble(point -> Math.abs(100 * point.z - point.y * point.y - 1.0 / 3))
                        .max()
                        .orElseThrow())
                .isLessThan(0.01);
        draft.add(Elements.vertices(MESH, 55 * (side + 1) + 50, 50, 55, 99));
        builder.sync();
        Mesh after = builder.build(1, Map.of());
        assertThat(after.patches())
                .hasSize(10)
                .filteredOn(patch -> !before.patches().contains(patch))
                .hasSize(1);
    }

    /** Whatever is done to a mesh, following it gives what reading it afresh does. */
    @Test
    void changesGiveTheSameAsAFreshStart() {
        int side = 48;
        sheet(side);
        MeshBuilder builder = builder();
        Random random = new Random(4);
        for (int round = 0; round < 60; round++) {
            int vertex = random.nextInt(side * side);
            draft.scene()
                    .apply(
                            switch (random.nextInt(5)) {
                                case 0 -> new VertexDelete(MESH, vertex);
                                case 1 -> new PolygonDelete(MESH, vertex);
                                case 2 ->
                                    Elements.polygons(
                                            MESH,
                                            random.nextInt(5000),
                                            random.ints(4, -1, side * side).toArray());
                                case 3 -> Elements.vertices(MESH, vertex, Double.NaN, 0, 0);
                                default ->
                                    Elements.vertices(
                                            MESH,
                                            1024 + round,
                                            random.doubles(3).toArray());
                            });
            builder.sync();
            double[] followed = points(builder.build(1, Map.of()))
                    .mapToDouble(point -> point.dot(1, 2, 3))
                    .toArray();
            assertThat(followed)
                    .containsExactly(
                            points(builder().build(1, Map.of()))
                                    .mapToDouble(point -> point.dot(1, 2, 3))
                                    .toArray(),
                            within(1e-3));
        }
    }

    private void cube() {
        draft.add(
                Elements.vertices(
                        MESH,
                        0,
                        IntStream.range(0, 24)
                                .mapToDouble(at -> 2 * (at / 3 >> 2 - at % 3 & 1) - 1)
                                .toArray()),
                Elements.polygons(MESH, 0, CUBE));
    }

    private void sheet(int side) {
        for (int vertex = 0; vertex < (side + 1) * (side + 1); vertex++) {
            int x = vertex % (side + 1);
            int y = vertex / (side + 1);
            draft.add(Elements.vertices(MESH, vertex, x, y, y * y / 100.0));
            if (x < side && y < side) {
                draft.add(Elements.polygons(
                        MESH, y * side + x, vertex, vertex + side + 1, vertex + side + 2, vertex + 1));
            }
        }
    }

    private MeshBuilder builder() {
        Scene scene = draft.scene();
        GeometryNode node = scene.nodes(GeometryNode.class).get(0);
        MeshBuilder builder = new MeshBuilder(
                node, new MaterialChoice(scene, scene.nodes(ObjectNode.class).get(0), node), List.of());
        builder.sync();
        return builder;
    }

    private static Stream<Vector3d> points(Mesh mesh) {
        return mesh.patches().stream()
                .flatMap(patch -> IntStream.of(patch.faces())
                        .filter(vertex -> vertex >= 0)
                        .mapToObj(vertex -> patch.point(vertex, new Vector3d())));
    }

    private static void assertHas(Mesh mesh, double x, double y, double z) {
        assertThat(points(mesh)
                        .mapToDouble(point -> point.distance(x, y, z))
                        .min()
                        .orElseThrow())
                .isLessThan(1e-6);
    }
}
