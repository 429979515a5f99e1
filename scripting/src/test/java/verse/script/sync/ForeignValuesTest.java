package verse.script.sync;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.joml.Matrix4d;
import org.junit.jupiter.api.Assertions;
import verse.client.Session;
import verse.host.Host;
import verse.scene.Conventions;
import verse.scene.GeometryLayer;
import verse.scene.GeometryNode;
import verse.scene.Node;
import verse.scene.Scene;
import verse.script.data.Block;
import verse.script.data.Kind;
import verse.script.data.Library;
import verse.script.data.MeshData;
import verse.script.data.MeshRewrite;
import verse.script.data.MeshTools;
import verse.wire.Elements;
import verse.wire.GeometryCommand.EdgeCrease;
import verse.wire.GeometryCommand.GeometryLayerCreate;
import verse.wire.LayerType;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeCommand.NodeName;
import verse.wire.NodeCommand.Tag;
import verse.wire.NodeCommand.TagGroupCreate;
import verse.wire.NodeType;
import verse.wire.TagValue;

/** A grid's foreign values are functions of where each element lies, so they can be checked after any operations. */
class ForeignValuesTest {
    private static final int SIDE = 5;
    private static final double UNSET = 7;

    @Property(tries = 25, seed = "6")
    void followTheirElements(@ForAll long seed) throws Exception {
        Random random = new Random(seed);
        try (Host host = Host.start();
                Session session = Session.to(host.address()).connect()) {
            session.upload(grid());
            session.settled().join();
            Library library = new Library();
            Exchange exchange = new Exchange(session, library, Assertions::fail);
            exchange.start();
            Block block = library.find(Kind.MESH, "grid");
            for (int round = 1; round <= 8; round++) {
                for (int count = 1 + random.nextInt(3); count > 0; count--) {
                    block = operate(library, block, random);
                    block.mesh().touch();
                }
                exchange.send(round, round - 1);
                exchange.endRound(true, false).join();
                if (random.nextBoolean()) {
                    exchange.receive(
                            session.read(scene ->
                                    scene.nodes().stream().collect(Collectors.toMap(Node::id, node -> Block.ALL))),
                            round);
                }
                Block last = block;
                session.read(scene ->
                        check(scene.named(last.name(), GeometryNode.class).orElseThrow(), last.mesh()));
            }
        }
    }

    private static Block operate(Library library, Block block, Random random) {
        MeshData mesh = block.mesh();
        mesh.verts().forEach(vert -> vert.sel = random.nextInt(8) == 0 ? 0 : 1);
        switch (random.nextInt(9)) {
            case 0 -> MeshTools.triangulate(mesh, random.nextBoolean());
            case 1 -> MeshTools.flip(mesh);
            case 2 -> MeshTools.orient(mesh, random.nextBoolean());
            case 3 -> MeshTools.removeDoubles(mesh, 0.01);
            case 4 ->
                mesh.delete(Stream.concat(mesh.verts().stream(), mesh.faces().stream())
                        .filter(any -> random.nextInt(25) == 0)
                        .toList());
            case 5 ->
                mesh.addFace(IntStream.range(0, 3)
                        .mapToObj(i -> mesh.addVert(random.nextDouble() * 1000, i, 9))
                        .toArray(MeshData.Vert[]::new));
            case 6 -> mesh.append(library.copy(block).mesh(), new Matrix4d().get(new double[16]), new int[0]);
            case 7 -> rewrite(library, mesh, random);
            default -> {
                Block copy = library.copy(block);
                copy.kept = true;
                return copy;
            }
        }
        return block;
    }

    /** As an NMesh is written back, with its vertices shuffled and its corners rotated. */
    private static void rewrite(Library library, MeshData mesh, Random random) {
        MeshData draft = library.draftMesh();
        draft.hasColours = mesh.hasColours;
        MeshRewrite rewrite = new MeshRewrite(draft);
        List<MeshData.Vert> order = new ArrayList<>(mesh.verts());
        Collections.shuffle(order.subList(0, random.nextBoolean() ? 0 : order.size()), random);
        order.forEach(old -> rewrite.follow(draft.addVert(0, 0, 0), old, false));
        for (MeshData.Face old : mesh.faces()) {
            int turn = random.nextInt(4);
            int sides = old.verts.length;
            MeshData.Face face = draft.addFace(IntStream.range(0, sides)
                    .mapToObj(at -> draft.verts().get(order.indexOf(old.verts[(at + turn) % sides])))
                    .toArray(MeshData.Vert[]::new));
            IntStream.range(0, sides)
                    .forEach(at -> System.arraycopy(old.colour((at + turn) % sides), 0, face.colour(at), 0, 4));
            face.smooth = old.smooth;
            rewrite.followFace(face, old);
        }
        rewrite.replace(mesh, mesh.loads);
    }

