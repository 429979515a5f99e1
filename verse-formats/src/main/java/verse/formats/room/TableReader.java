package verse.formats.room;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import verse.Decimals;
import verse.FileSupport;
import verse.PlainText;
import verse.cli.Terminal;
import verse.wire.TagValue;

/** Reads a material table. The delimiter and the header are those that give the most columns with a meaning. */
final class TableReader {
    private static final int MAX_MEGABYTES = 4;
    private static final int MAX_TITLE_ROWS = 100;

    /** A reverberation chamber measures over 1 for thick absorbers, by their edges. Beyond this it is a mistake. */
    private static final double MAX_MEASURED = 1.3;

    private record Line(long number, List<String> cells) {
        String cell(int column) {
            return column >= 0 && column < cells.size() ? cells.get(column) : "";
        }
    }

    private final Path file;
    private final Consumer<String> warnings;
    private TableHeader header = TableHeader.of(List.of());
    private List<Line> body = List.of();

    TableReader(Path file, Consumer<String> warnings) {
        this.file = file;
        this.warnings = warnings;
    }

    List<MaterialTable.Row> rows() throws IOException {
        findHeader(text());
        if (header.absorption().isEmpty() && header.preset() < 0) {
            throw new IOException(
                    file
                            + " has no header with frequencies or 'preset'; start it as in: material,125,250,500,1000,2000,4000");
        }
        int names = header.nameColumn(body.stream().map(Line::cells).toList());
        if (names < 0) {
            throw new IOException(file + " has no column for the names of materials");
        }
        List<String> unused =
                header.unused(names, body.stream().map(Line::cells).toList());
        if (!unused.isEmpty()) {
            warnings.accept(file + ": the columns " + Terminal.some(unused)
                    + " are not used, as they are no octave or third-octave band");
        }
        Map<String, MaterialTable.Row> rows = new LinkedHashMap<>();
        for (Line line : body) {
            try {
                MaterialTable.Row row = row(line, names);
                MaterialTable.Row twin = row == null ? null : rows.putIfAbsent(row.name(), row);
                if (row != null
                        && twin != null
                        && !twin.equals(new MaterialTable.Row(
                                twin.line(),
                                row.name(),
                                row.absorption(),
                                row.preset(),
                                row.scattering(),
                                row.lossDb()))) {
                    throw new IllegalArgumentException(
                            "'" + row.name() + "' has other values in line " + twin.line() + "; remove one of them");
                }
            } catch (IllegalArgumentException wrong) {
                throw new IOException(file + ", line " + line.number + ": " + wrong.getMessage(), wrong);
            }
        }
        if (rows.isEmpty()) {
            warnings.accept(file + " has no row that is filled in");
        }
        return List.copyOf(rows.values());
    }

    private String text() throws IOException {
        byte[] bytes;
        try {
            bytes = FileSupport.readAtMost(file, MAX_MEGABYTES);
        } catch (IOException unreadable) {
            throw new IOException("cannot read " + file + ": " + FileSupport.reason(unreadable), unreadable);
        }
        String text = PlainText.decode(bytes);
        if (text.startsWith("PK\u0003") || text.startsWith("\u00d0\u00cf\u0011")) {
            throw new IOException(file + " is a spreadsheet's own file; save it as CSV");
        }
        // Windows has quotes and dashes where Latin-1 has control characters.
        boolean isWindows = text.chars().anyMatch(each -> each >= 0x80 && each < 0xa0)
                && text.chars().allMatch(each -> each <= 0xff);
        return isWindows
                ? new String(text.getBytes(StandardCharsets.ISO_8859_1), Charset.forName("windows-1252"))
                : text;
    }

    private void findHeader(String text) throws IOException {
        for (char delimiter : ";\t,|".toCharArray()) {
            List<Line> lines = lines(text, delimiter);
            for (int at = 0; at < Math.min(MAX_TITLE_ROWS, lines.size()); at++) {
                TableHeader candidate = TableHeader.of(lines.get(at).cells);
                if (candidate.knownColumns() > header.knownColumns()) {
                    header = candidate;
                    body = lines.subList(at + 1, lines.size());
                }
            }
        }
    }

    private static List<Line> lines(String text, char delimiter) throws IOException {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .setLenientEof(true)
                .setTrailingData(true)
                .get();
        List<Line> lines = new ArrayList<>();
        try (CSVParser parser = format.parse(new StringReader(text))) {
            long number = 1;
            for (CSVRecord record : parser) {
                lines.add(new Line(
                        number,
                        record.stream()
                                .map(cell -> cell.replaceAll(
                                        "^[\\h\\v\\p{Cf}\\p{Cc}]++|(?<![\\h\\v\\p{Cf}\\p{Cc}])[\\h\\v\\p{Cf}\\p{Cc}]++$",
                                        ""))
                                .toList()));
                number = parser.getCurrentLineNumber() + 1;
            }
        }
        return lines;
    }

