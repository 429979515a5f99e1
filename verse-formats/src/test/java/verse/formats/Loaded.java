package verse.formats;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import verse.formats.model.Trs;
import verse.scene.BitmapNode;
import verse.scene.Bounds;
import verse.scene.MaterialNode;
import verse.scene.MeshInstance;
import verse.scene.Placement;
import verse.scene.Scene;
import verse.wire.Codec;
import verse.wire.Fragment;

/** A file's scene, with ways to measure it that do not go through the exporter. */
public record Loaded(Scene scene, List<String> warnings) {
    public static final Path SAMPLES = Path.of("src/test/resources/models");

    public static Loaded of(Path file) throws IOException {
        return of(file, new UnitOptions());
    }

    public static Loaded of(Path file, UnitOptions units) throws IOException {
        List<String> warnings = new ArrayList<>();
        Scene scene = SceneFiles.read(file, units, SceneFiles.Purpose.WORLD, warnings::add, share -> {})
                .scene();
        scene.describe().forEach(Codec::check);
        return new Loaded(scene, warnings);
    }

    public Loaded through(Path file) throws IOException {
        List<String> said = new ArrayList<>();
        SceneFiles.write(scene, file, said::add, bytes -> {});
        Loaded again = of(file);
        said.addAll(again.warnings);
        return new Loaded(again.scene, said);
    }

    public List<List<Vector3d>> triangles() {
        List<List<Vector3d>> all = new ArrayList<>();
        MeshInstance.all(scene)
                .forEach(instance -> instance.eachTriangle((polygon, a, b, c) ->
                        all.add(Stream.of(a, b, c).map(Vector3d::new).toList())));
        return all;
    }

    public Bounds bounds() {
        Bounds bounds = new Bounds();
        triangles().forEach(corners -> corners.forEach(bounds::include));
        return bounds;
    }

    public double area() {
        return triangles().stream()
                .mapToDouble(each -> each.get(1)
                                .sub(each.get(0))
                                .cross(each.get(2).sub(each.get(0)))
                                .length()
                        / 2)
                .sum();
    }

    public Vector3d place(String object) {
        return Placement.all(scene).stream()
                .filter(each -> each.object().name().equals(object))
                .findFirst()
                .orElseThrow()
                .toWorld()
                .getTranslation(new Vector3d());
    }

    /** The colour under white light and before black, as RRGGBB, where a line along Z meets the scene; or "none". */
    public String colourAt(double x, double y) {
        List<String> found = new ArrayList<>();
        for (MeshInstance instance : MeshInstance.all(scene)) {
            int[] last = {-1};
            instance.eachTriangle((polygon, a, b, c) -> {
                int half = last[0] == polygon ? 1 : 0;
                last[0] = polygon;
                Vector3d weights = new Matrix3d(a.x(), a.y(), 1, b.x(), b.y(), 1, c.x(), c.y(), 1)
                        .invert()
                        .transform(new Vector3d(x, y, 1));
                if (weights.x >= 0 && weights.y >= 0 && weights.z >= 0) {
                    MaterialNode material =
                            instance.choice().materials().get(instance.choice().indexOf(polygon));
                    ToDoubleFunction<String> layers = name -> instance.mesh()
                            .layer(name)
                            .map(layer -> weights.dot(
                                    layer.value(polygon, 0),
                                    layer.value(polygon, 1 + half),
                                    layer.value(polygon, 2 + half)))
                            .orElse(0.0);
                    Vector3d rgb = value(
                                    material,
                                    material.output("color").orElseThrow().front(),
                                    layers)
                            .min(new Vector3d(1))
                            .mul(255)
                            .round();
                    found.add("%02x%02x%02x".formatted((int) rgb.x, (int) rgb.y, (int) rgb.z));
                }
            });
        }
        return found.isEmpty() ? "none" : found.get(0);
    }

    private Vector3d value(MaterialNode material, int id, ToDoubleFunction<String> layers) {
        Fragment fragment = material.fragment(id).orElseThrow();
        IntFunction<Vector3d> input = other -> value(material, other, layers);
        if (fragment instanceof Fragment.Color colour) {
            return Trs.vector(colour.color());
        }
        if (fragment instanceof Fragment.Geometry geometry) {
            return channels(geometry.layers(), layers);
        }
        if (fragment instanceof Fragment.Clamp clamp) {
            return clamp.min()
                    ? input.apply(clamp.data()).min(Trs.vector(clamp.limit()))
                    : input.apply(clamp.data()).max(Trs.vector(clamp.limit()));
        }
        if (fragment instanceof Fragment.Texture texture) {
            BitmapNode bitmap = scene.node(texture.bitmap(), BitmapNode.class).orElseThrow();
            Vector3d uv = input.apply(texture.mapping());
            int width = bitmap.size().width();
            int height = bitmap.size().height();
            return channels(
                    texture.layers(),
                    name -> bitmap.colourLayer(name)
                                    .orElseThrow()
                                    .pixel(
                                            Math.floorMod((int) Math.floor(uv.x * width), width),
                                            Math.floorMod((int) Math.floor(uv.y * height), height),
                                            0)
                            / 255);
        }
        if (fragment instanceof Fragment.Blender blender) {
            return switch (blender.type()) {
                case MULTIPLY -> input.apply(blender.a()).mul(input.apply(blender.b()));
                case ADD -> input.apply(blender.a()).add(input.apply(blender.b()));
                default -> input.apply(blender.b()).lerp(input.apply(blender.a()), input.apply(blender.control()).x);
            };
        }
        return new Vector3d(fragment instanceof Fragment.Lighting ? 1 : 0);
    }

    private static Vector3d channels(Fragment.Channels names, ToDoubleFunction<String> values) {
        return new Vector3d(
                values.applyAsDouble(names.red()),
                values.applyAsDouble(names.green()),
                values.applyAsDouble(names.blue()));
    }
}
