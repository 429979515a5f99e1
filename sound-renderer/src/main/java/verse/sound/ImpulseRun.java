package verse.sound;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import verse.Decimals;
import verse.FileSupport;
import verse.cli.ConnectionOptions;
import verse.cli.Progress;
import verse.cli.Terminal;
import verse.cli.Tool;
import verse.client.Session;
import verse.sound.dsp.Bands;
import verse.sound.file.WavWriter;
import verse.sound.impulse.Decay;
import verse.sound.impulse.Report;
import verse.sound.impulse.Response;
import verse.sound.run.Notices;
import verse.sound.space.Layouts;
import verse.sound.space.Setup;
import verse.sound.uvsrp.Message;
import verse.sound.uvsrp.Room;
import verse.sound.world.Emitter;
import verse.sound.world.Simulation;
import verse.sound.world.Stage;
import verse.sound.world.StageReader;

/** Measures a room as an acoustician would: from the world to a WAV file, a table, CSV and a plot. */
final class ImpulseRun {
    /** About twenty seconds of a core. */
    private static final long EFFORT = 600_000_000;

    private final WorldOptions world;
    private final Notices notices = new Notices(Tool::say);

    ImpulseRun(WorldOptions world) {
        this.world = world;
    }

    /** The figures are always a microphone's. The file is too, unless the user chose a setup. */
    void measure(ConnectionOptions connection, @Nullable Setup chosen, Path file) throws IOException {
        Stage stage;
        try (Session session = world.connect(connection)) {
            stage = session.read(
                    scene -> new StageReader(world.listener, world.source).read(scene, session.hostTime()));
        }
        stage = narrow(stage);
        stage.problems().forEach(notices);
        Simulation simulation = new Simulation(world.order(), EFFORT);
        List<Message> messages;
        float[][] response;
        boolean complete;
        try (Progress progress = new Progress("finding paths")) {
            complete = simulation.solve(stage);
            if (Thread.currentThread().isInterrupted()) {
                throw new InterruptedIOException();
            }
            progress.show(() -> "rendering");
            messages = simulation.news();
            response = Response.render(messages, Layouts.microphone(), notices);
        }
        Optional<Room> room = simulation.room();
        Report report = new Report(
                Decay.ofOctaves(response[0], room.isPresent()),
                room.map(Room::seconds).orElse(Bands.all(Double.NaN)));
        float[][] written = chosen == null ? response : Response.render(messages, chosen, notices);
        try (WavWriter wav = new WavWriter(file, written.length)) {
            wav.write(written, written[0].length);
        }
        String stem = file.toString().replaceFirst("(?i)\\.wav$", "");
        FileSupport.write(Path.of(stem + ".csv"), report.csv().getBytes(StandardCharsets.UTF_8));
        FileSupport.write(Path.of(stem + ".svg"), report.svg().getBytes(StandardCharsets.UTF_8));
        System.out.println(Terminal.safe(summary(stage, simulation, complete)));
        System.out.print(report.table());
        Tool.say("wrote " + file + ", " + stem + ".csv and " + stem + ".svg");
    }

    private Stage narrow(Stage stage) throws IOException {
        if (!stage.hasListener()) {
            throw new IOException(missing("listener", world.listener));
        }
        if (stage.emitters().isEmpty()) {
            throw new IOException(missing("source", world.source));
        }
        return stage.with(stage.emitters().get(0));
    }

    private static String missing(String role, @Nullable String name) {
        return "the world has no " + (name == null ? role : "object '" + name + "'") + "; -" + role
                + "=NAME takes any object that `verse ls` lists";
    }

    private String summary(Stage stage, Simulation simulation, boolean complete) {
        Emitter source = stage.emitters().get(0);
        int paths = simulation.sketch().echoes().values().stream()
                .mapToInt(List::size)
                .sum();
        return "from '" + source.name() + "' to '" + stage.listener().name() + "', "
                + Decimals.format(source.place().distance(stage.listener().place()), 2) + " m: "
                + Terminal.count(paths, "path") + " to order " + world.order()
                + (complete ? "" : " (not every sequence of walls was tried)") + "; "
                + simulation
                        .room()
                        .map(room -> "a room of " + Math.round(room.cubicMetres()) + " m3 and "
                                + Math.round(room.squareMetres()) + " m2")
                        .orElse("outdoors");
    }
}
