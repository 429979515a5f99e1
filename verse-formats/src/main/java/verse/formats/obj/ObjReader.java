package verse.formats.obj;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.formats.model.Doubles;
import verse.formats.model.Limits;
import verse.formats.model.Model;
import verse.formats.model.ModelInput;
import verse.formats.model.ModelMaterial;
import verse.formats.model.ModelNode;
import verse.formats.model.PolygonMesh;
import verse.formats.model.TextScanner;

/** Makes an object of each {@code o}, and of each {@code g} where there is no {@code o} or one has several groups. */
@Internal
public final class ObjReader {
    private final ModelInput input;
    private final TextScanner text;
    private final MtlReader materials;
    private final Doubles points = new Doubles();
    private final Doubles colours = new Doubles();
    private final Doubles uvs = new Doubles();
    private final Doubles normals = new Doubles();

    /** The meshes of each object, by their group. */
    private final Map<String, Map<String, PolygonMesh>> objects = new LinkedHashMap<>();

    private ModelMaterial material;
    private String object = "";
    private String group = "";
    private @Nullable PolygonMesh mesh;
    private double whiteLevel = 1;
    private boolean smoothing;

    private ObjReader(ModelInput input, byte[] bytes) {
        this.input = input;
        text = new TextScanner(bytes, input::progress);
        materials = new MtlReader(input);
        material = input.defaultMaterial();
    }

    public static Model read(ModelInput input, byte[] bytes) throws IOException {
        ObjReader reader = new ObjReader(input, bytes);
        while (reader.text.nextLine()) {
            if (reader.text.hasMore() && reader.text.peek() != '#') {
                reader.statement(reader.text.word());
            }
        }
        reader.materials.finish();
        return reader.model();
    }

    private void statement(String keyword) throws IOException {
        switch (keyword) {
            case "v" -> vertex();
            case "vt" -> {
                uvs.add(number());
                uvs.add(1 - (hasArgument() ? number() : 0));
            }
            case "vn" -> IntStream.range(0, 3).forEach(axis -> normals.add(number()));
            case "f", "fo" -> face();
            case "o" -> begin(text.rest(), "");
            case "g" -> begin(object, text.rest());
            case "usemtl" -> material = materials.named(text.rest());
            case "mtllib" -> materials.readLibraries(text.rest());
            case "s" -> smoothing = !text.word().matches("off|0|");
            case "l" -> loose(true);
            case "p" -> loose(false);
            case "curv", "curv2", "surf" -> input.losses.leaveOut("free-form curves and surfaces");
            case "vp",
                    "cstype",
                    "deg",
                    "parm",
                    "trim",
                    "hole",
                    "end",
                    "bmat",
                    "step",
                    "scrv",
                    "sp",
                    "con",
                    "mg",
                    "usemap",
                    "maplib",
                    "lod" -> {}
            default -> input.losses.leaveOut(1, "unknown statement");
        }
    }

    private void begin(String newObject, String newGroup) {
        object = newObject;
        group = newGroup;
        mesh = null;
    }

    /** A backslash continues a statement on the next line, and a hash ends it. */
    private boolean hasArgument() {
        while (text.hasMore() && text.endsWith('\\')) {
            text.nextLine();
        }
        return text.hasMore() && text.peek() != '#';
    }

    private double number() {
        hasArgument();
        return text.number();
    }

    /** A colour may follow the position, from 0 to 1 or to 255. A lone fourth number is a weight for curves. */
    private void vertex() {
        for (int axis = 0; axis < 3; axis++) {
            points.add(number());
        }
        Limits.check(points.size() / 3, Limits.VERTICES, "vertices");
        double red = hasArgument() ? number() : Double.NaN;
        if (hasArgument()) {
            while (colours.size() < points.size() - 3) {
                colours.add(Double.NaN);
            }
            for (double value : new double[] {red, number(), number()}) {
                colours.add(value);
                whiteLevel = value >= 2 ? 255 : whiteLevel;
            }
        }
    }

    private void face() {
        PolygonMesh into = mesh();
        while (hasArgument()) {
            corner(into, index(points.size() / 3, "vertex"));
            if (text.skip('/') && hasIndex(uvs)) {
                int uv = 2 * index(uvs.size() / 2, "texture vertex");
                into.uv(uvs.get(uv), uvs.get(uv + 1));
            }
            if (text.skip('/') && hasIndex(normals)) {
                int normal = 3 * index(normals.size() / 3, "normal");
                into.normal(normals.get(normal), normals.get(normal + 1), normals.get(normal + 2));
            } else if (smoothing) {
                input.looks.leaveOut("smooth shading that has no normals");
            }
        }
        into.endPolygon(material);
    }

    private void loose(boolean line) {
        int before = -1;
        while (hasArgument()) {
            int vertex = index(points.size() / 3, "vertex");
            while (text.skip('/')) {
                if (text.peek() != '/' && text.peek() > ' ') {
                    text.whole();
                }
            }
            if (line && before >= 0) {
                corner(mesh(), before);
            }
            if (!line || before >= 0) {
                corner(mesh(), vertex);
                mesh().endLoose(material);
            }
            before = vertex;
        }
    }

    private void corner(PolygonMesh into, int vertex) {
        int at = 3 * vertex;
        into.corner(points.get(at), points.get(at + 1), points.get(at + 2));
        if (at < colours.size()) {
            into.colour(
                    colours.get(at) / whiteLevel, colours.get(at + 1) / whiteLevel, colours.get(at + 2) / whiteLevel);
        }
    }

    /** Some programs write indices for a list that they leave out. */
    private boolean hasIndex(Doubles list) {
        boolean written = text.peek() != '/' && text.peek() > ' ';
        if (written && list.size() == 0) {
            text.whole();
            return false;
        }
        return written;
    }

    private int index(int count, String kind) {
        long written = text.whole();
        long index = written < 0 ? count + written : written - 1;
        if (index < 0 || index >= count) {
            throw text.error("there is no " + kind + " " + written + "; the file has " + count + " up to here");
        }
        return (int) index;
    }

    private PolygonMesh mesh() {
        if (mesh == null) {
            Map<String, PolygonMesh> groups = objects.computeIfAbsent(object, name -> new LinkedHashMap<>());
            mesh = groups.computeIfAbsent(group, name -> input.newMesh(name.isEmpty() ? object : name));
            Limits.check((long) objects.size() + groups.size(), Limits.OBJECTS, "objects");
        }
        return mesh;
    }

    private Model model() {
        // A file of vertices alone is a point cloud.
        int cloud = objects.isEmpty() && input.losses.isEmpty() ? points.size() / 3 : 0;
        for (int vertex = 0; vertex < cloud; vertex++) {
            corner(mesh(), vertex);
            mesh().endLoose(material);
        }
        Model model = new Model();
        objects.forEach((name, groups) -> {
            List<ModelNode> parts =
                    groups.values().stream().map(ModelNode::around).toList();
            if (name.isEmpty()) {
                model.roots.addAll(parts);
                return;
            }
            ModelNode node = parts.size() == 1
                    ? parts.get(0)
                    : parts.stream()
                            .filter(part -> part.name.equals(name))
                            .findFirst()
                            .orElseGet(() -> new ModelNode(name));
            node.name = name;
            node.hasOrigin = false;
            parts.stream().filter(part -> !part.equals(node)).forEach(node.children::add);
            model.roots.add(node);
        });

        return model;
    }
}
