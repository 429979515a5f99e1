package verse.viewer.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import verse.formats.subdivision.Mesh;
import verse.formats.subdivision.Patch;
import verse.scene.Bounds;
import verse.scene.Scene;
import verse.wire.BitmapCommand.BitmapLayerCreate;
import verse.wire.BitmapCommand.BitmapSize;
import verse.wire.BitmapCommand.TileSet;
import verse.wire.Command;
import verse.wire.CurveCommand.CurveCreate;
import verse.wire.CurveCommand.Key;
import verse.wire.Elements;
import verse.wire.Fragment;
import verse.wire.GeometryCommand.Bone;
import verse.wire.GeometryCommand.GeometryLayerCreate;
import verse.wire.KeyShape;
import verse.wire.LayerType;
import verse.wire.MaterialCommand.FragmentSet;
import verse.wire.Motion;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.AnimationRun;
import verse.wire.ObjectCommand.Hide;
import verse.wire.ObjectCommand.Link;
import verse.wire.ObjectCommand.Position;
import verse.wire.ObjectCommand.Rotation;
import verse.wire.ObjectCommand.Scale;
import verse.wire.PixelType;
import verse.wire.Playback;
import verse.wire.Precision;
import verse.wire.Quat;
import verse.wire.Tile;
import verse.wire.Timestamp;
import verse.wire.Vec3;

class SnapshotBuilderTest {
    private static final int MESH = 100;

    private final Scene scene = new Scene();
    private final SnapshotBuilder builder = new SnapshotBuilder();
    private Look look = Look.USUAL;
    private Instant time = Instant.ofEpochSecond(100);

    @BeforeEach
    void addMesh() {
        apply(
                new NodeCreate(MESH, NodeType.GEOMETRY, false),
                Elements.vertices(MESH, 0, 0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0),
                Elements.polygons(MESH, 0, 0, 1, 2, 3));
    }

    @Test
    void aChildIsScaledTurnedAndMovedByItsParent() {
        object(1);
        apply(
                new NodeCreate(2, NodeType.OBJECT, false),
                new Link(2, 0, 1, "child", 0),
                new Position(1, new Vec3(1, 0, 0)),
                new Scale(2, new Vec3(2, 3, 1)),
                // A quarter turn about Z, not of unit length, as real files have it.
                new Rotation(2, new Quat(0, 0, 5, 5)),
                new Position(2, new Vec3(10, 0, 0)));
        Bounds bounds = build().bounds();
        assertThat(bounds.min().distance(7, 2, 0)).isLessThan(1e-9);
        assertThat(bounds.max().distance(10, 4, 0)).isLessThan(1e-9);
    }

    @Test
    void eachAppearanceCountsAndHiddenObjectsDoNot() {
        IntStream.rangeClosed(1, 4).forEach(this::object);
        apply(new Link(1, 1, 3, "child", 0), new Link(2, 1, 3, "child", 0), new Hide(4, true));
        assertThat(build().polygons()).isEqualTo(4);
    }

    @Test
    void aCycleOfChildrenIsDrawnOnce() {
        IntStream.rangeClosed(1, 2).forEach(this::object);
        apply(new Link(1, 1, 2, "child", 0), new Link(2, 1, 1, "child", 0));
        assertThat(build().polygons()).isEqualTo(2);
    }

    @Test
    void childLinksCannotMultiplyWithoutEnd() {
        IntStream.range(0, 80).forEach(this::object);
        IntStream.range(0, 78)
                .forEach(id -> apply(
                        new Link(id, 1, id / 2 * 2 + 2, "child", 0), new Link(id, 2, id / 2 * 2 + 3, "child", 0)));
        assertThat(build().polygons()).isBetween(200_000L, 200_080L);
    }

    @Test
    void whatCannotBeDrawnIsLeftOut() {
        object(1);
        apply(
                Elements.vertices(MESH, 4, Double.NaN, 0, 0),
                Elements.polygons(MESH, 1, 0, 1, 77, 3, 0, 4, 1, 2, 0, 1, 2, 77));
        Mesh mesh = build().items().get(0).mesh();
        assertThat(mesh.polygons()).isEqualTo(2);
        look = look.classic(true);
        assertThat(IntStream.of(build().items().get(0).mesh().patches().get(0).faces())
                        .filter(vertex -> vertex >= 0))
                .hasSize(7);
    }

    @Test
    void aChangedBitmapGivesANewPictureOnTheSameMesh() {
        object(1);
        apply(
                new NodeCreate(5, NodeType.BITMAP, false),
                new BitmapSize(5, 2, 1, 1),
                new BitmapLayerCreate(5, 0, "g", PixelType.UINT16),
                new NodeCreate(6, NodeType.MATERIAL, false),
                new FragmentSet(6, 0, new Fragment.Output("color", 1, 1)),
                new FragmentSet(6, 1, new Fragment.Blender(Fragment.Blender.Type.ADD, 1, 2, Command.NONE)),
                new FragmentSet(6, 2, new Fragment.Texture(5, new Fragment.Channels("", "g", ""), false, 3)),
                new FragmentSet(6, 3, new Fragment.Geometry(Fragment.Channels.NONE)),
                new Link(1, 1, 6, "material", 0));
        Snapshot.Item before = build().items().get(0);
        double[] pixels = new double[Tile.PIXELS];
        pixels[1] = 0x3333;
        apply(new TileSet(5, 0, 0, 0, 0, Tile.of(PixelType.UINT16, pixels)));
        Snapshot.Item after = build().items().get(0);
        assertThat(after.materials().get(0).pictures().get(0).orElseThrow().rgba())
                .containsExactly(0, 0, 0, 0, 0, 0x33, 0, 0);
        assertThat(after.mesh()).isSameAs(before.mesh());
    }

