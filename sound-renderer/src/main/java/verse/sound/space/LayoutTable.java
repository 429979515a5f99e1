package verse.sound.space;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.joml.Vector3d;
import verse.Decimals;
import verse.sound.dsp.Audio;

/** Reads a layout with a line for each channel, as it is typed or as a spreadsheet saves it. */
final class LayoutTable {
    private static final Pattern SILENT = Pattern.compile("[-–—]");
    private static final Pattern SUBWOOFER = Pattern.compile("(?i)(lfe|sub|subwoofer) ?\\d?");

    /** What a column holds, with the titles that say so. */
    private enum Column {
        AZIMUTH("az|azi|azim|azimuth?|phi|angle"),
        ELEVATION("el|ele|elev|elevation|theta"),
        DISTANCE("r|radius|d|dist|distance"),
        X("x"),
        Y("y"),
        Z("z"),
        CHANNEL("ch|chan|channel|out|output|n|no|nr|number|id|index|speaker|loudspeaker"),
        GAIN("gain"),
        OTHER(".*");

        private final String titles;

        Column(String titles) {
            this.titles = "(?i)(" + titles + ")([ _.(\\[].*)?";
        }

        static Column titled(String title) {
            return Stream.of(values())
                    .filter(column -> title.matches(column.titles))
                    .findFirst()
                    .orElse(OTHER);
        }
    }

    private record Row(int line, String text, List<String> cells) {
        boolean startsWithWord() {
            return Character.isLetter(cells.get(0).charAt(0))
                    && !SUBWOOFER.matcher(cells.get(0)).matches();
        }

        boolean isUnits() {
            return cells.stream().noneMatch(Decimals::isNumber)
                    && cells.stream().noneMatch(SUBWOOFER.asMatchPredicate())
                    && cells.stream()
                            .anyMatch(cell -> cell.matches("(?i)\\W*(deg|degrees?|rad|radians|m|cm|mm|ft|db)\\W*"));
        }

        boolean isHeader() {
            List<Column> columns = cells.stream().map(Column::titled).toList();
            return cells.stream().noneMatch(Decimals::isNumber)
                    && (columns.contains(Column.AZIMUTH) || columns.containsAll(List.of(Column.X, Column.Y)));
        }
    }

    private final Layout layout = new Layout();
    private List<Row> rows;
    private List<Column> columns = List.of(Column.AZIMUTH, Column.ELEVATION, Column.DISTANCE);
    private List<String> titles = List.of();
    private int firstChannel = 1;

    private LayoutTable(List<Row> rows) {
        this.rows = rows;
    }

    static Layout read(String text) {
        List<Row> rows = new ArrayList<>();
        int number = 0;
        for (String whole : text.lines().toList()) {
            number++;
            // A header may call its first column "#".
            String line = whole.replaceFirst("^#(?=[,;\t]\\p{L})", rows.isEmpty() ? "no" : "#")
                    .replaceFirst("(?s)#.*", "")
                    .replaceAll("[°\u001a]", "")
                    .strip();
            List<String> cells = cells(line);
            if (!cells.isEmpty()) {
                rows.add(new Row(number, line, cells));
            }
        }
        LayoutTable table = new LayoutTable(rows);
        if (!table.findHeader()) {
            table.guessColumns();
        }
        table.addRows();
        return table.layout;
    }

    /** Where blanks or semicolons part the cells, a comma inside one is a decimal comma. */
    private static List<String> cells(String line) {
        String plain = line.replaceAll("\\h+", " ").strip();
        boolean hasWords = Pattern.compile("\\p{L}{2}").matcher(line).find();
        Stream<String> cells;
        if (line.contains("\"") || (hasWords && line.matches(".*([;\t]|\\p{L}[)\\]]?,|,\\p{L}).*"))) {
            char delimiter = line.contains(";") ? ';' : line.contains("\t") ? '\t' : ',';
            CSVFormat format = CSVFormat.DEFAULT
                    .builder()
                    .setDelimiter(delimiter)
                    .setIgnoreSurroundingSpaces(true)
                    .setLenientEof(true)
                    .setTrailingData(true)
                    .get();
            try (CSVParser parser = CSVParser.parse(line, format)) {
                cells = parser.getRecords().stream().flatMap(CSVRecord::stream);
            } catch (IOException impossible) {
                throw new UncheckedIOException(impossible);
            }
        } else {
            cells = Pattern.compile(plain.contains(" ") || plain.contains(";") ? " ?[;,] | ?;| " : ",")
                    .splitAsStream(plain);
        }
        List<String> all = new ArrayList<>(cells.map(String::strip).toList());
        while (!all.isEmpty() && all.get(all.size() - 1).isEmpty()) {
            all.remove(all.size() - 1);
        }
        return all.stream().map(cell -> cell.isEmpty() ? "?" : cell).toList();
    }

    private boolean findHeader() {
        int at = IntStream.range(0, rows.size())
                .filter(index -> rows.get(index).isHeader())
                .findFirst()
                .orElse(-1);
        if (at < 0 || !rows.subList(0, at).stream().allMatch(Row::startsWithWord)) {
            return false;
        }
        titles = new ArrayList<>(rows.get(at).cells());
        // Between blanks, a unit looks like a column of its own.
        titles.removeIf(title -> title.matches("[(\\[].*"));
        columns = titles.stream().map(Column::titled).toList();
        rows = rows.subList(at + 1, rows.size());
        if (!rows.isEmpty() && rows.get(0).isUnits()) {
            List<String> units = rows.get(0).cells();
            IntStream.range(0, Math.min(units.size(), titles.size()))
                    .forEach(column -> titles.set(column, titles.get(column) + " " + units.get(column)));
            rows = rows.subList(1, rows.size());
        }
        IntStream.range(0, columns.size())
                .filter(column -> columns.get(column) == Column.OTHER
                        && !titles.get(column).matches("(?i)(name|label|\\?)( .*)?"))
                .forEach(column -> layout.notes.add("left out: the column '" + titles.get(column) + "'"));
        if (!columns.contains(Column.AZIMUTH)) {
            layout.notes.add("x is taken to be ahead, y to the left and z up");
        }
        firstChannel = rows.stream().anyMatch(row -> cell(row, Column.CHANNEL).equals("0")) ? 0 : 1;
        return true;
    }

