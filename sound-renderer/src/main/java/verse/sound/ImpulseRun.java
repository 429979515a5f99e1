package verse.sound;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import verse.Decimals;
import verse.acoustics.LateField;
import verse.acoustics.response.Figure;
import verse.acoustics.response.Synthesis;
import verse.cli.ConnectionOptions;
import verse.cli.Progress;
import verse.cli.Terminal;
import verse.cli.Tool;
import verse.client.Session;
import verse.formats.world.Loader;
import verse.formats.world.Removal;
import verse.formats.world.WorldEdit;
import verse.scene.Conventions;
import verse.scene.ObjectNode;
import verse.scene.Scene;
import verse.sound.impulse.Auralization;
import verse.sound.impulse.Charts;
import verse.sound.impulse.Grid;
import verse.sound.impulse.GridPoint;
import verse.sound.impulse.HtmlReport;
import verse.sound.impulse.Measurement;
import verse.sound.impulse.Result;
import verse.sound.impulse.SetupMicrophone;
import verse.sound.impulse.Tables;
import verse.sound.space.Headphones;
import verse.sound.space.Setup;
import verse.sound.world.Emitter;
import verse.sound.world.Listener;
import verse.sound.world.RoomCheck;
import verse.sound.world.SceneSnapshot;

/** Measures a room as an acoustician would: from a model to responses, figures, maps and a report. */
final class ImpulseRun {

    private final WorldOptions world;
    private final MeasureOptions options;
    private final RenderOptions render;
    private final List<String> warnings = new ArrayList<>();
    private final ResultFiles files;

    ImpulseRun(WorldOptions world, RenderOptions render) {
        this.world = world;
        this.render = render;
        options = world.measure;
        files = new ResultFiles(Stream.of(world.room.file, world.room.materials, options.dry, render.hrtf)
                .filter(Objects::nonNull)
                .toList());
    }

    void measure(ConnectionOptions connection) throws IOException {
        claimFixedFiles();
        // Reading a head takes as long as reading a room.
        FutureTask<Setup> head = new FutureTask<>(() -> render.setups().load(Headphones.NAME));
        Thread loader = new Thread(head, "head");
        loader.setDaemon(true);
        loader.start();
        Setup speakers = render.setup == null || render.setup.equals(Headphones.NAME) ? null : render.loadSetup();

        if (render.setup != null || render.hrtf != null) {
            (speakers == null ? get(head) : speakers).notes().forEach(this::say);
        }
        MeasuredRoom room = MeasuredRoom.read(world, connection, this::say);
        SceneSnapshot snapshot = room.snapshot();
        List<Vector3dc> points = room.grid(options);
        List<Path> responses = claimResponses(snapshot);
        RoomCheck.run(snapshot, room.scene(), room.survey(), world.settings(), this::say);
        Measurement measurement = new Measurement(
                room.scene(), new LateField.Settings(world.order(), world.air(), options.seed), options.effort);
        List<Result> results = new ArrayList<>();
        List<Grid> grids = new ArrayList<>();
        try (Progress progress = new Progress("")) {
            for (Emitter source : snapshot.emitters()) {
                progress.show(() -> "tracing from '" + source.name() + "'");
                for (Measurement.Pair pair : measurement.from(source, snapshot.listeners())) {
                    progress.show(() -> "rendering from '" + source.name() + "' to '"
                            + pair.receiver().name() + "'");
                    results.add(render(
                            pair, get(head), speakers, responses.isEmpty() ? null : responses.get(results.size())));
                }
                if (!points.isEmpty()) {
                    DoubleConsumer share = progress.percent(
                            "tracing " + Terminal.count(points.size(), "point") + " from '" + source.name() + "'");
                    grids.add(new Grid(
                            source,
                            requireNonNull(options.spacing),
                            measurement.over(
                                    source.source(), points, done -> share.accept((double) done / points.size()))));
                }
            }
        }
        warnOfFewRays(results, grids);
        write(room, results, grids);
        print(results, grids);
        if (options.mapSymbol().isPresent()) {
            putMaps(connection, grids, options.mapSymbol().get());
        }
        files.summary().ifPresent(Tool::say);
    }

    /** Returns the WAV file of each pair, if those are wanted. */
    private List<Path> claimResponses(SceneSnapshot snapshot) throws IOException {
        List<String> pairs = ResultFiles.labels(snapshot.emitters().stream()
                .flatMap(source -> snapshot.listeners().stream().map(receiver -> source.name() + "-" + receiver.name()))
                .toList());
        if (options.dry != null && pairs.size() > 1) {
            throw new Tool.UsageException("-auralize takes one source and one listener");
        }
        List<Path> responses = new ArrayList<>();
        for (String pair : options.impulse == null ? List.<String>of() : pairs) {
            Path impulse = requireNonNull(options.impulse);
            Path wav = files.claim(pairs.size() == 1 ? impulse : ResultFiles.beside(impulse, "-" + pair + ".wav"));
            files.claim(ResultFiles.beside(wav, ".svg"));
            responses.add(wav);
        }
        return responses;
    }

    /** Those whose names do not depend on the room, before that is read. */
    private void claimFixedFiles() throws IOException {
        for (Path file : Stream.of(
                        options.impulse == null ? null : ResultFiles.beside(options.impulse, ".csv"),
                        options.report,
                        render.out,
                        options.spacing == null ? null : gridFile())
                .filter(Objects::nonNull)
                .toList()) {
            files.claim(file);
        }
    }

    private @Nullable Path gridFile() {
        Path named = options.impulse != null ? options.impulse : options.report;
        return named == null ? null : ResultFiles.beside(named, "-grid.csv");
    }