    @Test
    void anObjectMovesOnByItsSpeedAndAccelerationUnlessAnimationIsOff() {
        object(1);
        Timestamp start = Timestamp.of(time.minusSeconds(2));
        Quat eighth = new Quat(0, 0, Math.sin(Math.PI / 8), Math.cos(Math.PI / 8));
        apply(
                new Position(
                        1,
                        Precision.REAL64,
                        new Motion<>(start, Vec3.ONE, new Vec3(3, 0, 0), new Vec3(0, -10, 0), null, 0)),
                new Rotation(1, Precision.REAL64, new Motion<>(start, Quat.IDENTITY, eighth, null, null, 0)));
        assertThat(build().bounds().min().distance(1 + 6 - 1, 1 - 20, 1)).isLessThan(1e-6);
        assertThat(build().moving()).isTrue();
        look = look.with(Toggle.ANIMATION, false);
        assertThat(build().bounds().min()).isEqualTo(new Vector3d(1));
        assertThat(build().moving()).isFalse();
    }

    /** The curve runs evenly from 0 to 4, and the second bone turns a quarter about (1, 0, 0) on top of that. */
    @Test
    void bonesFollowTheirCurvesAndCarryVerticesAndChildren() {
        object(1);
        long third = 0x5555_5555L;
        List<Long> thirds = Collections.nCopies(3, third);
        List<Double> slope = List.of(0.0, 0.0, 1.0 / 3);
        List<Double> none = Collections.nCopies(4, 0.0);
        apply(
                new NodeCreate(2, NodeType.CURVE, false),
                new CurveCreate(2, 0, "lift", 3),
                new Key(2, 0, 0, new KeyShape(slope, thirds, List.of(0.0, 0.0, 4.0), 4, slope, thirds)),
                new Key(2, 0, 1, new KeyShape(slope, thirds, List.of(0.0, 0.0, 0.0), 0, slope, thirds)),
                new CurveCreate(2, 1, "bend", 4),
                new Key(
                        2,
                        1,
                        0,
                        new KeyShape(
                                none,
                                Collections.nCopies(4, 0L),
                                List.of(0.0, 0.0, 1.0, 1.0),
                                0,
                                none,
                                Collections.nCopies(4, 0L))),
                new GeometryLayerCreate(MESH, 2, "weight", LayerType.VERTEX_REAL),
                Elements.from(MESH, 2, LayerType.VERTEX_REAL, 0, 0.5, 0, 0, 0),
                new GeometryLayerCreate(MESH, 3, "tip", LayerType.VERTEX_UINT32),
                Elements.from(MESH, 3, LayerType.VERTEX_UINT32, 0, 9, 9, 1, 9),
                new Bone(MESH, 0, "weight", "", 9, Vec3.ZERO, "lift", "", ""),
                new Bone(MESH, 1, "", "tip", 0, new Vec3(1, 0, 0), "", "bend", ""),
                new Link(1, 1, 2, "walk", 0),
                new AnimationRun(
                        1,
                        1,
                        Timestamp.of(time.minusMillis(500)),
                        new Playback(List.of(0.0), List.of(2.0), List.of(), List.of(), List.of())),
                new NodeCreate(3, NodeType.OBJECT, false),
                new Link(1, 2, 3, "child", 1));
        look = look.with(Toggle.SUBDIVISION, false);
        Snapshot posed = build();
        Patch patch = posed.items().get(0).mesh().patches().get(0);
        assertThat(patch.point(0, new Vector3d()).distance(0, 0, 0.5)).isLessThan(1e-6);
        assertThat(patch.point(1, new Vector3d()).distance(1, 0, 0)).isLessThan(1e-6);
        assertThat(patch.point(2, new Vector3d()).distance(0, 0, 1)).isLessThan(1e-6);
        assertThat(posed.thing(3).orElseThrow().place().distance(1, -1, 1)).isLessThan(1e-6);
        assertThat(posed.moving()).isTrue();
        time = time.plusSeconds(60);
        assertThat(build().bounds().max().z()).isEqualTo(4);
        assertThat(build().moving()).isFalse();
    }

    @Test
    void aRayPicksTheNearestObject() {
        IntStream.rangeClosed(1, 2).forEach(this::object);
        apply(new Position(2, new Vec3(0.5, 0, 1)));
        Vector3d ahead = new Vector3d(0, 0, -1);
        assertThat(build().pick(new Vector3d(0.7, 0.3, 5), ahead, 0)).hasValue(2);
        assertThat(build().pick(new Vector3d(0.2, 0.3, 5), ahead, 0)).hasValue(1);
        assertThat(build().pick(new Vector3d(2, 0.3, 5), ahead, 0)).isEmpty();
    }

    private Snapshot build() {
        return builder.read(scene, look, time, Command.NONE, Command.NONE).build();
    }

    private void object(int id) {
        apply(new NodeCreate(id, NodeType.OBJECT, false), new Link(id, 0, MESH, "geometry", 0));
    }

    private void apply(Command... commands) {
        Stream.of(commands)
                .forEach(
                        command -> assertThat(scene.apply(command).tookEffect()).isTrue());
    }
}
