package verse.sound.world;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import verse.acoustics.Air;
import verse.acoustics.LateField;
import verse.acoustics.response.Synthesis;
import verse.formats.Frame;
import verse.formats.room.MaterialTable;
import verse.sound.impulse.Measurement;
import verse.sound.uvsrp.Message;
import verse.sound.uvsrp.Recording;
import verse.sound.uvsrp.Timed;
import verse.vml.Vml;

/** One of the made-up rooms, as it is measured and as it is heard live. */
record KnownRoom(SceneSnapshot snapshot) {
    private static final Path FOLDER = Path.of("src/test/resources/rooms");

    static KnownRoom of(String room, String source, String... listeners) throws IOException {
        return new KnownRoom(new SceneReader(
                        new SceneReader.Settings(List.of(listeners), List.of(source), Frame.WORLD, MaterialTable.EMPTY))
                .read(Vml.read(FOLDER.resolve(room + ".vml")), Instant.EPOCH));
    }

    List<Measurement.Pair> pairs(int order, double effort) throws IOException {
        return new Measurement(snapshot.toScene(), new LateField.Settings(order, Air.USUAL, 1), effort)
                .from(snapshot.emitters().get(0), snapshot.listeners());
    }

    static float[] waveform(Measurement.Pair pair) {
        return new Synthesis(pair.response(), pair.response().endSeconds(), 1).omni();
    }

    /** What the simulator has told when it has come to rest, as lines of a recording. */
    String recording() {
        Simulation simulation = new Simulation(Simulation.USUAL_ORDER, 1_000_000, Air.USUAL);
        simulation.solve(snapshot);
        List<Message> messages = new ArrayList<>(simulation.news());
        while (simulation.traceTails()) {
            messages.addAll(simulation.tailNews());
        }
        return lines(0, messages);
    }

    /** The listener goes through all its places, a tenth of a second each, and every tail is only the first rough one. */
    String walk(double fromSeconds) {
        Simulation simulation = new Simulation(Simulation.USUAL_ORDER, 100_000, Air.USUAL);
        StringBuilder recording = new StringBuilder();
        for (int step = 0; step < snapshot.listeners().size(); step++) {
            simulation.solve(new SceneSnapshot(
                    List.of(snapshot.listeners().get(step)), snapshot.emitters(), snapshot.pieces(), false, Set.of()));
            List<Message> messages = new ArrayList<>(simulation.news());
            simulation.traceTails();
            messages.addAll(simulation.tailNews());
            recording.append(lines(step == 0 ? 0 : fromSeconds + step / 10.0, messages));
        }
        return recording.toString();
    }

    /** Without those that open the source, which a test does itself. */
    static String lines(double seconds, List<Message> messages) {
        return messages.stream()
                .filter(message -> !message.address().startsWith("/source"))
                .map(message -> Recording.line(new Timed(seconds, message)) + "\n")
                .collect(Collectors.joining());
    }
}
