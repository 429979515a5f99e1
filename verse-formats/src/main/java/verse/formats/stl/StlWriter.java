package verse.formats.stl;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import verse.Internal;
import verse.formats.model.FlatModel;
import verse.formats.model.Losses;
import verse.formats.model.ModelMaterial;
import verse.formats.model.PolygonMesh;

/** Writes binary STL, or text for a model too far from the origin for 32 bits. */
@Internal
public final class StlWriter {
    private final FlatModel model;

    public StlWriter(FlatModel model, Losses losses) {
        this.model = model;
        losses.leaveOutIf(model.hasLoose(), "points and lines");
        losses.leaveOutIf(model.pieces.size() > 1, "the names and bounds of objects");
        losses.leaveOutIf(
                model.has(PolygonMesh.Attribute.COLOUR)
                        || model.materials.stream()
                                .anyMatch(material -> !material.name.equals(ModelMaterial.DEFAULT_NAME)),
                "materials, colours and textures");
        losses.leaveOutIf(model.has(PolygonMesh.Attribute.UV), "UVs");
        losses.leaveOutIf(model.has(PolygonMesh.Attribute.NORMAL), "smooth shading");
    }

    public void write(OutputStream out) throws IOException {
        long count = model.pieces.stream()
                .map(FlatModel.Piece::mesh)
                .mapToLong(mesh -> IntStream.range(0, mesh.polygonCount())
                        .mapToLong(polygon -> Math.max(0, mesh.sides(polygon) - 2L))
                        .sum())
                .sum();
        boolean text = model.isFar();
        out.write(
                text
                        ? ascii("solid\n")
                        : ByteBuffer.allocate(StlReader.HEADER_BYTES)
                                .order(ByteOrder.LITTLE_ENDIAN)
                                .put(ascii("Metres, with Y up"))
                                .putInt(StlReader.HEADER_BYTES - 4, (int) count)
                                .array());
        Vector3d[] rows = {new Vector3d(), new Vector3d(), new Vector3d(), new Vector3d()};
        for (FlatModel.Piece piece : model.pieces) {
            for (int polygon = 0; polygon < piece.mesh().polygonCount(); polygon++) {
                for (int last = 2; last < piece.mesh().sides(polygon); last++) {
                    piece.point(polygon, piece.corner(polygon, 0), rows[1]);
                    piece.point(polygon, piece.corner(polygon, last - 1), rows[2]);
                    piece.point(polygon, piece.corner(polygon, last), rows[3]);
                    if (!rows[2].sub(rows[1], rows[0])
                            .cross(rows[3].sub(rows[1], new Vector3d()))
                            .normalize()
                            .isFinite()) {
                        rows[0].zero();
                    }
                    out.write(text ? textFacet(rows) : binaryFacet(rows));
                }
            }
        }
        out.write(ascii(text ? "endsolid\n" : ""));
    }

    /** The rows are the normal and the three corners. */
    private static byte[] binaryFacet(Vector3d[] rows) {
        ByteBuffer facet = ByteBuffer.allocate(StlReader.FACET_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (Vector3d row : rows) {
            facet.putFloat((float) row.x).putFloat((float) row.y).putFloat((float) row.z);
        }
        return facet.array();
    }

    private static byte[] textFacet(Vector3d[] rows) {
        return ascii("facet normal %s\nouter loop\nvertex %s\nvertex %s\nvertex %s\nendloop\nendfacet\n"
                .formatted(Stream.of(rows)
                        .map(row -> row.x + " " + row.y + " " + row.z)
                        .toArray()));
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
