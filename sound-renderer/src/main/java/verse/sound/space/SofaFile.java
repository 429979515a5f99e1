package verse.sound.space;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import verse.formats.sound.SoundReader;

/** The head-related impulse responses in a file of the SOFA standard, AES69. */
record SofaFile(double rate, List<Measurement> measurements) {
    private static final int MAX_DIRECTIONS = 50_000;
    private static final long MAX_VALUES = 1 << 26;
    private static final String HDF_SIGNATURE = "\u0089HDF\r\n\u001a\n";

    /** @throws IOException with the reason, if these are not responses that headphones can use */
    static SofaFile parse(byte[] bytes) throws IOException {
        String start =
                new String(bytes, 0, Math.min(bytes.length, HDF_SIGNATURE.length()), StandardCharsets.ISO_8859_1);
        if (!start.equals(HDF_SIGNATURE)) {
            throw new IOException("it is not a SOFA file, which starts with the signature of HDF5");
        }
        try (HdfFile file = HdfFile.fromBytes(bytes)) {
            return read(file);
        } catch (RuntimeException | StackOverflowError damaged) {
            throw new IOException("it is damaged or cut short (" + damaged.getMessage() + ")", damaged);
        }
    }

    private static SofaFile read(HdfFile file) throws IOException {
        String type = text(file.getAttribute("DataType"), "FIR");
        if (!type.startsWith("FIR")) {
            throw new IOException("its DataType is " + type
                    + ", and only impulse responses (FIR) can be used; convert it to SimpleFreeFieldHRIR");
        }
        int[] shape = dataset(file, "Data.IR").getDimensions();
        // The conventions of 2020 add a dimension for emitters, of which a head's responses have one.
        if (shape.length == 4 && shape[type.equals("FIRE") ? 2 : 3] == 1) {
            shape = new int[] {shape[0], shape[1], shape[2] * shape[3]};
        }
        if (shape.length != 3 || shape[1] != 2) {
            throw new IOException("its Data.IR has the shape " + Arrays.toString(shape)
                    + ", and headphones need directions, 2 ears, samples and at most one emitter");
        }
        if (shape[0] < 1 || shape[0] > MAX_DIRECTIONS || shape[2] < 1) {
            throw new IOException("it has " + shape[0] + " directions of " + shape[2] + " samples, and needs from 1 to "
                    + MAX_DIRECTIONS);
        }
        double rate = numbers(file, "Data.SamplingRate")[0];
        if (!SoundReader.Format.isRate(rate)) {
            throw new IOException("its Data.SamplingRate, " + rate + ", is not from 1 to 768 kHz");
        }
        double[] samples = numbers(file, "Data.IR");
        double[] delays = has(file, "Data.Delay") ? numbers(file, "Data.Delay") : new double[2];
        List<Vector3d> positions = relativePositions(file, shape[0]);
        List<Measurement> measurements = new ArrayList<>();
        for (int index : distinct(positions)) {
            int delay = delays.length == 2 * shape[0] ? 2 * index : 0;
            measurements.add(new Measurement(
                    positions.get(index).normalize(new Vector3d()),
                    response(samples, 2 * index, shape[2]),
                    response(samples, 2 * index + 1, shape[2]),
                    delays.length < 2 ? 0 : delays[delay + 1] - delays[delay]));
        }
        if (measurements.isEmpty()) {
            throw new IOException("every SourcePosition is at the listener, and has no direction");
        }
        return new SofaFile(rate, measurements);
    }

