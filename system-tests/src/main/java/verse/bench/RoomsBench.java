package verse.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** The built jar on the round robins' rooms: how near it comes to their measurements, and how long it takes. */
final class RoomsBench implements AutoCloseable {
    private static final List<String> FIGURES = List.of("t30_s", "edt_s", "c80_db", "g_db");
    private static final List<String> MIDDLE_BANDS = List.of("500", "1000");
    private static final int SEEDS = 6;
    /** It gives about 500 points in the concert hall. */
    private static final String SPACING = "1.4";

    private final Path rooms;
    private final Path folder = Files.createTempDirectory("rooms");

    RoomsBench(Path rooms) throws IOException {
        this.rooms = rooms;
    }

    void measured() throws IOException, InterruptedException {
        Map<String, List<CSVRecord>> ofRoom = table(rooms.resolve("measured.tsv"), '\t').stream()
                .collect(Collectors.groupingBy(row -> row.get("room"), LinkedHashMap::new, Collectors.toList()));
        DoubleSummaryStatistics all = new DoubleSummaryStatistics();
        for (Map.Entry<String, List<CSVRecord>> room : ofRoom.entrySet()) {
            run(room.getKey(), "-source=S*", "-listener=R*");
            List<CSVRecord> simulated = table(folder.resolve("out.csv"), ',');
            double[] errors = FIGURES.stream()
                    .mapToDouble(figure -> meanError(figure, simulated, room.getValue()))
                    .toArray();
            DoubleStream.of(errors).forEach(all);
            Bench.report(
                    "%s: T30 %.2f, EDT %.2f, C80 %.2f, G %.2f JND",
                    room.getKey(), errors[0], errors[1], errors[2], errors[3]);
        }
        Bench.report("the mean of those %d errors is %.2f JND", all.getCount(), all.getAverage());
    }

    void pair() throws IOException, InterruptedException {
        List<Double> seconds = new ArrayList<>();
        List<List<CSVRecord>> results = new ArrayList<>();
        for (int seed = 1; seed <= SEEDS; seed++) {
            seconds.add(run("elmia", "-source=S1", "-listener=R5", "-seed=" + seed));
            results.add(table(folder.resolve("out.csv"), ','));
        }
        Bench.report(
                "one pair in elmia, whole process: %.1f s (median), %.1f s (worst of %d)",
                Bench.percentile(seconds, 0.5), Bench.percentile(seconds, 1), SEEDS);
        for (String figure : FIGURES) {
            DoubleSummaryStatistics between = IntStream.range(0, SEEDS)
                    .boxed()
                    .flatMapToDouble(one -> IntStream.range(0, one)
                            .mapToDouble(other -> meanError(figure, results.get(one), results.get(other))))
                    .summaryStatistics();
            Bench.report(
                    "  %s differs between two seeds by %.2f JND (mean), %.2f (worst)",
                    figure, between.getAverage(), between.getMax());
        }
    }

    void grid() throws IOException, InterruptedException {
        double seconds = run("elmia", "-source=S1", "-grid=" + SPACING);
        Bench.report(
                "a grid of %d receivers in elmia, whole process: %.1f s",
                table(folder.resolve("out-grid.csv"), ',').size(), seconds);
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
        }
        Files.delete(folder);
    }

    /** Over the reference's pairs. A just-noticeable difference is 5% of a time, or 1 dB. */
    private static double meanError(String figure, List<CSVRecord> results, List<CSVRecord> reference) {
        Map<List<String>, Double> ours = middleBands(figure, results);
        return middleBands(figure, reference).entrySet().stream()
                .mapToDouble(pair -> {
                    double difference = Math.abs(requireNonNull(ours.get(pair.getKey())) - pair.getValue());
                    return figure.endsWith("_s") ? difference / (0.05 * pair.getValue()) : difference;
                })
                .average()
                .orElseThrow();
    }

    private static Map<List<String>, Double> middleBands(String figure, List<CSVRecord> rows) {
        return rows.stream()
                .filter(row -> MIDDLE_BANDS.contains(row.get("band_hz")))
                .collect(Collectors.groupingBy(
                        row -> List.of(row.get("source"), row.get("receiver")),
                        Collectors.averagingDouble(row -> Double.parseDouble(row.get(figure)))));
    }

    private double run(String room, String... options) throws IOException, InterruptedException {
        ProcessBuilder command = Bench.tool(
                "sound-renderer", "-room=" + rooms.resolve(room + ".vml"), "-impulse=" + folder.resolve("out.wav"));
        Path log = folder.resolve("log");
        command.command(Stream.concat(command.command().stream(), Stream.of(options))
                        .toList())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        long startNs = System.nanoTime();
        if (command.start().waitFor() != 0) {
            throw new IOException(Files.readString(log).strip());
        }
        return Bench.secondsSince(startNs);
    }

    private static List<CSVRecord> table(Path file, char delimiter) throws IOException {
        try (CSVParser parser = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setHeader()
                .get()
                .parse(Files.newBufferedReader(file))) {
            return parser.getRecords();
        }
    }
}
