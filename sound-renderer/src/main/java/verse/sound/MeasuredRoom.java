package verse.sound;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.joml.Vector3dc;
import verse.acoustics.AcousticScene;
import verse.acoustics.ReceiverGrid;
import verse.cli.ConnectionOptions;
import verse.cli.Terminal;
import verse.client.Session;
import verse.formats.SceneFiles;
import verse.formats.room.RoomSurvey;
import verse.scene.Node;
import verse.scene.ObjectNode;
import verse.scene.Scene;
import verse.sound.world.SceneReader;
import verse.sound.world.SceneSnapshot;

/** The room that is to be measured: read from a file or a world, with its sources and receivers, and checked. */
record MeasuredRoom(String name, SceneSnapshot snapshot, AcousticScene scene, RoomSurvey survey) {
    private static final int MAX_PAIRS = 1000;
    private static final int MAX_POINTS = 20_000;

    static MeasuredRoom read(WorldOptions world, ConnectionOptions connection, Consumer<String> lines)
            throws IOException {
        Optional<SceneFiles.Imported> model = world.readFiles();
        Scene scene;
        Instant time = Instant.now();
        if (model.isPresent()) {
            scene = model.get().scene();
        } else {
            Session session = world.connect(connection);
            session.close();
            scene = session.read(mirror -> mirror);
            time = session.hostTime();
        }
        SceneReader reader = new SceneReader(world.settings());
        SceneSnapshot all = reader.read(scene, time);
        boolean needsListener = world.measure.spacing == null || world.measure.dry != null;
        requireAll(world, "listener", reader.unknownListeners(), needsListener && !all.hasListener(), scene);
        requireAll(world, "source", reader.unknownSources(), all.emitters().isEmpty(), scene);
        SceneSnapshot snapshot = all.with(all.emitters().stream()
                .limit(world.measure.sources.isEmpty() ? 1 : Integer.MAX_VALUE)
                .map(source -> world.measure.directivity().map(source::with).orElse(source))
                .toList());
        if ((long) snapshot.emitters().size() * snapshot.listeners().size() > MAX_PAIRS) {
            throw new IOException("a run takes up to " + MAX_PAIRS
                    + " pairs of a source and a listener; -grid is for many receivers");
        }
        snapshot.problems().stream()
                .filter(problem -> all.hasListener() || !problem.endsWith(SceneReader.AT_THE_ORIGIN))
                .forEach(problem -> lines.accept("warning: " + problem));
        RoomSurvey survey = reader.survey();
        if (model.isPresent() && survey.entries().isEmpty()) {
            throw new IOException(world.room.file + " has no wall that can be simulated");
        }
        return new MeasuredRoom(
                model.map(file -> String.valueOf(file.file().getFileName()))
                        .orElse("the world at " + connection.address()),
                snapshot,
                snapshot.toScene(),
                survey);
    }

    /** None if no grid is asked for. */
    List<Vector3dc> grid(MeasureOptions options) throws IOException {
        if (options.spacing == null) {
            return List.of();
        }
        List<String> materials =
                survey.entries().stream().map(RoomSurvey.Entry::name).distinct().toList();
        for (String wanted : options.over) {
            if (materials.stream().noneMatch(SceneReader.matcher(wanted))) {
                throw new IOException(
                        name + " has no material '" + wanted + "'; -over takes one of " + Terminal.some(materials));
            }
        }
        Predicate<String> wanted = options.over.stream()
                .map(SceneReader::matcher)
                .reduce(Predicate::or)
                .orElse(null);
        List<Vector3dc> points = ReceiverGrid.columns(scene, options.spacing) > 100.0 * MAX_POINTS
                ? null
                : ReceiverGrid.over(
                        scene,
                        options.spacing,
                        options.height(),
                        wanted == null ? null : surface -> wanted.test(surface.name()));
        if (points == null || points.size() > MAX_POINTS) {
            throw new IOException(
                    "a grid has up to " + MAX_POINTS + " points; raise -grid, or name a material with -over");
        }
        if (points.isEmpty()) {
            throw new IOException(
                    "the grid has no point with room above its surface; lower -grid or -height, or check -up");
        }
        return points;
    }

    private static void requireAll(WorldOptions world, String role, List<String> unknown, boolean none, Scene scene)
            throws IOException {
        if (unknown.isEmpty() && !none) {
            return;
        }
        String lack = " has no " + (unknown.isEmpty() ? role : "object '" + unknown.get(0) + "'") + "; -" + role;
        throw new IOException(
                world.room.file == null
                        ? "the world" + lack + "=NAME takes any object that `verse ls` lists, or X,Y,Z"
                        : world.room.file + lack + " takes X,Y,Z, or one of "
                                + Terminal.some(scene.nodes(ObjectNode.class).stream()
                                        .map(Node::name)
                                        .toList()));
    }
}