    private MaterialTable.@Nullable Row row(Line line, int names) {
        String name = TableWriter.unguarded(line.cell(names));
        boolean hasNumbers = header.absorption().keySet().stream()
                .anyMatch(column -> line.cell(column).matches(".*\\d.*"));
        if (line.cells.equals(header.cells())
                || name.matches("(?i)(grand |sub)?totals?:?|sum:?")
                || ((name.isEmpty() || name.startsWith("#"))
                        && !hasNumbers
                        && !Preset.exists(line.cell(header.preset())))) {
            return null;
        }
        if (IntStream.range(header.cells().size(), line.cells.size())
                .anyMatch(column -> !line.cell(column).isEmpty())) {
            throw new IllegalArgumentException(
                    "it has more cells than the header; with decimal commas, part the cells by semicolons or put them in quotes");
        }
        Absorption absorption = coefficients(line, header.absorption(), "absorption");
        Absorption scattering = coefficients(line, header.scattering(), "scattering");
        Absorption lossDb = coefficients(line, header.loss(), Absorption.LOSS);
        String preset = isBlank(line.cell(header.preset())) ? "" : line.cell(header.preset());
        if (!preset.isEmpty()) {
            Absorption ofPreset = Absorption.ofPreset(new TagValue.Text(preset));
            if (absorption != null && !absorption.equals(ofPreset)) {
                warnings.accept(file + ", line " + line.number + ": '" + name
                        + "' has both numbers and a preset; the numbers are used");
            }
            preset = absorption == null ? preset.toLowerCase(Locale.ROOT) : "";
            absorption = absorption == null ? ofPreset : absorption;
        }
        if (absorption == null && scattering == null && lossDb == null) {
            return null;
        }
        if (name.isEmpty()) {
            throw new IllegalArgumentException("it has values, and no name");
        }
        return new MaterialTable.Row(line.number, name, absorption, preset, scattering, lossDb);
    }

    /** Thirds are averaged into their octave. An octave with no value lies between its neighbours, or repeats the last. */
    private static double lossDb(String cell) {
        return Absorption.ofCoefficients(
                        new TagValue.Real(Decimals.parse(cell.replaceFirst("(?i)\\h*dB$", ""))), Absorption.LOSS)
                .octaves()
                .get(0);
    }

    private @Nullable Absorption coefficients(Line line, Map<Integer, Integer> columns, String subject) {
        NavigableMap<Integer, DoubleSummaryStatistics> octaves = new TreeMap<>();
        for (Map.Entry<Integer, Integer> column : columns.entrySet()) {
            String cell = line.cell(column.getKey());
            if (column.getValue() == TableHeader.ALL && cell.matches("[^%]*\\d[ ;]+\\d[^%]*")) {
                return Absorption.ofCoefficients(new TagValue.Text(cell), subject);
            }
            if (!isBlank(cell)) {
                octaves.computeIfAbsent(column.getValue(), any -> new DoubleSummaryStatistics())
                        .accept(subject.equals(Absorption.LOSS) ? lossDb(cell) : share(line, column.getKey(), subject));
            }
        }
        if (octaves.isEmpty()) {
            return null;
        }
        int first = Math.max(Absorption.OCTAVE_OF_125_HZ, Collections.min(columns.values()));
        if (octaves.size() <= octaves.lastKey() - octaves.firstKey()
                || octaves.firstKey() > first
                || octaves.lastKey() < Math.min(TableWriter.OCTAVE_OF_4_KHZ, Collections.max(columns.values()))) {
            warnings.accept(file + ", line " + line.number + ": some octaves have no " + subject
                    + ", and take that of their neighbours");
        }
        return new Absorption(
                IntStream.range(0, Absorption.OCTAVES)
                        .mapToObj(octave -> {
                            int below = Objects.requireNonNullElse(octaves.floorKey(octave), octaves.firstKey());
                            int above = Objects.requireNonNullElse(octaves.ceilingKey(octave), octaves.lastKey());
                            double low = requireNonNull(octaves.get(below)).getAverage();
                            return below == above
                                    ? low
                                    : low
                                            + (requireNonNull(octaves.get(above))
                                                                    .getAverage()
                                                            - low)
                                                    * (octave - below)
                                                    / (above - below);
                        })
                        .toList(),
                true);
    }

    private double share(Line line, int column, String subject) {
        String cell = line.cell(column);
        String title = header.cells().get(column);
        String number = cell.replaceAll("^'|^=\"|\"$|\\h?%$", "");
        if (!Decimals.isNumber(number)) {
            throw new IllegalArgumentException("'" + cell + "' under '" + title + "' is not a number");
        }
        double share = Decimals.parse(number) / (cell.endsWith("%") || title.contains("%") ? 100 : 1);
        if (share < 0 || share > MAX_MEASURED) {
            throw new IllegalArgumentException(subject + " is from 0 to 1, and '" + cell + "' under '" + title
                    + "' is not; write a percentage with its % sign");
        }
        if (share > 1) {
            warnings.accept(file + ", line " + line.number + ": '" + cell + "' under '" + title + "' is taken as 1");
        }
        return Math.min(1, share);
    }

    private static boolean isBlank(String cell) {
        return cell.matches("(?i)[-\u2013\u2014]?|#?n/?a|null|nan");
    }
}
