package verse.formats.obj;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.joml.Matrix3x2d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import verse.Decimals;
import verse.FileSupport;
import verse.Internal;
import verse.formats.model.FlatModel;
import verse.formats.model.Image;
import verse.formats.model.Losses;
import verse.formats.model.ModelMaterial;
import verse.formats.model.PolygonMesh;
import verse.formats.model.SharedVertices;
import verse.formats.model.TextureMap;
import verse.formats.model.Trs;
import verse.wire.Vec3;

/** Writes an OBJ file, with an MTL file and PNG images beside it that are named after it. */
@Internal
public final class ObjWriter {
    private static final int POINT_DECIMALS = 9;
    private static final int DECIMALS = 6;

    private final FlatModel model;
    private final Path file;
    private final Losses losses;
    private final String stem;
    private final Map<ModelMaterial, String> materialNames = new HashMap<>();
    private final Map<List<Object>, String> imageNames = new HashMap<>();
    private final Vector3d vector = new Vector3d();
    private long points = 1;
    private long uvs = 1;
    private long normals = 1;

    public ObjWriter(FlatModel model, Path file, Losses losses) {
        this.model = model;
        this.file = file;
        this.losses = losses;
        losses.leaveOutIf(model.has(PolygonMesh.Attribute.ALPHA), "the alpha of corners");
        stem = FileSupport.stem(file).replaceAll("\\p{Cntrl}", "_");
    }

    /** Writes the files that the OBJ file will name. */
    public void writeMaterials() throws IOException {
        StringBuilder text = new StringBuilder();
        UniqueNames names = new UniqueNames();
        for (ModelMaterial material : model.materials) {
            materialNames.put(material, names.next(material.name));
            text.append("newmtl ").append(materialNames.get(material)).append('\n');
            // MTL has no unlit material, so that is a black one which glows.
            text.append(
                    material.unlit ? colour("Kd", Vec3.ZERO, null) : colour("Kd", material.colour, material.colourMap));
            text.append(
                    material.unlit
                            ? colour("Ke", material.colour, material.colourMap)
                            : colour("Ke", material.emission, material.emissionMap));
            if (material.readsAlpha && material.colourMap != null) {
                text.append(alphaMap(material.colourMap.image()));
            }
            losses.leaveOutIf(!Double.isNaN(material.cutoff), "the thresholds of alpha masks");
            text.append("d ")
                    .append(Decimals.format(material.opacity, DECIMALS))
                    .append("\nillum 1\n\n");
        }
        FileSupport.write(file.resolveSibling(stem + ".mtl"), text.toString().getBytes(StandardCharsets.UTF_8));
    }

