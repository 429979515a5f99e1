package verse.sound;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import verse.cli.ConnectionOptions;
import verse.cli.Progress;
import verse.cli.Tool;
import verse.client.Session;
import verse.net.HostAddress;
import verse.sound.acoustics.PathFinder;
import verse.sound.run.Notices;
import verse.sound.uvsrp.Server;
import verse.sound.world.Audience;
import verse.sound.world.RemoteRenderer;
import verse.sound.world.Simulation;
import verse.sound.world.Simulator;
import verse.sound.world.StageReader;

/** Hearing a Verse world. */
final class WorldOptions {
    @Option(
            names = "-listener",
            paramLabel = "NAME",
            order = 40,
            description = "The object to hear from (default: the first listener, such as a viewer).")
    @Nullable
    String listener;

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

    @Option(
            names = "-impulse",
            paramLabel = "FILE.wav",
            order = 44,
            description = "Write the room's impulse response, with its figures as FILE.csv and FILE.svg.")
    @Nullable
    Path impulse;

    @Option(
            names = "-source",
            paramLabel = "NAME",
            order = 45,
            description = "The object where that impulse starts (default: the first source).")
    @Nullable
    String source;

    void check(RenderOptions render, SendOptions send) {
        RenderOptions.requireRange("-order", order(), 0, PathFinder.MAX_ORDER);
        if ("".equals(listener) || "".equals(source)) {
            throw new Tool.UsageException("-listener and -source need the name of an object");
        }
        if (source != null && impulse == null) {
            throw new Tool.UsageException("-source goes with -impulse");
        }
        if (isAskedFor() && (noWorld || send.isWanted() || render.hasOwnSound())) {
            throw new Tool.UsageException("the world is not simulated beside -noworld, -put, -stream, -replay or FILE");
        }
        if ((target != null && impulse != null)
                || ((target != null || impulse != null) && (render.out != null || render.record != null))) {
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

    /** Logs in, and waits for the world. */
    Session connect(ConnectionOptions connection) throws IOException {
        Session session = connection.connect(
                "sound-simulator",
                options -> options.interest(StageReader.INTEREST).listener(connection.reporter()));
        try {
            Progress.download(session);
            return session;
        } catch (IOException lost) {
            session.close();
            throw lost;
        }
    }

    Simulator simulator(Session session, Audience audience, Notices notices) {
        return new Simulator(session, new StageReader(listener, null), order(), audience, notices);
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
        return listener != null || order != null || target != null || impulse != null;
    }

    private static HostAddress targetAddress(String text) {
        try {
            return HostAddress.parse(text, Server.DEFAULT_PORT);
        } catch (IllegalArgumentException wrong) {
            throw new Tool.UsageException("-simulate-only: " + wrong.getMessage());
        }
    }
}
