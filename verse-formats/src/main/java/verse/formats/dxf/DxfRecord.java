package verse.formats.dxf;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.joml.Matrix3d;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import verse.Decimals;
import verse.formats.model.MalformedModel;
import verse.formats.model.TextScanner;
import verse.wire.Vec3;

/** The groups from one code 0 up to the next: an entity, a table's row, or a section's start. */
record DxfRecord(String type, List<DxfRecord.Group> groups) {
    record Group(int code, String value) {
        double number() {
            try {
                return Decimals.parse(value);
            } catch (IllegalArgumentException wrong) {
                throw new MalformedModel("group " + code + ": " + wrong.getMessage());
            }
        }
    }

    /** Reads a file's records in turn. */
    static final class Source {
        private static final Pattern ESCAPE = Pattern.compile("\\\\U\\+(\\p{XDigit}{4})");

        private final TextScanner text;
        private @Nullable Group ahead;

        Source(TextScanner text) {
            this.text = text;
            do {
                ahead = group();
            } while (ahead != null && ahead.code != 0);
        }

        /** The type of the next record; empty at the end. */
        String peek() {
            return ahead == null ? "" : ahead.value;
        }

        DxfRecord next() {
            DxfRecord record = new DxfRecord(peek(), new ArrayList<>());
            for (ahead = group(); ahead != null && ahead.code != 0; ahead = group()) {
                record.groups.add(ahead);
            }
            return record;
        }

        private @Nullable Group group() {
            if (!text.hasMoreAnywhere()) {
                return null;
            }
            int code = (int) text.whole();
            text.nextLine();
            String value = text.rest();
            return new Group(
                    code,
                    value.indexOf('\\') < 0
                            ? value
                            : ESCAPE.matcher(value)
                                    .replaceAll(escape -> Matcher.quoteReplacement(
                                            Character.toString(Integer.parseInt(escape.group(1), 16)))));
        }
    }

    Optional<Group> find(int code) {
        for (Group group : groups) {
            if (group.code == code) {
                return Optional.of(group);
            }
        }
        return Optional.empty();
    }

    String text(int code, String usual) {
        return find(code).map(Group::value).orElse(usual);
    }

    double number(int code, double usual) {
        return find(code).map(Group::number).orElse(usual);
    }

    int whole(int code) {
        return (int) number(code, 0);
    }

    Vector3d point(int code) {
        return new Vector3d(number(code, 0), number(code + 10, 0), number(code + 20, 0));
    }

    /** From the entity's own plane to the drawing, by the arbitrary axis algorithm of Autodesk's DXF reference. */
    Matrix4d plane() {
        Vector3d z = new Vector3d(number(210, 0), number(220, 0), number(230, 1)).normalize();
        boolean nearPole = Math.abs(z.x) < 1.0 / 64 && Math.abs(z.y) < 1.0 / 64;
        Vector3d x =
                new Vector3d(0, nearPole ? 1 : 0, nearPole ? 0 : 1).cross(z).normalize();
        return z.isFinite() ? new Matrix4d(new Matrix3d(x, z.cross(x, new Vector3d()), z)) : new Matrix4d();
    }

    /** The true colour, or else that of the AutoCAD Color Index. Nothing if the layer or the block decides. */
    Optional<Vec3> colour() {
        int index = Math.abs(whole(62));
        return find(420)
                .map(group -> rgb((int) group.number()))
                .or(() -> index >= 1 && index <= 255 ? Optional.of(indexed(index)) : Optional.empty());
    }

    private static Vec3 indexed(int index) {
        if (index < 10) {
            return rgb(
                    new int[] {0xff0000, 0xffff00, 0x00ff00, 0x00ffff, 0x0000ff, 0xff00ff, 0xffffff, 0x808080, 0xc0c0c0}
                            [index - 1]);
        }
        if (index >= 250) {
            return rgb(0x010101 * (51 + (index - 250) * 204 / 5));
        }
        // 24 hues, each in five levels of a full and a pale colour.
        float level = new float[] {1, 0.8f, 0.6f, 0.5f, 0.3f}[index % 10 / 2];
        int hue = index / 10 - 1;
        return rgb(Color.HSBtoRGB(hue / 24f, index % 2 == 0 ? 1 : 0.5f, level));
    }

    private static Vec3 rgb(int bits) {
        return new Vec3((bits >> 16 & 0xff) / 255.0, (bits >> 8 & 0xff) / 255.0, (bits & 0xff) / 255.0);
    }
}