    public void write(OutputStream stream) throws IOException {
        Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), 1 << 16);
        out.write("# Metres, with Y up\nmtllib " + stem + ".mtl\n");
        UniqueNames names = new UniqueNames();
        for (FlatModel.Piece piece : model.pieces) {
            out.write("o " + names.next(piece.name()) + "\n");
            write(piece, out);
        }
        out.flush();
    }

    private String alphaMap(Image image) throws IOException {
        Image grey = new Image(
                image.name, image.width, image.height, false, (x, y, channel) -> image.value(x, y, Image.ALPHA));
        return "map_d " + imageFile(List.of(image), () -> grey) + "\n";
    }

    private String imageFile(List<Object> key, Supplier<Image> image) throws IOException {
        String name = imageNames.get(key);
        if (name == null) {
            name = stem + "-texture" + (imageNames.size() + 1) + ".png";
            imageNames.put(key, name);
            FileSupport.write(file.resolveSibling(name), image.get().png());
        }
        return name;
    }

    /** A map replaces its colour, so the colour goes into the image. */
    private String colour(String keyword, Vec3 colour, @Nullable TextureMap map) throws IOException {
        if (map == null) {
            return keyword + numbers(Trs.vector(colour), 3, DECIMALS) + "\n";
        }
        String name = imageFile(List.of(map.image(), colour), () -> map.image().tinted(colour));
        losses.leaveOutIf(
                map.secondUvs() || !map.transform().equals(new Matrix3x2d(), 0), "the UVs of maps that have their own");
        losses.leaveOutIf(map.clampsU() != map.clampsV(), "the clamping of textures along one axis");
        return keyword + " 1 1 1\nmap_" + keyword + (map.clampsU() && map.clampsV() ? " -clamp on" : "")
                + (map.filtered() ? " " : " -blendu off -blendv off ") + name + "\n";
    }

    private void write(FlatModel.Piece piece, Writer out) throws IOException {
        PolygonMesh mesh = piece.mesh();
        boolean coloured = mesh.has(PolygonMesh.Attribute.COLOUR);
        for (int point = 0; point < mesh.pointCount() && !coloured; point++) {
            out.write("v" + numbers(piece.toWorld().transformPosition(mesh.point(point, vector)), 3, POINT_DECIMALS)
                    + "\n");
        }
        SharedVertices vertices = new SharedVertices(mesh);
        for (int[] polygons : mesh.polygonsByMaterial()) {
            ModelMaterial material = mesh.materials().get(mesh.slot(polygons[0]));
            out.write("usemtl " + materialNames.get(material) + "\n");
            vertices.clear();
            for (int polygon : polygons) {
                StringBuilder face =
                        new StringBuilder(mesh.sides(polygon) > 2 ? "f" : mesh.sides(polygon) == 2 ? "l" : "p");
                for (int step = 0; step < mesh.sides(polygon); step++) {
                    int corner = piece.corner(polygon, step);
                    int known = vertices.count();
                    int vertex = vertices.of(polygon, corner);
                    if (vertex == known) {
                        writeVertex(piece, polygon, corner, material, out);
                    }
                    face.append(' ').append(points + (coloured ? vertex : mesh.pointAt(polygon, corner)));
                    String uv = mesh.has(PolygonMesh.Attribute.UV) ? Long.toString(uvs + vertex) : "";
                    face.append(
                            mesh.sides(polygon) < 3
                                    ? ""
                                    : mesh.has(PolygonMesh.Attribute.NORMAL)
                                            ? "/" + uv + "/" + (normals + vertex)
                                            : uv.isEmpty() ? "" : "/" + uv);
                }
                out.append(face).append('\n');
            }
            points += coloured ? vertices.count() : 0;
            uvs += mesh.has(PolygonMesh.Attribute.UV) ? vertices.count() : 0;
            normals += mesh.has(PolygonMesh.Attribute.NORMAL) ? vertices.count() : 0;
        }
        points += coloured ? 0 : mesh.pointCount();
    }

    private void writeVertex(FlatModel.Piece piece, int polygon, int corner, ModelMaterial material, Writer out)
            throws IOException {
        PolygonMesh mesh = piece.mesh();
        if (mesh.has(PolygonMesh.Attribute.COLOUR)) {
            out.write("v" + numbers(piece.point(polygon, corner, vector), 3, POINT_DECIMALS));
            if (mesh.has(PolygonMesh.Attribute.COLOUR, polygon)) {
                losses.leaveOutIf(material.unlit, "the colours of corners on unlit materials");
                mesh.values(PolygonMesh.Attribute.COLOUR, polygon, corner, vector);
                out.write(numbers(
                        material.colourMap == null ? vector.mul(Trs.vector(material.colour)) : vector, 3, DECIMALS));
            }
            out.write('\n');
        }
        if (mesh.has(PolygonMesh.Attribute.UV)) {
            mesh.values(PolygonMesh.Attribute.UV, polygon, corner, vector.zero());
            out.write("vt" + numbers(vector.set(vector.x, 1 - vector.y, 0), 2, DECIMALS) + "\n");
        }
        if (mesh.has(PolygonMesh.Attribute.NORMAL)) {
            out.write("vn" + numbers(piece.normal(polygon, corner, vector), 3, DECIMALS) + "\n");
        }
    }

    private static String numbers(Vector3dc values, int count, int decimals) {
        StringBuilder text = new StringBuilder();
        for (int axis = 0; axis < count; axis++) {
            text.append(' ').append(Decimals.format(values.get(axis), decimals));
        }
        return text.toString();
    }

    /** Readers join what has one name, and a line break in a name would start a statement. */
    private static final class UniqueNames {
        private final Map<String, Integer> uses = new HashMap<>();

        String next(String wanted) {
            String plain = wanted.isBlank() ? "unnamed" : wanted.strip().replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}\\\\]", "_");
            String name = plain;
            while (uses.putIfAbsent(name, 0) != null) {
                name = String.format(Locale.ROOT, "%s.%03d", plain, uses.merge(plain, 1, Integer::sum));
            }
            return name;
        }
    }
}