    private static GeometryNode check(GeometryNode node, MeshData mesh) {
        assertThat(List.of(node.vertices().count(), node.polygons().count()))
                .containsExactly(mesh.verts().size(), mesh.faces().size());
        assertThat(node.edgeCrease().layer()).isEqualTo("sharp");
        assertThat(node.tag("acoustics", "absorption")).contains(new TagValue.Real(0.3));
        node.vertices()
                .ids()
                .forEach(id ->
                        assertThat(value(node, "weight", id, 0)).isEqualTo(isNew(node, id) ? UNSET : label(node, id)));
        int[] corners = new int[4];
        node.polygons().ids().forEach(id -> {
            int sides = node.corners(id, corners);
            int[] labels = IntStream.range(0, sides)
                    .map(at -> label(node, corners[at]))
                    .toArray();
            if (isNew(node, corners[0])) {
                assertThat(value(node, "zone", id, 0)).isEqualTo(UNSET);
                return;
            }
            int cell = IntStream.of(labels).map(label -> label / SIDE).min().orElseThrow() * SIDE
                    + IntStream.of(labels).map(label -> label % SIDE).min().orElseThrow();
            assertThat(value(node, "zone", id, 0)).isEqualTo(cell);
            GeometryLayer red = node.layer("color_r").orElseThrow();
            for (int at = 0; at < sides; at++) {
                assertThat(value(node, "lightmap", id, at)).isEqualTo(100 * cell + labels[at]);
                assertThat(value(node, "sharp", id, at)).isEqualTo(crease(labels[at], labels[(at + 1) % sides]));
                assertThat(red.type().isPerVertex() ? red.value(corners[at], 0) : red.value(id, at))
                        .isEqualTo(labels[at] / 97.0);
                assertThat(Math.abs(value(node, "normal_x", id, at))).isEqualTo(0.6);
            }
        });
        return node;
    }

    private static double crease(int from, int to) {
        return Math.abs(from - to) == 1 || Math.abs(from - to) == SIDE
                ? 100 * Math.min(from, to) + Math.max(from, to)
                : UNSET;
    }

    private static boolean isNew(GeometryNode node, int vertex) {
        return node.vertices().value(vertex, 1) != 0;
    }

    private static int label(GeometryNode node, int vertex) {
        return (int) (node.vertices().value(vertex, 0) + SIDE * node.vertices().value(vertex, 2));
    }

    private static double value(GeometryNode node, String layer, int id, int component) {
        return node.layer(layer).orElseThrow().value(id, component);
    }

    private static Scene grid() {
        Scene scene = new Scene();
        List.of(
                        new NodeCreate(0, NodeType.GEOMETRY, false),
                        new NodeName(0, "grid"),
                        new EdgeCrease(0, "sharp", 0),
                        new TagGroupCreate(0, 0, "acoustics"),
                        new Tag(0, 0, 0, "absorption", new TagValue.Real(0.3)))
                .forEach(scene::apply);
        int[] vertices = IntStream.range(0, SIDE * SIDE).toArray();
        int[] cells = IntStream.of(vertices)
                .filter(id -> id % SIDE < SIDE - 1 && id / SIDE < SIDE - 1)
                .toArray();
        int[] steps = {0, 1, SIDE + 1, SIDE};
        layer(
                scene,
                "vertex",
                LayerType.VERTEX_XYZ,
                vertices,
                (id, axis) -> axis == 0 ? id % SIDE : axis == 1 ? 0 : Math.floorDiv(id, SIDE));
        layer(scene, "polygon", LayerType.CORNER_UINT32, cells, (id, at) -> id + steps[at]);
        layer(scene, "weight", LayerType.VERTEX_REAL, vertices, (id, at) -> id);
        layer(scene, "zone", LayerType.FACE_UINT8, cells, (id, at) -> id);
        layer(scene, "lightmap", LayerType.CORNER_REAL, cells, (id, at) -> 100 * id + id + steps[at]);
        layer(
                scene,
                "sharp",
                LayerType.CORNER_UINT32,
                cells,
                (id, at) -> crease(id + steps[at], id + steps[(at + 1) % 4]));
        Conventions.COLOR_LAYERS.forEach(
                name -> layer(scene, name, LayerType.VERTEX_REAL, vertices, (id, at) -> id / 97.0));
        Conventions.NORMAL_LAYERS.forEach(name -> layer(
                scene,
                name,
                LayerType.CORNER_REAL,
                cells,
                (id, at) -> name.endsWith("x") ? 0.6 : name.endsWith("y") ? 0.8 : 0));
        return scene;
    }

    private static void layer(
            Scene scene, String name, LayerType type, int[] ids, ToDoubleBiFunction<Integer, Integer> values) {
        GeometryNode node = scene.node(0, GeometryNode.class).orElseThrow();
        if (node.layer(name).isEmpty()) {
            scene.apply(new GeometryLayerCreate(0, node.layers().size(), name, type, (long) UNSET, UNSET));
        }
        int width = type.width();
        scene.apply(Elements.of(
                0,
                node.layer(name).orElseThrow().id(),
                type,
                ids,
                IntStream.range(0, ids.length * width)
                        .mapToDouble(at -> values.applyAsDouble(ids[at / width], at % width))
                        .toArray()));
    }
}
