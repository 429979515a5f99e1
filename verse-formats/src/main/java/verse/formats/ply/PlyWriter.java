package verse.formats.ply;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.joml.Vector3d;
import verse.Internal;
import verse.formats.model.FlatModel;
import verse.formats.model.Losses;
import verse.formats.model.ModelMaterial;
import verse.formats.model.PolygonMesh;
import verse.formats.model.SharedVertices;
import verse.formats.model.Trs;
import verse.wire.Vec3;

/** Writes binary PLY: one mesh, whose vertices carry the colours of their materials. */
@Internal
public final class PlyWriter {
    private final FlatModel model;
    private final boolean far;
    private final boolean smooth;
    private final boolean mapped;
    private final ByteArrayOutputStream vertexRows = new ByteArrayOutputStream();
    private final ByteArrayOutputStream faceRows = new ByteArrayOutputStream();
    private final ByteArrayOutputStream edgeRows = new ByteArrayOutputStream();
    private final ByteBuffer row = ByteBuffer.allocate(64).order(ByteOrder.LITTLE_ENDIAN);
    private final Vector3d vector = new Vector3d();
    private int vertexCount;
    private int faceCount;

    public PlyWriter(FlatModel model, Losses losses) {
        this.model = model;
        far = model.isFar();
        smooth = model.has(PolygonMesh.Attribute.NORMAL);
        mapped = model.has(PolygonMesh.Attribute.UV);
        losses.leaveOutIf(model.pieces.size() > 1, "the names and bounds of objects");
        for (ModelMaterial material : model.materials) {
            losses.leaveOutIf(!material.name.equals(ModelMaterial.DEFAULT_NAME), "the names of materials");
            losses.leaveOutIf(material.colourMap != null || material.emissionMap != null, "textures");
            losses.leaveOutIf(material.opacity < 1 || material.readsAlpha, "transparency");
            losses.leaveOutIf(material.unlit || !material.emission.equals(Vec3.ZERO), "glow");
        }
    }

    public void write(OutputStream out) throws IOException {
        model.pieces.forEach(this::add);
        String header =
                "ply\nformat binary_little_endian 1.0\ncomment Metres, with Y up\nelement vertex " + vertexCount + "\n"
                        + properties(far ? "double" : "float", "x y z")
                        + (smooth ? properties("float", "nx ny nz") : "")
                        + (mapped ? properties("float", "s t") : "")
                        + properties("uchar", "red green blue")
                        + "element face " + faceCount + "\nproperty list uchar int vertex_indices\n"
                        + (edgeRows.size() == 0
                                ? ""
                                : "element edge " + edgeRows.size() / (2 * Integer.BYTES) + "\n"
                                        + properties("int", "vertex1 vertex2"))
                        + "end_header\n";
        out.write(header.getBytes(StandardCharsets.US_ASCII));
        vertexRows.writeTo(out);
        faceRows.writeTo(out);
        edgeRows.writeTo(out);
    }

    private static String properties(String type, String names) {
        return Stream.of(names.split(" "))
                .map(name -> "property " + type + " " + name + "\n")
                .collect(Collectors.joining());
    }

    private void add(FlatModel.Piece piece) {
        PolygonMesh mesh = piece.mesh();
        SharedVertices vertices = new SharedVertices(mesh, smooth);
        for (int[] polygons : mesh.polygonsByMaterial()) {
            vertices.clear();
            for (int polygon : polygons) {
                if (mesh.sides(polygon) < 3) {
                    addLoose(vertices, polygon, mesh.sides(polygon));
                    continue;
                }
                faceCount++;
                row.put((byte) mesh.sides(polygon));
                for (int step = 0; step < mesh.sides(polygon); step++) {
                    row.putInt(vertexCount + vertices.of(polygon, piece.corner(polygon, step)));
                }
                endRow(faceRows);
            }
            vertices.each((polygon, corner) -> addVertex(piece, polygon, corner));
            vertexCount += vertices.count();
        }
    }

    /** A point is a vertex that nothing uses. */
    private void addLoose(SharedVertices vertices, int polygon, int sides) {
        int from = vertexCount + vertices.of(polygon, 0);
        if (sides == 2) {
            row.putInt(from).putInt(vertexCount + vertices.of(polygon, 1));
            endRow(edgeRows);
        }
    }

    private void addVertex(FlatModel.Piece piece, int polygon, int corner) {
        PolygonMesh mesh = piece.mesh();
        piece.point(polygon, corner, vector);
        if (far) {
            row.putDouble(vector.x).putDouble(vector.y).putDouble(vector.z);
        } else {
            row.putFloat((float) vector.x).putFloat((float) vector.y).putFloat((float) vector.z);
        }
        if (smooth) {
            piece.normal(polygon, corner, vector);
            row.putFloat((float) vector.x).putFloat((float) vector.y).putFloat((float) vector.z);
        }
        if (mapped) {
            mesh.values(PolygonMesh.Attribute.UV, polygon, corner, vector.zero());
            row.putFloat((float) vector.x).putFloat((float) (1 - vector.y));
        }
        mesh.values(PolygonMesh.Attribute.COLOUR, polygon, corner, vector.set(1))
                .mul(Trs.vector(mesh.materials().get(mesh.slot(polygon)).colour));
        for (int channel = 0; channel < 3; channel++) {
            row.put((byte) Math.round(255 * Math.max(0, Math.min(1, vector.get(channel)))));
        }
        endRow(vertexRows);
    }

    private void endRow(ByteArrayOutputStream rows) {
        rows.write(row.array(), 0, row.position());
        row.clear();
    }
}
