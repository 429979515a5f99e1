package verse.testing;

import java.util.List;
import java.util.Random;
import verse.scene.GeometryLayer;
import verse.scene.Node;
import verse.scene.Part;
import verse.scene.Scene;
import verse.wire.AudioCommand.AudioBlock;
import verse.wire.AudioCommand.AudioBlockClear;
import verse.wire.AudioCommand.AudioBufferCreate;
import verse.wire.BitmapCommand.BitmapLayerCreate;
import verse.wire.BitmapCommand.BitmapSize;
import verse.wire.BitmapCommand.TileSet;
import verse.wire.Command;
import verse.wire.CurveCommand.CurveCreate;
import verse.wire.CurveCommand.Key;
import verse.wire.CurveCommand.KeyDestroy;
import verse.wire.Elements;
import verse.wire.Fragment;
import verse.wire.GeometryCommand.GeometryLayerCreate;
import verse.wire.GeometryCommand.PolygonDelete;
import verse.wire.GeometryCommand.VertexDelete;
import verse.wire.KeyShape;
import verse.wire.LayerType;
import verse.wire.MaterialCommand.FragmentDestroy;
import verse.wire.MaterialCommand.FragmentSet;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeCommand.NodeDestroy;
import verse.wire.NodeCommand.NodeName;
import verse.wire.NodeCommand.Tag;
import verse.wire.NodeCommand.TagDestroy;
import verse.wire.NodeCommand.TagGroupCreate;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Link;
import verse.wire.ObjectCommand.LinkDestroy;
import verse.wire.ObjectCommand.Position;
import verse.wire.PartCommand.PartDestroy;
import verse.wire.PixelType;
import verse.wire.SampleType;
import verse.wire.Samples;
import verse.wire.TagValue;
import verse.wire.TextCommand.TextBufferCreate;
import verse.wire.TextCommand.TextEdit;
import verse.wire.Tile;
import verse.wire.Vec3;

/** Seeded changes that suit a scene. New nodes and parts ask for their ids. */
public final class RandomEdits {
    private final Random random;

    public RandomEdits(long seed) {
        random = new Random(seed);
    }

    /** A change to some node from {@code firstNode} on. */
    public Command next(Scene scene, int firstNode) {
        List<Node> nodes =
                scene.nodes().stream().filter(node -> node.id() >= firstNode).toList();
        if (nodes.isEmpty() || random.nextInt(40) == 0) {
            return new NodeCreate(Command.ANY, NodeType.values()[random.nextInt(NodeType.values().length)], true);
        }
        Node node = nodes.get(random.nextInt(nodes.size()));
        List<Part> parts = node.parts();
        Part part = parts.isEmpty() ? null : parts.get(random.nextInt(parts.size()));
        int dice = random.nextInt(100);
        if (dice == 0) {
            return new NodeDestroy(node.id());
        }
        if (part == null || dice < 25) {
            return ownChange(node);
        }
        return dice < 27 && part.declaration().isPresent()
                ? new PartDestroy(node.id(), part.kind(), part.id())
                : contentChange(part);
    }

    private Command ownChange(Node node) {
        int id = node.id();
        String name = "n" + random.nextInt(1000);
        int member = random.nextInt(4);
        boolean heads = random.nextBoolean();
        if (random.nextInt(5) == 0) {
            return heads ? new NodeName(id, name) : new TagGroupCreate(id, Command.ANY, name);
        }
        return switch (node.type()) {
            case OBJECT -> heads ? new Link(id, member, id, name, 0) : new LinkDestroy(id, member);
            case GEOMETRY ->
                new GeometryLayerCreate(id, Command.ANY, name, heads ? LayerType.VERTEX_REAL : LayerType.FACE_UINT8);
            case MATERIAL ->
                heads ? new FragmentSet(id, member, new Fragment.Color(vec3())) : new FragmentDestroy(id, member);
            case BITMAP ->
                heads
                        ? new BitmapSize(id, 8 * member, 8 + random.nextInt(24), 1)
                        : new BitmapLayerCreate(id, Command.ANY, name, PixelType.UINT8);
            case TEXT -> new TextBufferCreate(id, Command.ANY, name);
            case CURVE -> new CurveCreate(id, Command.ANY, name, 1);
            case AUDIO -> new AudioBufferCreate(id, Command.ANY, name, SampleType.INT8, 8000);
        };
    }

    private Command contentChange(Part part) {
        int node = part.node();
        int member = random.nextInt(4);
        boolean removes = random.nextInt(4) == 0;
        List<Double> real = List.of(random.nextDouble());
        return switch (part.kind()) {
            case TAG_GROUP ->
                removes
                        ? new TagDestroy(node, part.id(), member)
                        : new Tag(node, part.id(), member, "t", new TagValue.Vector(vec3()));
            case GEOMETRY_LAYER -> geometryChange((GeometryLayer) part, removes);
            case BITMAP_LAYER ->
                new TileSet(
                        node, part.id(), member, random.nextInt(4), 0, Tile.of(PixelType.UINT8, small(Tile.PIXELS)));
            case TEXT_BUFFER ->
                new TextEdit(
                        node,
                        part.id(),
                        random.nextInt(3000),
                        random.nextInt(500),
                        (member + "\u00e9").repeat(random.nextInt(700)));
            case CURVE ->
                removes
                        ? new KeyDestroy(node, part.id(), member)
                        : new Key(node, part.id(), member, new KeyShape(real, List.of(1L), real, 0, real, List.of(2L)));
            case AUDIO_BUFFER ->
                removes
                        ? new AudioBlockClear(node, part.id(), member)
                        : new AudioBlock(node, part.id(), member, Samples.of(SampleType.INT8, small(1024)));
            default -> new Position(node, vec3());
        };
    }

    private Command geometryChange(GeometryLayer layer, boolean removes) {
        int first = random.nextInt(600);
        if (removes) {
            return layer.type().isPerVertex()
                    ? new VertexDelete(layer.node(), first)
                    : new PolygonDelete(layer.node(), first);
        }
        return Elements.from(
                layer.node(),
                layer.id(),
                layer.type(),
                first,
                small((1 + random.nextInt(400)) * layer.type().width()));
    }

    private double[] small(int count) {
        return random.ints(count, 0, 128).asDoubleStream().toArray();
    }

    private Vec3 vec3() {
        return new Vec3(random.nextDouble(), random.nextDouble(), random.nextDouble());
    }
}
