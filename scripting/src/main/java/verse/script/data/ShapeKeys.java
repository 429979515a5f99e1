package verse.script.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.Internal;
import verse.scene.Skin;

/** A mesh's relative shape keys. The first is the basis. Each vertex has its place in each, by the key's name. */
@Internal
public final class ShapeKeys {
    /** The start of the names of the tags that describe the keys, and of the layers that have their places. */
    public static final String STEM = "shapekey";

    public static final int MAX = Skin.MAX_TARGETS;

    /** The start of the names of the tags that have the last results of drivers. */
    private static final String DRIVEN = "shapevalue";

    /** One of Blender's key blocks. A vertex group, if it names one, says how much of it each vertex takes. */
    public record Shape(String name, String group, double position, double sliderMin, double sliderMax) {
        private static Stream<Shape> parse(String entry) {
            List<String> fields = WordList.fields(entry);
            return WordList.numbers(fields.stream().skip(2).toList(), 3).stream()
                    .map(numbers ->
                            new Shape(fields.get(0), fields.get(1), numbers.get(0), numbers.get(1), numbers.get(2)));
        }

        private String entry() {
            return WordList.entry(Stream.of(name, group, position, sliderMin, sliderMax));
        }
    }

    private ShapeKeys() {}

    public static List<Shape> of(MeshData mesh) {
        return WordList.read(mesh.block, STEM).stream()
                .flatMap(Shape::parse)
                .limit(MAX)
                .toList();
    }

    /** Changes a key, which may get a new name. At the end of the list it adds one, where the vertices are now. */
    public static void put(MeshData mesh, int index, Shape shape) {
        synchronized (mesh) {
            List<Shape> shapes = new ArrayList<>(of(mesh));
            if (index == shapes.size()) {
                shapes.add(shape);
                capture(mesh, shape.name);
            } else {
                String old = shapes.set(index, shape).name;
                mesh.verts.forEach(vert -> vert.shapes = VertexGroups.renamed(vert.shapes, old, shape.name));
            }
            write(mesh, shapes);
        }
    }

    /** Makes the vertices' present places those of a key. */
    public static void capture(MeshData mesh, String name) {
        mesh.verts.forEach(vert -> place(vert, name, vert.co[0], vert.co[1], vert.co[2]));
        mesh.touch();
    }

    public static void place(MeshData.Vert vert, String name, double x, double y, double z) {
        vert.shapes = VertexGroups.with(vert.shapes, name, new Vector3d(x, y, z));
    }

    /** A vertex that a key does not know is where the basis has it, or else where the mesh has it. */
    public static Vector3dc placeOf(MeshData.Vert vert, String name, String basis) {
        Vector3dc place = vert.shapes.getOrDefault(name, vert.shapes.get(basis));
        return place == null ? new Vector3d(vert.co) : place;
    }

    public static void clear(MeshData mesh) {
        synchronized (mesh) {
            if (!mesh.block.word(STEM + 0).isEmpty()) {
                mesh.verts.forEach(vert -> vert.shapes = Map.of());
                write(mesh, List.of());
                mesh.block.refer("ipo", null);
            }
        }
    }

    /** Adds the keys of another mesh that it lacks. Returns the name here of each of the other's. */
    static Map<String, String> merge(MeshData mesh, MeshData other) {
        List<Shape> shapes = new ArrayList<>(of(mesh));
        Map<String, String> names = new HashMap<>();
        for (Shape shape : of(other)) {
            boolean isBasis = names.isEmpty() && !shapes.isEmpty();
            names.put(shape.name, isBasis ? shapes.get(0).name : shape.name);
            if (!isBasis && shapes.stream().noneMatch(own -> own.name.equals(shape.name))) {
                shapes.add(shape);
            }
        }
        if (shapes.size() > MAX) {
            throw new IllegalArgumentException("a mesh can have " + MAX + " shape keys at most");
        }
        write(mesh, shapes);
        return names;
    }

    /** The curve that says how much of a key is mixed in, if time alone gives its value. */
    public static Optional<IpoCurve> curve(Block mesh, String name) {
        return Optional.ofNullable(mesh.reference("ipo"))
                .map(ipo -> ipo.ipo().curve(name))
                .filter(IpoCurve::isKeyed);
    }

    public static double value(Block mesh, String name, double frame) {
        Block ipo = mesh.reference("ipo");
        IpoCurve curve = ipo == null ? null : ipo.ipo().curve(name);
        if (curve == null || curve.driver().type() == 0) {
            return curve == null ? 0 : curve.valueAt(frame);
        }
        return WordList.numbers(List.of(mesh.word(DRIVEN + indexOf(mesh, name))), 1)
                .map(last -> last.get(0))
                .orElse(0.0);
    }

    /** The number, from 1, of the key that an object has chosen, or else of the last. */
    public static int active(Block object, Block mesh) {
        int count = of(mesh.mesh()).size();
        String chosen = object.word("activeShape");
        return chosen.matches("[1-9]\\d{0,2}") ? Math.min(count, Integer.parseInt(chosen)) : count;
    }

    static void drive(Block mesh, String name, double value) {
        int index = indexOf(mesh, name);
        if (index >= 0) {
            mesh.setWord(DRIVEN + index, value == 0 ? "" : Double.toString(value));
        }
    }

    private static int indexOf(Block mesh, String name) {
        return of(mesh.mesh()).stream().map(Shape::name).toList().indexOf(name);
    }

    private static void write(MeshData mesh, List<Shape> shapes) {
        WordList.write(mesh.block, STEM, shapes.stream().map(Shape::entry).toList());
        mesh.touch();
    }
}
