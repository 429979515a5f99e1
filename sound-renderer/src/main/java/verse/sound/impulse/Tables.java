package verse.sound.impulse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.joml.Vector3dc;
import verse.Decimals;
import verse.Internal;
import verse.acoustics.Bands;
import verse.acoustics.response.Figure;
import verse.acoustics.response.Reading;
import verse.cli.Terminal;
import verse.formats.Frame;
import verse.formats.room.TableWriter;

/** Figures as text, for a terminal and for a spreadsheet. */
@Internal
public final class Tables {
    /** These come first, as they always have, and then Sabine's time. */
    private static final List<Figure> FIRST = List.of(Figure.T30, Figure.EDT, Figure.C80);

    private static final List<Figure> OTHERS =
            Stream.of(Figure.values()).filter(figure -> !FIRST.contains(figure)).toList();

    private Tables() {}

    public static String text(Result result) {
        String row = "%8s %8s %8s %8s %10s" + " %7s".repeat(OTHERS.size()) + "\n";
        StringBuilder text = new StringBuilder(
                row.formatted(cells("Band, Hz", Figure::title, "Sabine, s").toArray()));
        Bands sabine = result.pair().sabine();
        IntStream.range(0, Bands.COUNT)
                .forEach(band -> text.append(row.formatted(cells(
                                Bands.NAMES.get(band),
                                figure ->
                                        fixed(result.figures().get(figure, band).value(), figure.decimals),
                                fixed(sabine.get(band), 2))
                        .toArray())));
        text.append("STI ").append(fixed(result.figures().sti().value(), 2)).append('\n');
        result.blanks().forEach(line -> text.append(line).append('\n'));
        return text.toString();
    }

    /** One line for each pair, with the single numbers. */
    public static String overview(List<Result> results) {
        ToIntFunction<Function<Result, String>> width = name -> results.stream()
                .map(name)
                .mapToInt(each -> Terminal.safe(each).length())
                .reduce("Receiver".length(), Math::max);
        String row = "%-" + width.applyAsInt(result -> result.pair().source().name()) + "s %-"
                + width.applyAsInt(result -> result.pair().receiver().name()) + "s"
                + " %7s".repeat(Figure.values().length + 1) + "\n";
        return Stream.concat(Stream.of(overviewHeader()), results.stream().map(Tables::overviewRow))
                .map(cells -> row.formatted(cells.stream().map(Terminal::safe).toArray()))
                .collect(Collectors.joining());
    }

    public static String csv(List<Result> results) {
        StringBuilder text = new StringBuilder(line(
                cells("band_hz", figure -> figure.column, "sabine_s"), "sti", "source", "receiver", "blank_because"));
        for (Result result : results) {
            Bands sabine = result.pair().sabine();
            String sti = number(result.figures().sti().value());
            IntStream.range(0, Bands.COUNT)
                    .forEach(band -> text.append(line(
                            cells(
                                    Bands.NAMES.get(band).replace("k", "000"),
                                    figure -> number(
                                            result.figures().get(figure, band).value()),
                                    number(sabine.get(band))),
                            sti,
                            quoted(result.pair().source().name()),
                            quoted(result.pair().receiver().name()),
                            reasons(Stream.of(Figure.values())
                                    .map(figure -> Map.entry(
                                            figure.symbol, result.figures().get(figure, band)))))));
        }
        return text.toString();
    }

    /** Places are in the frame's own unit and axes. */
    public static String gridCsv(List<Grid> grids, Frame frame) {
        StringBuilder text = new StringBuilder(line(
                Stream.concat(
                        Stream.of("source", "x", "y", "z"),
                        GridPoint.FIGURES.stream().map(figure -> figure.column)),
                "sti",
                "blank_because"));
        for (Grid grid : grids) {
            for (GridPoint point : grid.points()) {
                Vector3dc own = frame.fromWorld(point.place());
                Stream<String> numbers = DoubleStream.concat(
                                DoubleStream.of(own.x(), own.y(), own.z()),
                                GridPoint.SYMBOLS.stream().mapToDouble(point::value))
                        .mapToObj(Tables::number);
                text.append(line(
                        Stream.concat(Stream.of(quoted(grid.source().name())), numbers),
                        reasons(point.readings().entrySet().stream())));
            }
        }
        return text.toString();
    }

    static List<String> overviewHeader() {
        return Stream.of(
                        Stream.of("Source", "Receiver"),
                        Stream.of(Figure.values()).map(Figure::title),
                        Stream.of(GridPoint.STI))
                .flatMap(some -> some)
                .toList();
    }

    static List<String> overviewRow(Result result) {
        return Stream.of(
                        Stream.of(
                                result.pair().source().name(),
                                result.pair().receiver().name()),
                        Stream.of(Figure.values())
                                .map(figure ->
                                        fixed(result.figures().mean(figure).value(), figure.decimals)),
                        Stream.of(fixed(result.figures().sti().value(), 2)))
                .flatMap(some -> some)
                .toList();
    }

    static String fixed(double value, int decimals) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%." + decimals + "f", value) : "-";
    }

    private static Stream<String> cells(String band, Function<Figure, String> ofFigure, String sabine) {
        return Stream.of(
                        Stream.of(band),
                        FIRST.stream().map(ofFigure),
                        Stream.of(sabine),
                        OTHERS.stream().map(ofFigure))
                .flatMap(some -> some);
    }

    /** It has no comma, so that a line can be split at those. */
    private static String reasons(Stream<Map.Entry<String, Reading>> readings) {
        return readings
                .filter(each -> each.getValue().isBlank())
                .collect(Collectors.groupingBy(
                        each -> each.getValue().reason(),
                        LinkedHashMap::new,
                        Collectors.mapping(Map.Entry::getKey, Collectors.joining(" "))))
                .entrySet()
                .stream()
                .map(each -> each.getValue() + ": " + each.getKey().replace(",", ""))
                .collect(Collectors.joining(". "));
    }

    private static String line(Stream<String> cells, String... more) {
        return Stream.concat(cells, Stream.of(more)).collect(Collectors.joining(",", "", "\n"));
    }

    private static String number(double value) {
        return Double.isFinite(value) ? Decimals.format(value, 3) : "";
    }

    private static String quoted(String name) {
        return CSVFormat.RFC4180.format(TableWriter.asText(Terminal.safe(name)));
    }
}