    /** The figures are always an omnidirectional microphone's. The response is too, unless the user chose a setup. */
    private Result render(Measurement.Pair pair, Setup head, @Nullable Setup speakers, @Nullable Path wav)
            throws IOException {
        Synthesis synthesis = new Synthesis(pair.response(), pair.response().endSeconds(), options.seed);
        Result result = Result.of(pair, synthesis.omni(), head);
        boolean omni = render.setup == null && render.hrtf == null;
        Setup setup = speakers == null ? head : speakers;
        float[][] chosen = omni && options.dry == null ? null : channels(synthesis, pair.receiver(), setup);
        if (wav != null) {
            files.sound(wav, omni ? new float[][] {synthesis.omni()} : requireNonNull(chosen), setup.mask());
            files.text(ResultFiles.beside(wav, ".svg"), Charts.of(result));
        }
        if (options.dry != null) {
            Auralization.Written wet = Auralization.write(
                    options.dry,
                    requireNonNull(chosen),
                    setup.mask(),
                    requireNonNull(render.out),
                    problem -> say("warning: " + options.dry + ": " + problem));
            System.out.println(Terminal.safe("wrote " + render.out + ": " + Decimals.format(wet.seconds(), 2) + " s, "
                    + Terminal.count(chosen.length, "channel")
                    + (wet.loweredDb() > 0
                            ? ", turned down by " + Decimals.format(wet.loweredDb(), 1)
                                    + " dB to stay within full scale"
                            : "")));
        }
        return result;
    }

    private float[][] channels(Synthesis synthesis, Listener receiver, Setup setup) {
        SetupMicrophone microphone = new SetupMicrophone(setup, receiver);
        return microphone.align(synthesis.through(microphone));
    }

    private void warnOfFewRays(List<Result> results, List<Grid> grids) {
        Stream.concat(
                        results.stream()
                                .filter(result -> result.pair().isUncertain())
                                .map(Result::title),
                        grids.stream()
                                .filter(grid -> grid.points().stream().anyMatch(GridPoint::uncertain))
                                .map(grid -> "from '" + grid.source().name() + "' to "
                                        + grid.points().stream()
                                                .filter(GridPoint::uncertain)
                                                .count() + " of the grid's points"))
                .forEach(way -> say("warning: few rays get " + way
                        + ", so late figures there are uncertain; -effort=10 traces more"));
    }

    private void write(MeasuredRoom room, List<Result> results, List<Grid> grids) throws IOException {
        if (options.impulse != null && !results.isEmpty()) {
            files.text(ResultFiles.beside(options.impulse, ".csv"), Tables.csv(results));
        }
        Path gridFile = gridFile();
        if (gridFile != null && !grids.isEmpty()) {
            files.text(gridFile, Tables.gridCsv(grids, world.settings().frame()));
        }
        if (options.report != null) {
            String conditions = "Simulated with image sources to order " + world.order()
                    + " and stochastic rays (effort " + Decimals.format(options.effort, 2) + ", seed " + options.seed
                    + "), in air of " + Decimals.format(world.air().celsius(), 1) + " \u00b0C and "
                    + Decimals.format(world.air().humidity(), 1) + "% humidity.";
            files.text(
                    options.report,
                    HtmlReport.of(
                            new HtmlReport.Subject(
                                    room.name(),
                                    conditions,
                                    room.snapshot(),
                                    room.scene(),
                                    room.survey(),
                                    world.settings().frame()),
                            warnings,
                            results,
                            grids));
        }
    }

    private void print(List<Result> results, List<Grid> grids) {
        if (results.size() == 1) {
            System.out.println(Terminal.safe(results.get(0).summary(world.order())));
            System.out.print(Tables.text(results.get(0)));
        } else if (!results.isEmpty()) {
            System.out.print(Tables.overview(results));
            results.stream()
                    .filter(result -> Stream.of(Figure.values())
                            .anyMatch(figure -> result.figures().mean(figure).isBlank()))
                    .forEach(result -> result.blanks()
                            .forEach(line -> System.out.println(Terminal.safe(result.title() + ", " + line))));
        }
        grids.forEach(grid ->
                System.out.println(Terminal.safe("from '" + grid.source().name() + "': a grid of "
                        + Terminal.count(grid.points().size(), "point"))));
    }

    /** A map takes the place of an earlier one of the same figure and source. */
    private static void putMaps(ConnectionOptions connection, List<Grid> grids, String symbol) throws IOException {
        try (Session session = connection.connect(
                "sound-renderer", options -> options.interest(Loader.INTEREST).reconnect(false))) {
            Progress.download(session);
            WorldEdit edit = new WorldEdit();
            for (Grid grid : grids) {
                Scene map =
                        grid.toMesh(symbol, symbol + " from " + grid.source().name());
                String name = map.nodes(ObjectNode.class).get(0).name();
                session.read(scene -> {
                    scene.nodes(ObjectNode.class).stream()
                            .filter(old -> old.name().equals(name)
                                    && Conventions.MAP.of(old).isPresent())
                            .forEach(old -> Removal.destroy(scene, Removal.of(scene, old), edit));
                    return edit;
                });
                session.upload(map);
                System.out.println(Terminal.safe("added '" + name + "' to the world: " + grid.legend(symbol)));
            }
            edit.apply(session);
        }
    }

    private void say(String line) {
        if (line.startsWith("warning: ")) {
            warnings.add(line.substring("warning: ".length()));
        }
        Tool.say(line);
    }

    private static Setup get(FutureTask<Setup> head) throws IOException {
        try {
            return head.get();
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        } catch (ExecutionException failed) {
            throw failed.getCause() instanceof IOException unusable ? unusable : new IOException(failed.getCause());
        }
    }
}