    /** Where each source is as the listener sees it: some sets turn the head, and leave the source. */
    private static List<Vector3d> relativePositions(HdfFile file, int count) throws IOException {
        List<Vector3d> sources = points(file, "SourcePosition", "SourcePosition", count, null);
        List<Vector3d> heads = points(file, "ListenerPosition", "ListenerPosition", count, new Vector3d());
        List<Vector3d> views = points(file, "ListenerView", "ListenerView", count, new Vector3d(1, 0, 0));
        List<Vector3d> ups = points(file, "ListenerUp", "ListenerView", count, new Vector3d(0, 0, 1));
        // Spherical positions are meant from the head, wherever a file says that it stands.
        boolean fromHead = isSpherical(dataset(file, "SourcePosition"));
        List<Vector3d> seen = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            Vector3d offset = sources.get(index).sub(fromHead ? new Vector3d() : heads.get(index), new Vector3d());
            Vector3d ahead = views.get(index).normalize(new Vector3d());
            Vector3d left = ups.get(index).cross(ahead, new Vector3d()).normalize();
            Vector3d up = ahead.cross(left, new Vector3d());
            seen.add(up.isFinite() ? new Vector3d(offset.dot(ahead), offset.dot(left), offset.dot(up)) : offset);
        }
        return seen;
    }

    /** Of several measurements in one direction, the farthest stays. */
    private static List<Integer> distinct(List<Vector3d> positions) {
        List<Integer> kept = new ArrayList<>();
        List<Vector3d> directions = new ArrayList<>();
        IntStream.range(0, positions.size())
                .boxed()
                .filter(index -> positions.get(index).length() > 1e-6)
                .sorted(Comparator.comparingLong(
                        index -> -Math.round(1000 * positions.get(index).length())))
                .forEachOrdered(index -> {
                    Vector3d direction = positions.get(index).normalize(new Vector3d());
                    for (Vector3d other : directions) {
                        if (other.dot(direction) > SphereMesh.SAME) {
                            return;
                        }
                    }
                    directions.add(direction);
                    kept.add(index);
                });
        return kept;
    }

    private static List<Vector3d> points(HdfFile file, String name, String typedBy, int count, @Nullable Vector3d usual)
            throws IOException {
        if (usual != null && !has(file, name)) {
            return Collections.nCopies(count, usual);
        }
        double[] values = numbers(file, name);
        if (values.length != 3 && values.length != 3 * count) {
            throw new IOException("its " + name + " has " + values.length + " numbers for " + count + " directions");
        }
        boolean typed = dataset(file, name).getAttribute("Type") != null || !has(file, typedBy);
        boolean spherical = isSpherical(dataset(file, typed ? name : typedBy));
        return IntStream.range(0, count)
                .map(index -> 3 * index % values.length)
                .mapToObj(at -> spherical
                        ? Directions.of(values[at], values[at + 1]).mul(values[at + 2])
                        : new Vector3d(values[at], values[at + 1], values[at + 2]))
                .toList();
    }

    private static boolean isSpherical(Dataset positions) {
        String usual = positions.getName().equals("SourcePosition") ? "spherical" : "cartesian";
        return text(positions.getAttribute("Type"), usual).equalsIgnoreCase("spherical");
    }

    private static float[] response(double[] samples, int row, int length) {
        float[] response = new float[length];
        for (int sample = 0; sample < length; sample++) {
            response[sample] = (float) samples[row * length + sample];
        }
        return response;
    }

    private static boolean has(HdfFile file, String name) {
        return file.getChildren().get(name) instanceof Dataset dataset && !dataset.isEmpty();
    }

    private static Dataset dataset(HdfFile file, String name) throws IOException {
        if (!has(file, name)) {
            throw new IOException("it has no " + name);
        }
        return file.getDatasetByPath(name);
    }

    private static double[] numbers(HdfFile file, String name) throws IOException {
        Dataset dataset = dataset(file, name);
        if (dataset.getSize() > MAX_VALUES) {
            throw new IOException("its " + name + " has more than " + MAX_VALUES + " numbers");
        }
        Object flat = dataset.getDataFlat();
        double[] values = flat instanceof double[] doubles
                ? doubles
                : IntStream.range(0, Array.getLength(flat))
                        .mapToDouble(at -> ((Number) Array.get(flat, at)).doubleValue())
                        .toArray();
        for (double value : values) {
            if (!(Math.abs(value) < 1e15)) {
                throw new IOException("its " + name + " holds " + value);
            }
        }
        return values;
    }

    private static String text(@Nullable Attribute attribute, String usual) {
        Object data = attribute == null || attribute.isEmpty() ? usual : attribute.getData();
        return (data instanceof String[] texts ? String.join("", texts) : String.valueOf(data)).trim();
    }
}
