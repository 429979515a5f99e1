package verse.scene;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import verse.Internal;
import verse.wire.BitmapCommand.BitmapLayerCreate;
import verse.wire.BitmapCommand.BitmapSize;
import verse.wire.BitmapCommand.TileSet;
import verse.wire.Bytes;
import verse.wire.Codec;
import verse.wire.Command;
import verse.wire.Creation;
import verse.wire.Fragment;
import verse.wire.GeometryCommand.EdgeCrease;
import verse.wire.GeometryCommand.VertexCrease;
import verse.wire.MaterialCommand.FragmentSet;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeCommand.NodeName;
import verse.wire.NodeCommand.Tag;
import verse.wire.NodeCommand.TagGroupCreate;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Link;
import verse.wire.PixelType;
import verse.wire.TagValue;
import verse.wire.Tile;

/** Builds a scene to upload, and chooses the ids. */
@Internal
public final class Draft {
    /** Gives a pixel's red, green or blue, from 0 to 255. */
    @FunctionalInterface
    public interface Painter {
        int value(int x, int y, int channel);
    }

    public static final int MAX_NAME_BYTES = 511;

    private final Scene scene = new Scene();
    private boolean cut;

    public Scene scene() {
        return scene;
    }

    /** A name is cut to fit the wire. */
    public int node(NodeType type, String name) {
        int id = scene.nodes().size() + 1;
        CharBuffer rest = CharBuffer.wrap(name.replace("\0", ""));
        ByteBuffer fitting = ByteBuffer.allocate(MAX_NAME_BYTES);
        StandardCharsets.UTF_8
                .newEncoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .encode(rest, fitting, true);
        cut |= rest.hasRemaining();
        add(
                new NodeCreate(id, type, false),
                new NodeName(id, StandardCharsets.UTF_8.decode(fitting.flip()).toString()));
        return id;
    }

    public boolean hasCutNames() {
        return cut;
    }

    /** Adds a node of another scene, which must name no other node. */
    public int copy(Node source) {
        int id = node(source.type(), source.name());
        for (Part part : source.parts()) {
            Stream.concat(part.declaration().stream(), part.content())
                    .forEach(command -> add(Codec.moved(command, id, part.id())));
        }
        return id;
    }

    /** Sets a tag of any scene's node, and makes it and its group if they are missing. */
    public static void setTag(Scene scene, Node node, TagName name, TagValue value) {
        TagGroupCreate group = new TagGroupCreate(node.id(), Command.ANY, name.group());
        if (node.tagGroup(name.group()).isEmpty()) {
            scene.apply(group.withId(requireNonNull(node.tableFor(group)).freeId()));
        }
        TagGroup found = node.tagGroup(name.group()).orElseThrow();
        int id = found.tag(name.name()).map(Tag::id).orElseGet(found.members()::freeId);
        scene.apply(new Tag(node.id(), found.id(), id, name.name(), value));
    }

    /** Adds tags by their group and name. */
    public void tags(int node, Map<String, Map<String, TagValue>> groups) {
        groups.forEach((name, tags) -> {
            int group = create(new TagGroupCreate(node, Command.ANY, name));
            tags.forEach((tag, value) -> create(new Tag(node, group, Command.ANY, tag, value)));
        });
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

    /** Creases a mesh fully, so that subdivision leaves it as it is. */
    public void sharpen(int mesh) {
        add(new VertexCrease(mesh, "", Conventions.SHARP), new EdgeCrease(mesh, "", Conventions.SHARP));
    }

    /** Gives a bitmap its size and three colour layers. */
    public void paint(BitmapSize size, Painter painter) {
        add(size);
        IntStream.range(0, 3)
                .forEach(channel ->
                        paint(size, Conventions.COLOR_LAYERS.get(channel), (x, y) -> painter.value(x, y, channel)));
    }

    /** Adds one layer to a bitmap of this size. */
    public void paint(BitmapSize size, String name, IntBinaryOperator levels) {
        int layer = create(new BitmapLayerCreate(size.node(), Command.ANY, name, PixelType.UINT8));
        byte[] pixels = new byte[Tile.PIXELS];
        for (int down = 0; down < size.tilesDown(); down++) {
            for (int across = 0; across < size.tilesAcross(); across++) {
                for (int at = 0; at < pixels.length; at++) {
                    int x = across * Tile.SIZE + at % Tile.SIZE;
                    int y = down * Tile.SIZE + at / Tile.SIZE;
                    pixels[at] = (byte) (x < size.width() && y < size.height() ? levels.applyAsInt(x, y) : 0);
                }
                add(new TileSet(size.node(), layer, across, down, 0, new Tile(PixelType.UINT8, Bytes.copyOf(pixels))));
            }
        }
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
