package verse.formats.ply;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.joml.Matrix3x2d;
import org.jspecify.annotations.Nullable;
import verse.Decimals;
import verse.Internal;
import verse.formats.model.Doubles;
import verse.formats.model.Limits;
import verse.formats.model.MalformedModel;
import verse.formats.model.Model;
import verse.formats.model.ModelInput;
import verse.formats.model.ModelMaterial;
import verse.formats.model.ModelNode;
import verse.formats.model.PolygonMesh;
import verse.formats.model.TextScanner;
import verse.formats.model.TextureMap;

/** Reads one mesh, with colours and UVs by vertex or by face, and MeshLab's textures. */
@Internal
public final class PlyReader {
    private static final int ROWS_BETWEEN_REPORTS = 1 << 14;
    private static final int MAX_HEADER_LINES = 10_000;
    private static final List<String> COLOURS =
            List.of("red green blue", "r g b", "diffuse_red diffuse_green diffuse_blue");
    private static final List<String> UVS = List.of("s t", "u v", "texture_u texture_v", "texture_s texture_t");

    /** A list has the type of its length too. */
    private record Property(String name, PlyValues.Type type, PlyValues.@Nullable Type lengthType, Doubles values) {}

    private record Element(String name, long count, Map<String, Property> properties) {
        /** The first of some sets of names that the element has in full, or nothing. */
        List<Property> find(List<String> choices) {
            return choices.stream()
                    .map(names -> List.of(names.split(" ")))
                    .filter(names -> properties.keySet().containsAll(names))
                    .map(names -> names.stream()
                            .map(name -> requireNonNull(properties.get(name)))
                            .toList())
                    .findFirst()
                    .orElse(List.of());
        }
    }

    private final ModelInput input;
    private final TextScanner text;
    private final PolygonMesh mesh;
    private final List<Element> elements = new ArrayList<>();
    private final List<ModelMaterial> materials = new ArrayList<>();
    private String format = "";
    private List<Property> positions = List.of();
    private List<Property> normals = List.of();
    private List<Property> colours = List.of();
    private List<Property> uvs = List.of();
    private int vertices;

    /** Each plus one, for {@link #plainTriangle}. */
    private int[] pointOfVertex = {};

    private PlyReader(ModelInput input, byte[] bytes) {
        this.input = input;
        text = new TextScanner(bytes, share -> {});
        mesh = input.newMesh("");
    }

    public static Model read(ModelInput input, byte[] bytes) {
        PlyReader reader = new PlyReader(input, bytes);
        reader.header();
        reader.body(bytes);
        Model model = new Model();
        model.roots.add(ModelNode.around(reader.mesh));
        return model;
    }

    private void header() {
        if (!text.hasMoreAnywhere() || !text.word().equalsIgnoreCase("ply")) {
            throw new MalformedModel("it does not start with 'ply', so it is no PLY file");
        }
        for (int line = 0; line < MAX_HEADER_LINES && text.nextLine(); line++) {
            switch (text.word()) {
                case "format" -> format = text.word();
                case "element" -> elements.add(new Element(text.word(), text.whole(), new LinkedHashMap<>()));
                case "property" -> property();
                case "comment" -> {
                    if (text.word().equalsIgnoreCase("TextureFile")) {
                        texture(text.rest());
                    }
                }
                case "end_header" -> {
                    return;
                }
                default -> {}
            }
        }
        throw new MalformedModel("its header has no end_header");
    }

    private void property() {
        String first = text.word();
        PlyValues.Type lengthType = first.equals("list") ? type(text.word()) : null;
        PlyValues.Type type = type(lengthType == null ? first : text.word());
        String name = text.word();
        if (elements.isEmpty()
                || elements.get(elements.size() - 1)
                                .properties
                                .put(name, new Property(name, type, lengthType, new Doubles()))
                        != null) {
            throw text.error("this property has no element, or comes twice");
        }
    }

    private PlyValues.Type type(String name) {
        return PlyValues.Type.named(name).orElseThrow(() -> text.expected("a type of PLY", name));
    }

