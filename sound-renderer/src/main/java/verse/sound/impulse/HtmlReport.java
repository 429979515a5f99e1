package verse.sound.impulse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3dc;
import verse.Decimals;
import verse.Internal;
import verse.acoustics.AcousticScene;
import verse.acoustics.Bands;
import verse.acoustics.response.Figure;
import verse.cli.Terminal;
import verse.formats.Frame;
import verse.formats.room.Absorptions;
import verse.formats.room.RoomSurvey;
import verse.scene.Bounds;
import verse.sound.world.Emitter;
import verse.sound.world.Listener;
import verse.sound.world.SceneSnapshot;

/** All of a measurement as one page, which has no script and needs no other file. */
@Internal
public final class HtmlReport {
    /** What was simulated. The conditions are a sentence. */
    public record Subject(
            String name,
            String conditions,
            SceneSnapshot snapshot,
            AcousticScene scene,
            RoomSurvey survey,
            Frame frame) {}

    private static final String STYLE = """
            body { font: 15px/1.45 sans-serif; max-width: 980px; margin: 2em auto; padding: 0 1em; color: #1a1a1a; background: white }
            table { border-collapse: collapse; margin: 0.8em 0; font-variant-numeric: tabular-nums }
            th, td { padding: 0.2em 0.6em; text-align: right; border-bottom: 1px solid #ddd; overflow-wrap: anywhere }
            th:first-child, td:first-child { text-align: left }
            svg { max-width: 100%; height: auto }
            h2 { margin-top: 1.6em; break-after: avoid }
            figure { display: inline-block; margin: 0.5em; break-inside: avoid }
            figcaption { font-weight: bold }
            """;
    private static final int FIRST_BAND = 2;
    private static final int LAST_BAND = 7;

    private final StringBuilder html = new StringBuilder();
    private final Subject subject;

    private HtmlReport(Subject subject) {
        this.subject = subject;
    }

    public static String of(Subject subject, List<String> warnings, List<Result> results, List<Grid> grids) {
        HtmlReport report = new HtmlReport(subject);
        report.html.append(
                "<!DOCTYPE html>\n<html lang='en'><head><meta charset='utf-8'><meta name='viewport' content='width=device-width'>\n");
        report.element("title", "Acoustics of " + subject.name);
        report.html.append("<style>\n").append(STYLE).append("</style></head><body>\n");
        report.element("h1", "Acoustics of " + subject.name);
        report.element("p", subject.conditions);
        report.element("h2", "Warnings");
        report.list(warnings.isEmpty() ? List.of("There are none.") : warnings);
        report.room(grids);
        report.materials();
        if (!results.isEmpty()) {
            report.element("h2", "Figures");
            report.element(
                    "p",
                    "By ISO 3382-1: the means of 500 Hz and 1 kHz; for LF of 125 Hz to 1 kHz, and for IACC of 500 Hz to 2 kHz. STI is by IEC 60268-16, for a male voice with no noise.");
            report.table(Tables.overviewHeader(), results.stream().map(Tables::overviewRow));
        }
        grids.forEach(report::maps);
        results.forEach(report::pair);
        return report.html + "</body></html>\n";
    }

    private void room(List<Grid> grids) {
        SceneSnapshot snapshot = subject.snapshot;
        double level = Stream.concat(
                        snapshot.listeners().stream().map(Listener::place),
                        grids.stream().flatMap(grid -> grid.points().stream()).map(GridPoint::place))
                .findFirst()
                .map(Vector3dc::y)
                .orElse(0.0);
        element("h2", "The room");
        element(
                "p",
                "Seen from above. The black lines are its walls at the height of the first receiver, and the grey ones at other heights. Sources are orange, and receivers blue.");
        Plan plan = withWalls(new Plan(bounds(), 960, 620), level).ruler();
        snapshot.emitters().forEach(plan::source);
        snapshot.listeners().forEach(plan::receiver);
        html.append(plan.finish());
        table(
                List.of("Position", "Kind", "x", "y", "z"),
                Stream.concat(
                        snapshot.emitters().stream()
                                .map(source -> position(
                                        source.name(), source.source().directivity() + " source", source.place())),
                        snapshot.listeners().stream()
                                .map(receiver -> position(receiver.name(), "receiver", receiver.place()))));
        element("p", "Positions are in " + subject.frame.description() + ".");
    }

