package verse.scene;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import verse.Internal;
import verse.wire.BitmapCommand.BitmapLayerCreate;
import verse.wire.BitmapCommand.BitmapSize;
import verse.wire.BitmapCommand.TileSet;
import verse.wire.Command;
import verse.wire.Creation;
import verse.wire.Fragment;
import verse.wire.GeometryCommand.EdgeCrease;
import verse.wire.GeometryCommand.VertexCrease;
import verse.wire.MaterialCommand.FragmentSet;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeCommand.NodeName;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Link;
import verse.wire.ObjectCommand.Position;
import verse.wire.ObjectCommand.Rotation;
import verse.wire.ObjectCommand.Scale;
import verse.wire.PixelType;
import verse.wire.Quat;
import verse.wire.Tile;
import verse.wire.Vec3;

/** Builds a scene to upload, and chooses the ids. */
@Internal
public final class Draft {
    /** Gives a pixel's red, green or blue, from 0 to 255. */
    @FunctionalInterface
    public interface Painter {
        int value(int x, int y, int channel);
    }

    private static final int MAX_NAME_CHARACTERS = 120;

    private final Scene scene = new Scene();

    public Scene scene() {
        return scene;
    }

    /** A name is cut to fit the wire. */
    public int node(NodeType type, String name) {
        int id = scene.nodes().size() + 1;
        StringBuilder fitting = new StringBuilder();
        name.codePoints()
                .filter(character -> character != 0)
                .limit(MAX_NAME_CHARACTERS)
                .forEach(fitting::appendCodePoint);
        add(new NodeCreate(id, type, false), new NodeName(id, fitting.toString()));
        return id;
    }

    public void add(Command... commands) {
        for (Command command : commands) {
            if (!scene.apply(command).tookEffect()) {
                throw new IllegalArgumentException("a scene does not take " + command);
            }
        }
    }

    /** Adds a thing under the next free id, and returns that. */
    public <T extends Creation<T>> int create(T thing) {
        T numbered = thing.withId(
                requireNonNull(scene.node(thing.node()).orElseThrow().tableFor(thing))
                        .freeId());
        add(numbered);
        return numbered.id();
    }

    public int link(int object, int to, String label, int target) {
        return create(new Link(object, Command.ANY, to, label, target));
    }

    public int fragment(int material, Fragment fragment) {
        return create(new FragmentSet(material, Command.ANY, fragment));
    }

    /** Verse has no shear, so that part of a matrix is lost. */
    public void place(int object, Matrix4dc matrix) {
        Vector3d scale = matrix.getScale(new Vector3d());
        scale.x *= matrix.determinant3x3() < 0 ? -1 : 1;
        Quaterniond turn = matrix.scale(1 / scale.x, 1 / scale.y, 1 / scale.z, new Matrix4d())
                .getNormalizedRotation(new Quaterniond());
        add(
                new Position(object, new Vec3(matrix.m30(), matrix.m31(), matrix.m32())),
                new Rotation(object, turn.isFinite() ? new Quat(turn.x, turn.y, turn.z, turn.w) : Quat.IDENTITY),
                new Scale(object, new Vec3(scale.x, scale.y, scale.z)));
    }

    /** Creases a mesh fully, so that subdivision leaves it as it is. */
    public void sharpen(int mesh) {
        add(new VertexCrease(mesh, "", 0xffff_ffffL), new EdgeCrease(mesh, "", 0xffff_ffffL));
    }

    /** Gives a bitmap its size and three colour layers. */
    public void paint(BitmapSize size, Painter painter) {
        add(size);
        IntStream.range(0, 3).forEach(channel -> {
            int layer = create(
                    new BitmapLayerCreate(size.node(), Command.ANY, "color_" + "rgb".charAt(channel), PixelType.UINT8));
            tiles(size, layer, PixelType.UINT8, (x, y) -> painter.value(x, y, channel))
                    .forEach(this::add);
        });
    }

    /** The tiles of a layer, from each pixel's level of 0 to 255. */
    public static Stream<TileSet> tiles(BitmapSize size, int layer, PixelType type, IntBinaryOperator levels) {
        return IntStream.range(0, size.tilesAcross() * size.tilesDown()).mapToObj(tile -> {
            int across = tile % size.tilesAcross();
            int down = tile / size.tilesAcross();
            double[] pixels = new double[Tile.PIXELS];
            Arrays.setAll(pixels, at -> {
                int x = across * Tile.SIZE + at % Tile.SIZE;
                int y = down * Tile.SIZE + at / Tile.SIZE;
                double value = x < size.width() && y < size.height() ? levels.applyAsInt(x, y) * type.white() / 255 : 0;
                return type == PixelType.REAL32 || type == PixelType.REAL64 ? value : Math.rint(value);
            });
            return new TileSet(size.node(), layer, across, down, 0, Tile.of(type, pixels));
        });
    }
}
