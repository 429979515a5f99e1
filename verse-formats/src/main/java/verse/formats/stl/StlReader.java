package verse.formats.stl;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import verse.Internal;
import verse.PlainText;
import verse.formats.model.Limits;
import verse.formats.model.MalformedModel;
import verse.formats.model.Model;
import verse.formats.model.ModelInput;
import verse.formats.model.ModelNode;
import verse.formats.model.PolygonMesh;
import verse.formats.model.TextScanner;

/** Makes an object of each solid. */
@Internal
public final class StlReader {
    static final int HEADER_BYTES = 84;
    static final int FACET_BYTES = 50;

    private static final int FACETS_BETWEEN_REPORTS = 1 << 14;
    private static final int COLOUR_FLAG = 0x8000;

    private StlReader() {}

    public static Model read(ModelInput input, byte[] bytes) {
        ByteBuffer binary = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        long count = bytes.length < HEADER_BYTES ? -1 : Integer.toUnsignedLong(binary.getInt(HEADER_BYTES - 4));
        // A binary file may also start with "solid".
        String start = PlainText.decode(Arrays.copyOf(bytes, Math.min(bytes.length, 1000)))
                .toLowerCase(Locale.ROOT);
        boolean isText = bytes.length != HEADER_BYTES + FACET_BYTES * count
                && start.contains("solid")
                && (start.contains("facet") || start.indexOf(0) < 0);
        Model model = new Model();
        if (isText) {
            readText(input, new TextScanner(bytes, input::progress), model);
        } else {
            model.roots.add(ModelNode.around(readBinary(input, binary, count)));
        }
        return model;
    }

    private static void readText(ModelInput input, TextScanner text, Model model) {
        PolygonMesh mesh = null;
        boolean inFacet = false;
        boolean ended = false;
        while (text.hasMoreAnywhere()) {
            String keyword = text.word().toLowerCase(Locale.ROOT);
            if (keyword.equals("solid")) {
                mesh = input.newMesh(text.rest());
                model.roots.add(ModelNode.around(mesh));
                Limits.check(model.roots.size(), Limits.OBJECTS, "objects");
                ended = false;
            } else if (mesh == null || keyword.equals("endsolid")) {
                text.rest();
                ended = true;
            } else if (keyword.equals("vertex")) {
                mesh.corner(text.number(), text.number(), text.number());
                inFacet = true;
            } else if (inFacet) {
                if (!keyword.equals("endloop") && !keyword.equals("endfacet")) {
                    throw text.expected("a vertex or the end of its facet", keyword);
                }
                mesh.endPolygon(input.defaultMaterial());
                inFacet = false;
            }
        }
        if (inFacet) {
            throw text.error("it ends within a facet; it may be cut short");
        }
        if (!ended) {
            input.warn("it has no endsolid, and may be cut short");
        }
    }

    private static PolygonMesh readBinary(ModelInput input, ByteBuffer bytes, long announced) {
        long held = ((long) bytes.limit() - HEADER_BYTES) / FACET_BYTES;
        if (announced < 0 || announced > held) {
            throw new MalformedModel(
                    announced < 0
                            ? "it is too short for an STL file"
                            : "it announces " + announced + " triangles and holds " + held
                                    + "; it is cut short, or no STL file");
        }
        // Programs that stream their output leave the count at 0.
        int count = Limits.check(announced == 0 ? held : announced, Limits.POLYGONS, "polygons");
        if (held > count
                && IntStream.range(HEADER_BYTES + FACET_BYTES * count, bytes.limit())
                        .anyMatch(at -> bytes.get(at) != 0)) {
            input.losses.leaveOut("data after the triangles that its header announces");
        }
        boolean magics = StandardCharsets.ISO_8859_1
                .decode(bytes.slice(0, HEADER_BYTES))
                .toString()
                .contains("COLOR=");
        PolygonMesh mesh = input.newMesh("");
        for (int facet = 0; facet < count; facet++) {
            int at = HEADER_BYTES + FACET_BYTES * facet;
            int colour = bytes.getShort(at + FACET_BYTES - 2);
            for (int corner = at + 12; corner < at + 48; corner += 12) {
                mesh.corner(bytes.getFloat(corner), bytes.getFloat(corner + 4), bytes.getFloat(corner + 8));
                // Materialise Magics and VisCAM disagree on the flag, and on which end is red.
                if (((colour & COLOUR_FLAG) == 0) == magics) {
                    mesh.colour(level(colour, magics ? 0 : 10), level(colour, 5), level(colour, magics ? 10 : 0));
                }
            }
            mesh.endPolygon(input.defaultMaterial());
            if (facet % FACETS_BETWEEN_REPORTS == 0) {
                input.progress((double) facet / count);
            }
        }
        return mesh;
    }

    private static double level(int colour, int shift) {
        return (colour >> shift & 31) / 31.0;
    }
}