    private void texture(String name) {
        ModelMaterial material =
                new ModelMaterial(name.replaceFirst(".*[/\\\\]", "").replaceFirst("\\.\\w+$", ""));
        material.colourMap = input.image(name)
                .map(image -> new TextureMap(image, new Matrix3x2d(), true, false, false))
                .orElse(null);
        materials.add(material);
    }

    private void body(byte[] bytes) {
        int start = Math.min(bytes.length, text.lineEnd() + 1);
        // The first value may be the byte of a line feed, so the first line shows how lines end.
        start += bytes.length > start && bytes[3] == '\r' && bytes[4] == '\n' ? 1 : 0;
        ByteBuffer binary = ByteBuffer.wrap(bytes).position(start);
        PlyValues values = new PlyValues(
                text,
                switch (format) {
                    case "ascii" -> null;
                    case "binary_little_endian" -> binary.order(ByteOrder.LITTLE_ENDIAN);
                    case "binary_big_endian" -> binary;
                    default -> throw new MalformedModel("its header names no format that PLY has");
                });
        double rows = 0;
        for (Element element : elements) {
            Limits.check(
                    element.count,
                    element.name.equals("face") ? Limits.POLYGONS : Limits.VERTICES,
                    "elements '" + element.name + "'");
            long least = element.properties.values().stream()
                    .mapToInt(each -> values.leastBytes(Objects.requireNonNullElse(each.lengthType, each.type)))
                    .sum();
            if (element.count * least > bytes.length) {
                throw PlyValues.cutShort();
            }
            rows += (double) element.count;
        }
        double done = 0;
        for (Element element : elements) {
            Runnable take = begin(element);
            Property[] columns = element.properties.values().toArray(Property[]::new);
            boolean kept = element.name.equals("vertex");
            for (long row = 0; row < element.count && columns.length > 0; row += ROWS_BETWEEN_REPORTS) {
                input.progress((done + row) / rows);
                readRows((int) Math.min(ROWS_BETWEEN_REPORTS, element.count - row), columns, kept, values, take);
            }
            done += (double) element.count;
        }
        int cloud = mesh.polygonCount() == 0 && input.losses.isEmpty() ? vertices : 0;
        for (int vertex = 0; vertex < cloud; vertex++) {
            corner(vertex);
            mesh.endLoose(material(0));
        }
        if (values.hasMoreText()) {
            input.losses.leaveOut("text after the elements that its header announces");
        }
    }

    private static void readRows(int count, Property[] columns, boolean kept, PlyValues values, Runnable take) {
        for (int row = 0; row < count; row++) {
            readRow(columns, kept, values);
            take.run();
        }
    }

    /** Only the single values of vertices are kept beyond their row. */
    private static void readRow(Property[] columns, boolean kept, PlyValues values) {
        for (Property property : columns) {
            if (property.lengthType != null || !kept) {
                property.values.clear();
            }
            double length = property.lengthType == null ? 1 : values.next(property.lengthType);
            for (long index = 0; index < length; index++) {
                property.values.add(values.next(property.type));
            }
        }
    }

    /** Returns what to do after each row. */
    private Runnable begin(Element element) {
        List<Property> indices = element.find(List.of("vertex_indices", "vertex_index"));
        List<Property> ends = element.find(List.of("vertex1 vertex2"));
        if (element.name.equals("vertex")) {
            element.properties.values().stream()
                    .filter(each -> each.lengthType != null
                            && each.name.matches("[xyzstuvrgb]|n[xyz]|.*(red|green|blue|_[stuv])"))
                    .findAny()
                    .ifPresent(list -> {
                        throw new MalformedModel("the property " + list.name + " of its vertices is a list");
                    });
            positions = element.find(List.of("x y z"));
            normals = element.find(List.of("nx ny nz"));
            colours = element.find(COLOURS);
            uvs = element.find(UVS);
            vertices = positions.isEmpty() ? 0 : (int) element.count;
        } else if (element.name.equals("face") && !indices.isEmpty()) {
            List<Property> own = element.find(COLOURS).stream()
                    .filter(each -> each.lengthType == null)
                    .toList();
            List<Property> wedges = element.find(List.of("texcoord"));
            List<Property> number = element.find(List.of("texnumber"));
            boolean plain =
                    Stream.of(own, wedges, number, normals, colours, uvs).allMatch(List::isEmpty);
            Doubles corners = indices.get(0).values;
            pointOfVertex = new int[plain ? vertices : 0];
            mesh.expect((int) element.count, vertices);
            return () -> {
                if (!(plain && plainTriangle(corners))) {
                    face(corners, own, wedges, number);
                }
            };
        } else if (element.name.equals("tristrips") && !indices.isEmpty()) {
            return () -> strips(indices.get(0).values);
        } else if (element.name.equals("edge")
                && !ends.isEmpty()
                && ends.stream().allMatch(end -> end.lengthType == null)) {
            return () -> {
                ends.forEach(end -> corner(end.values.get(0)));
                mesh.endLoose(material(0));
            };
        } else {
            input.losses.leaveOut(element.count, "'" + element.name + "' element");
        }
        return () -> {};
    }

