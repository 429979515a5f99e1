package verse.formats.room;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import verse.Decimals;

/**
 * What the columns of a material table mean.
 *
 * @param absorption the octave of each column of absorption; {@link #ALL} for one that has no frequency
 */
record TableHeader(
        List<String> cells,
        Map<Integer, Integer> absorption,
        Map<Integer, Integer> scattering,
        Map<Integer, Integer> loss,
        int preset) {
    static final int ALL = -1;

    /** The nominal frequencies of ISO 266, from the third below 31.5 Hz. */
    private static final List<Double> THIRDS = DoubleStream.of(
                    25, 31.5, 40, 50, 63, 80, 100, 125, 160, 200, 250, 315, 400, 500, 630, 800, 1000, 1250, 1600, 2000,
                    2500, 3150, 4000, 5000, 6300, 8000, 10_000, 12_500, 16_000, 20_000)
            .boxed()
            .toList();

    private static final Pattern COLUMN = Pattern.compile(
            "(?:(s|scat\\w*?)|(a|\u03b1|alpha|abs\\w*?))?(?:coefficients?)?(?:at|@)?(?:(\\d[\\d.,]*(?:e\\+?\\d)?\\d?)(k?)(?:hz)?)?");
    private static final Pattern LOSS = Pattern.compile("(?:tl|transmissionloss)(?:db)?(.*?)(?:db)?");
    private static final Pattern NAME = Pattern.compile("(material\\w*|layer|surface)?(name)?");

    static TableHeader of(List<String> cells) {
        Map<Integer, Integer> absorption = new TreeMap<>();
        Map<Integer, Integer> scattering = new TreeMap<>();
        Map<Integer, Integer> loss = new TreeMap<>();
        int preset = -1;
        for (int column = 0; column < cells.size(); column++) {
            String cell = bare(cells.get(column));
            Matcher ofLoss = LOSS.matcher(cell);
            boolean isLoss = ofLoss.matches();
            Matcher parts = COLUMN.matcher(isLoss ? ofLoss.group(1) : cell);
            if (cell.equals("preset")) {
                preset = column;
            } else if (parts.matches()) {
                int third = parts.group(3) == null
                        ? -1
                        : third(parts.group(3), !parts.group(4).isEmpty());
                if (third >= 0
                        || (isLoss && ofLoss.group(1).isEmpty())
                        || (parts.group(3) == null && cell.matches("scattering.*|absorption.*|alpha|\u03b1"))) {
                    (isLoss ? loss : parts.group(1) == null ? absorption : scattering)
                            .put(column, third < 0 ? ALL : third / 3);
                }
            }
        }
        // Beside columns for each frequency, one for all is only their mean.
        for (Map<Integer, Integer> columns : List.of(absorption, scattering, loss)) {
            if (columns.values().stream().anyMatch(octave -> octave != ALL)) {
                columns.values().removeIf(octave -> octave == ALL);
            }
        }
        return new TableHeader(cells, absorption, scattering, loss, preset);
    }

    int knownColumns() {
        return absorption.size() + scattering.size() + loss.size() + (preset < 0 ? 0 : 1);
    }

    /** The column that is called so, or else the first other one that is more than a numbering of the rows. */
    int nameColumn(List<List<String>> rows) {
        List<Integer> others = IntStream.range(0, cells.size())
                .filter(column -> column != preset
                        && !absorption.containsKey(column)
                        && !scattering.containsKey(column)
                        && !loss.containsKey(column))
                .boxed()
                .toList();
        Predicate<Integer> hasWords = column -> rows.stream()
                .anyMatch(row ->
                        column < row.size() && !row.get(column).isEmpty() && !Decimals.isNumber(row.get(column)));
        return others.stream()
                .filter(column -> !bare(cells.get(column)).isEmpty()
                        && NAME.matcher(bare(cells.get(column))).matches())
                .findFirst()
                .or(() -> others.stream().filter(hasWords).findFirst())
                .or(() -> others.stream().findFirst())
                .orElse(-1);
    }

    /** The titles of columns that have no meaning, though they hold what could be coefficients. */
    List<String> unused(int names, List<List<String>> rows) {
        return IntStream.range(0, cells.size())
                .filter(column -> column != names
                        && !absorption.containsKey(column)
                        && !scattering.containsKey(column)
                        && !loss.containsKey(column)
                        && !bare(cells.get(column)).startsWith("area"))
                .filter(column -> rows.stream()
                        .anyMatch(row -> column < row.size() && row.get(column).matches("0?[.,]\\d+|[\\d.,]+ ?%")))
                .mapToObj(cells::get)
                .toList();
    }

    private static String bare(String cell) {
        return MaterialTable.folded(cell).replaceAll("[ ()\\[\\]%'\u2019:#-]", "");
    }

    /** A mark before three digits may part thousands. No frequency is a band in both readings. */
    private static int third(String digits, boolean kilo) {
        return Stream.of(digits, digits.replaceFirst("[.,](?=\\d{3}(\\D|$))", ""))
                .filter(Decimals::isNumber)
                .map(number -> Math.rint(Decimals.parse(number) * (kilo ? 10_000 : 10)) / 10)
                .mapToInt(hertz -> THIRDS.indexOf(hertz == 31 || hertz == 32 ? 31.5 : hertz))
                .max()
                .orElse(-1);
    }
}
