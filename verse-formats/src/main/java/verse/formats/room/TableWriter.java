package verse.formats.room;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.text.DecimalFormatSymbols;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import verse.Decimals;
import verse.Internal;
import verse.scene.Conventions;
import verse.scene.Node;

/** Writes a room's materials as a table for the user to complete. What took the default is left blank. */
@Internal
public final class TableWriter {
    static final int OCTAVE_OF_4_KHZ = 7;

    private static final List<String> HERTZ =
            List.of("31.5", "63", "125", "250", "500", "1000", "2000", "4000", "8000", "16000");

    /** A spreadsheet would run such a cell as a formula, so it gets an apostrophe. */
    private static final Pattern FORMULA = Pattern.compile("(?s)'*[-=+@\\t\\r].*");

    private TableWriter() {}

    /** It has the decimal mark and the delimiter that spreadsheets expect in a locale, and the mark by which they know UTF-8. */
    public static byte[] csv(RoomSurvey room, Locale locale) throws IOException {
        char mark = DecimalFormatSymbols.getInstance(locale).getDecimalSeparator() == ',' ? ',' : '.';
        boolean wide = room.entries().stream()
                .anyMatch(entry -> entry.found().absorption().shortest().size() == Absorption.OCTAVES);
        int first = wide ? 0 : Absorption.OCTAVE_OF_125_HZ;
        int end = Absorption.OCTAVES - (wide ? 0 : 1);
        StringWriter text = new StringWriter().append('\ufeff');
        try (CSVPrinter out = new CSVPrinter(
                text,
                CSVFormat.DEFAULT
                        .builder()
                        .setDelimiter(mark == ',' ? ';' : ',')
                        .get())) {
            out.printRecord(Stream.of(
                            List.of("material", "area m2", "preset"),
                            HERTZ.subList(first, end),
                            List.of("scattering", "from"))
                    .flatMap(List::stream)
                    .map(title -> title.replace('.', mark))
                    .toList());
            Set<String> written = new HashSet<>();
            for (RoomSurvey.Entry entry : room.entries()) {
                Absorptions.Found found = entry.found();
                // A second row with this name would contradict the first.
                boolean isFirst = written.add(entry.name());
                boolean hasNumbers = isFirst && found.preset().isEmpty() && found.kind() != Absorptions.Kind.DEFAULT;
                out.print(asText(entry.name()));
                out.print(Decimals.format(entry.squareMetres(), 2).replace('.', mark));
                out.print(isFirst ? found.preset() : "");
                for (double share : found.absorption().octaves().subList(first, end)) {
                    out.print(hasNumbers ? Decimals.format(share, 6).replace('.', mark) : "");
                }
                out.print(isFirst ? scattering(found.owner()).replace('.', mark) : "");
                out.print(found.origin());
                out.println();
            }
        }
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }

    /** A cell that a spreadsheet shows, and does not run. */
    public static String asText(String cell) {
        return FORMULA.matcher(cell).matches() ? "'" + cell : cell;
    }

    static String unguarded(String cell) {
        return cell.startsWith("'") && FORMULA.matcher(cell).matches() ? cell.substring(1) : cell;
    }

    private static String scattering(Node node) {
        try {
            return Conventions.SCATTERING
                    .of(node)
                    .map(value -> Absorption.ofCoefficients(value, "scattering")
                            .toTag()
                            .value())
                    .orElse("");
        } catch (IllegalArgumentException unusable) {
            return "";
        }
    }
}