    private void materials() {
        element("h2", "Materials");
        List<String> header = new ArrayList<>(List.of("Absorption", "Area, m\u00b2"));
        header.addAll(Bands.NAMES.subList(FIRST_BAND, LAST_BAND + 1));
        header.addAll(List.of("From", "Scattering, 1 kHz", "Loss through, 1 kHz"));
        table(header, subject.survey.entries().stream().map(entry -> {
            Absorptions.Found found = entry.found();
            DoubleFunction<String> cell = value -> found.absorption().solid() ? Tables.fixed(value, 2) : "-";
            List<String> row = new ArrayList<>(List.of(entry.name(), Tables.fixed(entry.squareMetres(), 1)));
            found.absorption()
                    .octaves()
                    .subList(FIRST_BAND, LAST_BAND + 1)
                    .forEach(share -> row.add(cell.apply(share)));
            row.addAll(List.of(
                    found.origin(),
                    cell.apply(found.build().scattering().get(Bands.OF_1_KHZ)),
                    Tables.fixed(
                                    found.absorption().solid()
                                            ? found.build().lossDb().get(Bands.OF_1_KHZ)
                                            : 0,
                                    0) + " dB"));
            return row;
        }));
    }

    private void maps(Grid grid) {
        element("h2", "Maps for '" + grid.source().name() + "'");
        element(
                "p",
                Terminal.count(grid.points().size(), "point") + ", " + Decimals.format(grid.spacing(), 2)
                        + " m apart, each facing the source. A grey point has no value.");
        list(grid.points().stream()
                .flatMap(point -> point.readings().entrySet().stream())
                .filter(each -> each.getValue().isBlank())
                .map(each ->
                        each.getKey() + " is blank where " + each.getValue().reason() + ".")
                .distinct()
                .toList());
        for (int at = 0; at < GridPoint.SYMBOLS.size(); at++) {
            html.append("<figure>");
            element(
                    "figcaption",
                    at < GridPoint.FIGURES.size() ? GridPoint.FIGURES.get(at).title() : GridPoint.STI);
            html.append(new Plan(bounds(), 460, 460)
                            .map(grid, GridPoint.SYMBOLS.get(at))
                            .walls(subject.scene, grid.points().get(0).place().y(), "black")
                            .source(grid.source())
                            .finish())
                    .append("</figure>\n");
        }
    }

    private void pair(Result result) {
        element("h2", "F" + result.title().substring(1));
        element(
                "p",
                Decimals.format(result.pair().metres(), 2) + " m apart. STI is "
                        + Tables.fixed(result.figures().sti().value(), 2) + ".");
        table(
                Stream.concat(Stream.of("Octave, Hz"), Bands.NAMES.stream()).toList(),
                Stream.of(Figure.values())
                        .map(figure -> Stream.concat(
                                        Stream.of(figure.title()),
                                        IntStream.range(0, Bands.COUNT)
                                                .mapToObj(band -> Tables.fixed(
                                                        result.figures()
                                                                .get(figure, band)
                                                                .value(),
                                                        figure.decimals)))
                                .toList()));
        list(result.blanks());
        html.append(Charts.of(result));
    }

    private Plan withWalls(Plan plan, double level) {
        double low = subject.scene.min().y;
        IntStream.range(0, 5)
                .forEach(fifth ->
                        plan.walls(subject.scene, low + (subject.scene.max().y - low) * (fifth + 0.5) / 5, "#ccc"));
        return plan.walls(subject.scene, level, "black");
    }

    private Bounds bounds() {
        Bounds bounds = new Bounds();
        Stream.of(
                        subject.scene.isEmpty()
                                ? Stream.<Vector3dc>empty()
                                : Stream.<Vector3dc>of(subject.scene.min(), subject.scene.max()),
                        subject.snapshot.emitters().stream().map(Emitter::place),
                        subject.snapshot.listeners().stream().map(Listener::place))
                .flatMap(some -> some)
                .forEach(bounds::include);
        return bounds;
    }

    private List<String> position(String name, String kind, Vector3dc place) {
        Vector3dc own = subject.frame.fromWorld(place);
        return List.of(
                name, kind, Decimals.format(own.x(), 2), Decimals.format(own.y(), 2), Decimals.format(own.z(), 2));
    }

    private void table(List<String> header, Stream<List<String>> rows) {
        html.append("<table><tr>");
        header.forEach(cell -> element("th", cell));
        rows.forEach(row -> {
            html.append("</tr><tr>");
            row.forEach(cell -> element("td", cell));
        });
        html.append("</tr></table>\n");
    }

    private void list(List<String> lines) {
        html.append("<ul>");
        lines.forEach(line -> element("li", line));
        html.append("</ul>\n");
    }

    private void element(String name, String text) {
        html.append('<')
                .append(name)
                .append('>')
                .append(Svg.escape(text))
                .append("</")
                .append(name)
                .append(">\n");
    }
}
