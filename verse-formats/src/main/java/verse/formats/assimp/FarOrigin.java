package verse.formats.assimp;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.Decimals;
import verse.scene.Bounds;

/**
 * Assimp computes in 32 bits, which would crumple a building at its survey coordinates. So the points of a text file are
 * moved to the origin first, and the result counts if it agrees with the rough one.
 */
final class FarOrigin {
    private static final double TOLERATED_METRES = 0.001;

    /** Rounding adds up over a few nested transforms. */
    private static final int ROUNDINGS = 8;

    private static final Pattern IFC_POINT = Pattern.compile("(?i)(IFCCARTESIANPOINT\\s*\\(\\s*\\()([^)]*+)");
    private static final Pattern COLLADA_NUMBERS =
            Pattern.compile("(<(?:float_array|translate|matrix)\\b[^>]*+>)([^<]*+)");

    private final List<Bounds> boxes;
    private final Matrix4dc toFile;
    private final Vector3d centre = new Vector3d();
    private final double reach;
    private final double step;

    /** The matrix turns Assimp's coordinates into the file's. */
    FarOrigin(AssimpScene rough, Matrix4dc toFile) {
        this.toFile = toFile;
        boxes = boxes(rough);
        Bounds all = new Bounds();
        boxes.forEach(box -> all.include(box, new Matrix4d()));
        if (!all.isEmpty()) {
            all.center(centre).round();
        }
        step = Math.ulp((float) Math.abs(centre.get(centre.maxComponent())));
        reach = Math.max(all.diagonal(), centre.length() / 100);
    }

    /** How far a point may be off, in the file's unit. */
    double step() {
        return step;
    }

    boolean matters(double metres) {
        return step * metres > TOLERATED_METRES && centre.length() > 2 * reach;
    }

    Vector3dc centre() {
        return centre;
    }

    String shiftedIfc(String text) {
        return IFC_POINT
                .matcher(text)
                .replaceAll(point -> Matcher.quoteReplacement(
                        point.group(1) + shifted(point.group(2).split(","), ",", false)));
    }

    String shiftedCollada(String text) {
        return COLLADA_NUMBERS
                .matcher(text)
                .replaceAll(list -> Matcher.quoteReplacement(list.group(1)
                        + shifted(
                                list.group(2).strip().split("\\s+"),
                                " ",
                                list.group(1).startsWith("<matrix"))));
    }

    /** Whether every object of the shifted file is where the rough one had it. */
    boolean agrees(AssimpScene shifted) {
        List<Bounds> others = boxes(shifted);
        return others.size() == boxes.size()
                && IntStream.range(0, boxes.size()).allMatch(index -> {
                    Bounds one = boxes.get(index);
                    Bounds other = others.get(index);
                    return one.isEmpty()
                            || (centre.add(other.min(), new Vector3d()).distance(one.min()) <= ROUNDINGS * step
                                    && centre.add(other.max(), new Vector3d()).distance(one.max()) <= ROUNDINGS * step);
                });
    }

    /** Moves the triples that lie near the centre. A matrix has its triple in the last column. */
    private String shifted(String[] words, String parting, boolean isMatrix) {
        int stride = isMatrix ? 4 : 1;
        for (int first = isMatrix ? 3 : 0; first + 2 * stride < words.length; first += isMatrix ? words.length : 3) {
            Vector3d point = new Vector3d();
            for (int axis = 0; axis < 3; axis++) {
                String word = words[first + axis * stride].strip();
                point.setComponent(
                        axis,
                        Decimals.isNumber(word)
                                ? Double.parseDouble(word.replace(',', '.').replace('\u2212', '-'))
                                : Double.NaN);
            }
            for (int axis = 0; axis < 3 && point.distance(centre) <= reach; axis++) {
                words[first + axis * stride] = String.format(Locale.ROOT, "%.9f", point.get(axis) - centre.get(axis));
            }
        }
        return String.join(parting, words);
    }

    private List<Bounds> boxes(AssimpScene scene) {
        List<Matrix4d> matrices = new ArrayList<>();
        List<Bounds> result = new ArrayList<>();
        Vector3d point = new Vector3d();
        for (AssimpScene.Node node : scene.nodes()) {
            Matrix4d matrix = new Matrix4d(node.parent() < 0 ? toFile : matrices.get(node.parent()))
                    .mul(AssimpReader.matrix(node));
            matrices.add(matrix);
            Bounds box = new Bounds();
            for (int mesh : node.meshes()) {
                float[] points = scene.meshes().get(mesh).points();
                for (int at = 0; at < points.length; at += 3) {
                    box.include(matrix.transformPosition(points[at], points[at + 1], points[at + 2], point));
                }
            }
            result.add(box);
        }
        return result;
    }
}
