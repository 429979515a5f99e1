package verse.viewer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import verse.scene.Bounds;
import verse.scene.Scene;
import verse.wire.BitmapCommand.BitmapLayerCreate;
import verse.wire.BitmapCommand.BitmapSize;
import verse.wire.BitmapCommand.TileSet;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.Fragment;
import verse.wire.MaterialCommand.FragmentSet;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Hide;
import verse.wire.ObjectCommand.Link;
import verse.wire.ObjectCommand.Position;
import verse.wire.ObjectCommand.Rotation;
import verse.wire.ObjectCommand.Scale;
import verse.wire.PixelType;
import verse.wire.Quat;
import verse.wire.Tile;
import verse.wire.Vec3;

class SnapshotBuilderTest {
    private static final int MESH = 100;

    private final Scene scene = new Scene();
    private final SnapshotBuilder builder = new SnapshotBuilder();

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
        Bounds bounds = builder.build(scene).bounds();
        assertThat(bounds.min().distance(7, 2, 0)).isLessThan(1e-9);
        assertThat(bounds.max().distance(10, 4, 0)).isLessThan(1e-9);
    }

    @Test
    void eachAppearanceCountsAndHiddenObjectsDoNot() {
        IntStream.rangeClosed(1, 4).forEach(this::object);
        apply(new Link(1, 1, 3, "child", 0), new Link(2, 1, 3, "child", 0), new Hide(4, true));
        assertThat(builder.build(scene).polygons()).isEqualTo(4);
    }

    @Test
    void aCycleOfChildrenIsDrawnOnce() {
        IntStream.rangeClosed(1, 2).forEach(this::object);
        apply(new Link(1, 1, 2, "child", 0), new Link(2, 1, 1, "child", 0));
        assertThat(builder.build(scene).polygons()).isEqualTo(2);
    }

    @Test
    void childLinksCannotMultiplyWithoutEnd() {
        IntStream.range(0, 80).forEach(this::object);
        IntStream.range(0, 78)
                .forEach(id -> apply(
                        new Link(id, 1, id / 2 * 2 + 2, "child", 0), new Link(id, 2, id / 2 * 2 + 3, "child", 0)));
        assertThat(builder.build(scene).polygons()).isBetween(200_000L, 200_080L);
    }

    @Test
    void whatCannotBeDrawnIsLeftOut() {
        object(1);
        apply(
                Elements.vertices(MESH, 4, Double.NaN, 0, 0),
                Elements.polygons(MESH, 1, 0, 1, 77, 3, 0, 4, 1, 2, 0, 1, 2, 77));
        Mesh mesh = builder.build(scene).items().get(0).mesh();
        assertThat(List.of(mesh.polygons(), mesh.cornerCount())).containsExactly(2, 9);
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
        Snapshot.Item before = builder.build(scene).items().get(0);
        double[] pixels = new double[Tile.PIXELS];
        pixels[1] = 0x3333;
        apply(new TileSet(5, 0, 0, 0, 0, Tile.of(PixelType.UINT16, pixels)));
        Snapshot.Item after = builder.build(scene).items().get(0);
        assertThat(after.picture().rgb()).containsExactly(0, 0, 0, 0, 0x33, 0);
        assertThat(after.mesh()).isSameAs(before.mesh());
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
