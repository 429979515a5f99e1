package verse.formats.dxf;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.Internal;
import verse.formats.model.Limits;
import verse.formats.model.MalformedModel;
import verse.formats.model.Model;
import verse.formats.model.ModelInput;
import verse.formats.model.ModelMaterial;
import verse.formats.model.ModelNode;
import verse.formats.model.PolygonMesh;
import verse.formats.model.TextScanner;
import verse.wire.Vec3;

/** Makes an object and a material of each layer, and an object of each insertion of a block. */
@Internal
public final class DxfReader {
    /** The metres of each value of $INSUNITS that buildings are drawn in. */
    private static final Map<Integer, Double> UNITS = Map.of(
            1,
            0.0254,
            2,
            0.3048,
            3,
            1609.344,
            4,
            0.001,
            5,
            0.01,
            6,
            1.0,
            7,
            1000.0,
            10,
            0.9144,
            14,
            0.1,
            21,
            1200.0 / 3937);

    /** In a block, what is on this layer takes the layer of the insertion. */
    private static final String INHERITING_LAYER = "0";

    private record Block(Vector3dc base, List<List<DxfRecord>> entities) {}

    private final ModelInput input;
    private final DxfRecord.Source source;
    private final Model model = new Model();
    private final Map<String, ModelMaterial> layers = new HashMap<>();
    private final Map<String, PolygonMesh> meshes = new HashMap<>();
    private final Map<String, Block> blocks = new HashMap<>();
    private final Map<List<String>, ModelNode> built = new HashMap<>();
    private long insertions;

    private DxfReader(ModelInput input, byte[] bytes) {
        this.input = input;
        source = new DxfRecord.Source(new TextScanner(bytes, input::progress));
    }

    public static Model read(ModelInput input, byte[] bytes) {
        if (new String(bytes, 0, Math.min(bytes.length, 20), StandardCharsets.ISO_8859_1)
                .startsWith("AutoCAD Binary")) {
            throw new MalformedModel("it is binary DXF; save it as text (ASCII) DXF");
        }
        return new DxfReader(input, bytes).read();
    }

    private Model read() {
        String section = "";
        List<List<DxfRecord>> block = new ArrayList<>();
        while (!source.peek().isEmpty() && !source.peek().equals("EOF")) {
            List<DxfRecord> entity = entity();
            DxfRecord head = entity.get(0);
            switch (head.type()) {
                case "SECTION" -> {
                    section = head.text(2, "");
                    readUnit(head.groups());
                }
                case "ENDSEC" -> section = "";
                case "LAYER" -> head.colour().ifPresent(colour -> layer(head.text(2, "")).colour = colour);
                case "BLOCK" -> {
                    block = new ArrayList<>();
                    blocks.put(key(head.text(2, "")), new Block(head.point(10), block));
                }
                case "ENDBLK", "SEQEND", "VIEWPORT", "ATTRIB", "ATTDEF" -> {}
                default -> {
                    boolean onPaper = head.whole(67) == 1;
                    if (section.equals("BLOCKS")) {
                        block.add(entity);
                    } else if (section.equals("ENTITIES") && !onPaper) {
                        add(entity, INHERITING_LAYER, this::meshOf, model.roots, 0);
                    }
                }
            }
        }
        if (!section.isEmpty() && source.peek().isEmpty()) {
            throw new MalformedModel("it ends within its section " + section + "; it may be cut short");
        }
        return model;
    }

    private List<DxfRecord> entity() {
        List<DxfRecord> entity = new ArrayList<>();
        do {
            entity.add(source.next());
        } while (source.peek().equals("VERTEX"));
        return entity;
    }

    private void readUnit(List<DxfRecord.Group> header) {
        for (int at = 1; at < header.size(); at++) {
            if (header.get(at - 1).value().equals("$INSUNITS")) {
                Double metres = UNITS.get((int) header.get(at).number());
                model.metres = metres == null ? OptionalDouble.empty() : OptionalDouble.of(metres);
            }
        }
    }

    private PolygonMesh meshOf(String layer) {
        return meshes.computeIfAbsent(key(layer), any -> {
            PolygonMesh mesh = input.newMesh(layer(layer).name);
            model.roots.add(ModelNode.around(mesh));
            return mesh;
        });
    }

    private void add(
            List<DxfRecord> entity,
            String inherited,
            Function<String, PolygonMesh> meshOf,
            List<ModelNode> nodes,
            int depth) {
        DxfRecord head = entity.get(0);
        String own = head.text(8, INHERITING_LAYER);
        String layer = own.equals(INHERITING_LAYER) ? inherited : own;
        Optional<Vec3> colour = head.colour();
        if (head.type().equals("INSERT")) {
            insert(head, layer, nodes, depth);
        } else if (!DxfSurfaces.each(
                entity, corners -> corners(meshOf.apply(layer), corners, colour).endPolygon(layer(layer)))) {
            List<List<Vector3d>> strokes = DxfLines.of(entity, input.looks);
            input.losses.leaveOut(strokes.isEmpty() ? 1 : 0, head.type() + " object");
            for (List<Vector3d> stroke : strokes) {
                corners(meshOf.apply(layer), stroke, colour).endLoose(layer(layer));
            }
        }
    }

    private static PolygonMesh corners(PolygonMesh mesh, List<Vector3d> corners, Optional<Vec3> colour) {
        for (Vector3d corner : corners) {
            mesh.corner(corner.x, corner.y, corner.z);
            colour.ifPresent(rgb -> mesh.colour(rgb.x(), rgb.y(), rgb.z()));
        }
        return mesh;
    }

    /** An insertion may repeat its block in columns and rows. */
    private void insert(DxfRecord head, String layer, List<ModelNode> nodes, int depth) {
        String name = head.text(2, "");
        Block block = blocks.get(key(name));
        if (block == null) {
            input.losses.leaveOut("the block '" + name + "', which it does not define");
            return;
        }
        ModelNode content = content(name, block, layer, depth);
        int columns = Math.max(1, head.whole(70));
        int rows = Math.max(1, head.whole(71));
        insertions = Limits.check(insertions + (long) columns * rows, Limits.OBJECTS, "objects");
        for (int at = 0; at < columns * rows; at++) {
            int row = at / columns;
            ModelNode node = new ModelNode(name);
            node.mesh = content.mesh;
            node.children.addAll(content.children);
            node.matrix
                    .set(head.plane())
                    .translate(head.point(10))
                    .rotateZ(Math.toRadians(head.number(50, 0)))
                    .translate(at % columns * head.number(44, 0), row * head.number(45, 0), 0)
                    .scale(head.number(41, 1), head.number(42, 1), head.number(43, 1))
                    .translate(block.base.negate(new Vector3d()));
            nodes.add(node);
        }
    }

    private ModelNode content(String name, Block block, String layer, int depth) {
        Limits.check(depth, Limits.DEPTH, "levels of blocks within blocks");
        ModelNode content = built.get(List.of(key(name), key(layer)));
        if (content == null) {
            PolygonMesh mesh = input.newMesh(name);
            content = ModelNode.around(mesh);
            for (List<DxfRecord> entity : block.entities) {
                add(entity, layer, any -> mesh, content.children, depth + 1);
            }
            built.put(List.of(key(name), key(layer)), content);
        }
        return content;
    }

    private ModelMaterial layer(String name) {
        return layers.computeIfAbsent(key(name), any -> new ModelMaterial(name));
    }

    private static String key(String name) {
        return name.toUpperCase(Locale.ROOT);
    }
}