    private void guessColumns() {
        int titled = (int) rows.stream().takeWhile(Row::startsWithWord).count();

        if (rows.stream()
                                .filter(Row::startsWithWord)
                                .filter(row -> row.cells().size() > 1)
                                .count()
                        > 1
                && rows.stream()
                        .allMatch(row -> Character.isLetter(row.cells().get(0).charAt(0)))) {
            columns = List.of(Column.OTHER, Column.AZIMUTH, Column.ELEVATION, Column.DISTANCE);
            return;
        }
        if (titled < rows.size()) {
            rows.subList(0, titled).forEach(row -> layout.notes.add("line " + row.line() + " is taken for a title"));
            rows = rows.subList(titled, rows.size());
        }
        List<Row> numeric = rows.stream()
                .filter(row -> Decimals.isNumber(row.cells().get(0)))
                .toList();
        if (isNumbered(0) || isNumbered(1)) {
            columns = List.of(Column.OTHER, Column.AZIMUTH, Column.ELEVATION, Column.DISTANCE);
            layout.notes.add(
                    "the first column is taken for the channels' numbers; if it holds azimuths, add the header Azimuth,Elevation");
        } else if (numeric.stream().allMatch(row -> row.text().matches("[-+−]?\\d+(,[05])?"))
                && numeric.stream().anyMatch(row -> row.text().endsWith(",5"))) {
            rows = rows.stream()
                    .map(row -> numeric.contains(row) ? new Row(row.line(), row.text(), List.of(row.text())) : row)
                    .toList();
            layout.notes.add(
                    "the commas are taken for decimal commas; if they part azimuth and elevation, put a blank after each");
        }
    }

    private boolean isNumbered(int first) {
        return rows.size() > 1
                && IntStream.range(0, rows.size())
                        .allMatch(index -> rows.get(index).cells().size() > 1
                                && rows.get(index).cells().get(0).equals(String.valueOf(first + index)));
    }

    private void addRows() {
        for (Row row : rows) {
            try {
                add(row);
            } catch (IllegalArgumentException wrong) {
                throw new IllegalArgumentException("line " + row.line() + ": " + wrong.getMessage(), wrong);
            }
        }
    }

    private void add(Row row) {
        String number = cell(row, Column.CHANNEL);
        int channel = number.matches("\\d{1,6}") ? Integer.parseInt(number) - firstChannel : layout.channels;
        String place = cell(row, columns.contains(Column.AZIMUTH) ? Column.AZIMUTH : Column.X);
        if (row.cells().stream().anyMatch(SUBWOOFER.asMatchPredicate())) {
            layout.addSubwoofer(channel);
        } else if (SILENT.matcher(place.isEmpty() ? row.cells().get(0) : place).matches()) {
            layout.take(channel);
        } else if (row.cells().size() > columns.size()) {
            row.cells().subList(columns.size(), row.cells().size()).forEach(Decimals::parse);
            throw new IllegalArgumentException(
                    "expected " + (titles.isEmpty() ? "azimuth, elevation and distance" : String.join(", ", titles))
                            + ", not " + row.cells().size() + " numbers");
        } else if (columns.contains(Column.AZIMUTH)) {
            double metres = cell(row, Column.DISTANCE).isEmpty() ? 0 : Layout.distance(value(row, Column.DISTANCE));
            layout.add(new Speaker(
                    channel,
                    Decimals.parse(place) * unit(Column.AZIMUTH),
                    value(row, Column.ELEVATION),
                    metres,
                    gain(row)));
        } else {
            Vector3d point = new Vector3d(value(row, Column.X), value(row, Column.Y), value(row, Column.Z));
            layout.add(new Speaker(
                    channel,
                    Directions.azimuth(point),
                    Directions.elevation(point),
                    Layout.distance(point.length()),
                    gain(row)));
        }
    }

    private double gain(Row row) {
        return cell(row, Column.GAIN).isEmpty()
                ? 1
                : title(Column.GAIN).contains("db")
                        ? Audio.amplitude(value(row, Column.GAIN))
                        : value(row, Column.GAIN);
    }

    private double value(Row row, Column column) {
        return cell(row, column).isEmpty() ? 0 : Decimals.parse(cell(row, column)) * unit(column);
    }

    /** What makes degrees or metres of a column's numbers. */
    private double unit(Column column) {
        return switch (title(column).replaceFirst("^\\p{L}+\\P{L}*(in )?(\\p{L}*).*", "$2")) {
            case "rad", "radians" -> Math.toDegrees(1);
            case "cm" -> 0.01;
            case "mm" -> 0.001;
            case "ft" -> 0.3048;
            default -> 1;
        };
    }

    private String title(Column column) {
        return titles.isEmpty() ? "" : titles.get(columns.indexOf(column)).toLowerCase(Locale.ROOT);
    }

    private String cell(Row row, Column column) {
        int at = columns.indexOf(column);
        return at < 0 || at >= row.cells().size() || row.cells().get(at).equals("?")
                ? ""
                : row.cells().get(at);
    }
}