    /** Scans are millions of bare triangles. Returns false for any face that needs more care. */
    private boolean plainTriangle(Doubles indices) {
        if (indices.size() != 3) {
            return false;
        }
        int a = point(indices.get(0));
        int b = point(indices.get(1));
        int c = point(indices.get(2));
        boolean whole = (a | b | c) >= 0 && a != b && b != c && a != c;
        if (whole) {
            mesh.triangle(a, b, c, material(0));
        }
        return whole;
    }

    private int point(double index) {
        int vertex = (int) index;
        if (vertex != index || vertex < 0 || vertex >= vertices) {
            return -1;
        }
        if (pointOfVertex[vertex] == 0) {
            pointOfVertex[vertex] = 1
                    + mesh.addPoint(
                            value(positions, 0, vertex), value(positions, 1, vertex), value(positions, 2, vertex));
        }
        return pointOfVertex[vertex] - 1;
    }

    private void face(Doubles indices, List<Property> own, List<Property> wedges, List<Property> number) {
        for (int corner = 0; corner < indices.size(); corner++) {
            corner(indices.get(corner));
            if (own.size() == 3) {
                colour(own, 0);
            }
            if (!wedges.isEmpty() && wedges.get(0).values.size() == 2 * indices.size()) {
                mesh.uv(
                        wedges.get(0).values.get(2 * corner),
                        1 - wedges.get(0).values.get(2 * corner + 1));
            }
        }
        mesh.endPolygon(
                material(number.isEmpty() ? 0 : (int) number.get(0).values.get(0)));
    }

    /** A negative index starts another strip, and every second triangle is turned round. */
    private void strips(Doubles indices) {
        int start = 0;
        for (int at = 0; at < indices.size(); at++) {
            if (indices.get(at) < 0) {
                start = at + 1;
            } else if (at - start >= 2) {
                int odd = (at - start) % 2;
                corner(indices.get(at - 2 + odd));
                corner(indices.get(at - 1 - odd));
                corner(indices.get(at));
                mesh.endPolygon(material(0));
            }
        }
    }

    private ModelMaterial material(int number) {
        return number >= 0 && number < materials.size() ? materials.get(number) : input.defaultMaterial();
    }

    private void corner(double index) {
        if (!(index >= 0 && index < vertices) || index != Math.rint(index)) {
            throw new MalformedModel(
                    "a face names the vertex " + Decimals.format(index, 3) + ", and there are " + vertices);
        }
        int vertex = (int) index;
        mesh.corner(value(positions, 0, vertex), value(positions, 1, vertex), value(positions, 2, vertex));
        mesh.source(vertex);
        if (!normals.isEmpty()) {
            mesh.normal(value(normals, 0, vertex), value(normals, 1, vertex), value(normals, 2, vertex));
        }
        if (!colours.isEmpty()) {
            colour(colours, vertex);
        }
        if (!uvs.isEmpty()) {
            mesh.uv(value(uvs, 0, vertex), 1 - value(uvs, 1, vertex));
        }
    }

    private void colour(List<Property> channels, int row) {
        double white = channels.get(0).type.white;
        mesh.colour(value(channels, 0, row) / white, value(channels, 1, row) / white, value(channels, 2, row) / white);
    }

    private static double value(List<Property> properties, int index, int row) {
        return properties.get(index).values.get(row);
    }
}
