package verse.sound;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import verse.acoustics.Air;
import verse.acoustics.PathFinder;
import verse.cli.ConnectionOptions;
import verse.cli.Progress;
import verse.cli.Tool;
import verse.client.Interest;
import verse.client.Session;
import verse.formats.Frame;
import verse.formats.SceneFiles;
import verse.formats.room.MaterialTable;
import verse.formats.room.RoomSurvey;
import verse.host.Host;
import verse.net.HostAddress;
import verse.scene.AudioNode;
import verse.sound.run.Notices;
import verse.sound.uvsrp.Server;
import verse.sound.world.MessageSink;
import verse.sound.world.RemoteRenderer;
import verse.sound.world.RoomCheck;
import verse.sound.world.SceneReader;
import verse.sound.world.SceneSnapshot;
import verse.sound.world.Simulation;
import verse.sound.world.Simulator;

/** Hearing a Verse world. */
final class WorldOptions {
    @Option(
            names = "-listener",
            paramLabel = "NAME|X,Y,Z",
            order = 40,
            description = "The object or point to hear from (default: the first listener, such as a viewer).")
    List<String> listeners = List.of();

    @Option(
            names = "-order",
            paramLabel = "N",
            order = 41,
            description = "The most reflections in a path, 0 to 8 (default: 3).")
    @Nullable
    Integer order;

    @Option(
            names = "-simulate-only",
            paramLabel = "HOST[:PORT]",
            order = 42,
            description = "Send the world's paths to the renderer there, and play nothing.")
    @Nullable
    String target;

    @Option(
            names = "-noworld",
            order = 43,
            description = "With -ip, take sounds from that host but leave the paths to messages.")
    boolean noWorld;

    @Mixin
    MeasureOptions measure = new MeasureOptions();

    @Option(
            names = "-temperature",
            paramLabel = "CELSIUS",
            order = 55,
            description = "Of the air, from -20 to 50 (default: 20).")
    double celsius = Air.USUAL.celsius();

    @Option(
            names = "-humidity",
            paramLabel = "PERCENT",
            order = 56,
            description = "Its relative humidity (default: 50).")
    double humidity = Air.USUAL.humidity();

    @Mixin
    RoomOptions room = new RoomOptions();

    private SceneReader.Settings settings = SceneReader.Settings.USUAL;

    void check(ConnectionOptions connection, RenderOptions render, SendOptions send) throws IOException {
        room.check(
                connection,
                Stream.of(render.out, render.record).filter(Objects::nonNull).toList());
        measure.check(render, room);
        if (!(celsius >= Air.MIN_CELSIUS && celsius <= Air.MAX_CELSIUS && humidity >= 0 && humidity <= 100)) {
            throw new Tool.UsageException("-temperature is from -20 to 50, and -humidity from 0 to 100");
        }
        RenderOptions.requireRange("-order", order(), 0, PathFinder.MAX_ORDER);
        if (listeners.contains("") || measure.sources.contains("")) {
            throw new Tool.UsageException("-listener and -source need the name of an object, or X,Y,Z");
        }

        if (isAskedFor() && (noWorld || send.isWanted() || render.hasOwnSound())) {
            throw new Tool.UsageException("the world is not simulated beside -noworld, -put, -stream, -replay or FILE");
        }
        if (target != null && (measure.isWanted() || render.out != null || render.record != null)) {
            throw new Tool.UsageException("-simulate-only and -impulse each run alone, without -out or -record");
        }
    }

    /** Whether the world is to be heard live. */
    boolean plays(ConnectionOptions connection, RenderOptions render) {
        return isAskedFor() || (connection.isNamed() && !noWorld && !render.hasOwnSound());
    }

    int order() {
        return order == null ? Simulation.USUAL_ORDER : order;
    }

    Air air() {
        return new Air(celsius, humidity);
    }

    /** Reads the table and the room's file, if there are any. */
    Optional<SceneFiles.Imported> readFiles() throws IOException {
        MaterialTable table = room.table();
        Optional<SceneFiles.Imported> model = room.model();
        // Live there is one listener, and as with other options the last counts.
        List<String> heard = measure.isWanted()
                ? listeners
                : listeners.stream().skip(Math.max(0, listeners.size() - 1)).toList();
        settings = new SceneReader.Settings(
                heard, measure.sources, model.map(SceneFiles.Imported::frame).orElse(Frame.WORLD), table);
        return model;
    }

    SceneReader.Settings settings() {
        return settings;
    }

    /** A room's file is heard live through a host of its own, at a free port on loopback. Null if there is no such file. */
    @Nullable
    Host hostRoom(ConnectionOptions connection) throws IOException {
        Optional<SceneFiles.Imported> model = readFiles();
        if (model.isEmpty()) {
            return null;
        }
        Host host = Host.start();
        connection.use(host.address());
        try (Session session = connection.connect(
                "sound-renderer", options -> options.interest(Interest.OUTLINE).reconnect(false))) {
            session.upload(model.get().scene());
        } catch (IOException failed) {
            host.close();
            throw failed;
        }
        if (model.get().scene().nodes(AudioNode.class).isEmpty()) {
            Tool.warn(room.file + " has no sound source; -impulse measures it, or `verse source` adds one at -ip="
                    + host.address());
        }
        return host;
    }

    /** Logs in, and waits for the world. */
    Session connect(ConnectionOptions connection) throws IOException {
        Session session = connection.connect(
                "sound-simulator",
                options -> options.interest(RoomSurvey.INTEREST).listener(connection.reporter()));
        try {
            Progress.download(session);
            return session;
        } catch (IOException lost) {
            session.close();
            throw lost;
        }
    }

    Simulator simulator(Session session, MessageSink audience, Notices notices) {
        SceneReader reader = new SceneReader(settings);
        Map.Entry<SceneSnapshot, RoomSurvey> first =
                session.read(scene -> Map.entry(reader.read(scene, session.hostTime()), reader.survey()));
        RoomCheck.run(first.getKey(), first.getKey().toScene(), first.getValue(), settings, Tool::say);
        return new Simulator(session, reader, order(), air(), audience, notices);
    }

    void simulateOnly(ConnectionOptions connection, RenderOptions render) throws IOException {
        HostAddress address = targetAddress(requireNonNull(target));
        Notices notices = new Notices(Tool::say);
        try (Session session = connect(connection);
                RemoteRenderer renderer = new RemoteRenderer(address, notices);
                Simulator simulator = simulator(session, renderer, notices)) {
            simulator.start();
            Tool.say("sending the sound of " + connection.address() + " to " + address);
            Thread.sleep(render.seconds == null ? Long.MAX_VALUE : Math.round(1000 * render.seconds));
        } catch (InterruptedException stopped) {
            Tool.say("stopped");
        }
    }

    private boolean isAskedFor() {
        return room.areGiven()
                || !listeners.isEmpty()
                || order != null
                || target != null
                || measure.isWanted()
                || !air().equals(Air.USUAL);
    }

    private static HostAddress targetAddress(String text) {
        try {
            return HostAddress.parse(text, Server.DEFAULT_PORT);
        } catch (IllegalArgumentException wrong) {
            throw new Tool.UsageException("-simulate-only: " + wrong.getMessage());
        }
    }
}
