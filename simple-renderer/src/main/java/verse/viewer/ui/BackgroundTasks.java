package verse.viewer.ui;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import verse.FileSupport;
import verse.Internal;
import verse.Worker;
import verse.cli.HostLink;
import verse.cli.Terminal;
import verse.cli.Tool;
import verse.client.Ping;
import verse.client.Session;
import verse.formats.SceneFiles;
import verse.formats.UnitOptions;
import verse.formats.world.Loader;
import verse.net.HostAddress;
import verse.scene.GeometryNode;
import verse.scene.ObjectNode;
import verse.scene.Scene;

/** Work that would hold up the window: pings, and files to upload. */
@Internal
public final class BackgroundTasks implements AutoCloseable {
    private static final Duration PING_TIMEOUT = Duration.ofSeconds(2);

    private final HostLink link;
    private final Notes notes;
    private final UnitOptions units;
    private final Worker pings = new Worker("pings");
    private final Worker uploads = new Worker("uploads");

    public BackgroundTasks(HostLink link, Notes notes, UnitOptions units) {
        this.units = units;
        this.link = link;
        this.notes = notes;
    }

    /** Adds a file's scene to the world, and returns when the host has it. */
    public static String load(
            Path file, UnitOptions units, Session session, Consumer<String> warnings, DoubleConsumer progress)
            throws IOException {
        SceneFiles.check(file);
        SceneFiles.Imported model = SceneFiles.read(file, units, SceneFiles.Purpose.WORLD, warnings, share -> {});
        Loader.add(session, model, warnings, progress);
        Scene scene = model.scene();
        int polygons = scene.nodes(GeometryNode.class).stream()
                .mapToInt(mesh -> mesh.polygons().count())
                .sum();
        return "loaded " + file + ": "
                + Terminal.count(scene.nodes(ObjectNode.class).size(), "object") + ", "
                + Terminal.count(polygons, "polygon");
    }

    public void upload(String name) {
        uploads.submit(() -> {
            notes.show(name, "reading " + name);
            try {
                String done = load(
                        FileSupport.path(name),
                        units,
                        link.session().orElseThrow(),
                        notes::complain,
                        share -> notes.show(name, "sending " + name + ": " + (int) (100 * share) + "%"));
                Tool.say(done);
                notes.show(name, done);
            } catch (IOException | InvalidPathException failed) {
                Tool.say(String.valueOf(failed.getMessage()));
                notes.show(name, String.valueOf(failed.getMessage()));
            }
        });
    }

    void ping() {
        HostAddress address = link.address();
        pings.submit(() -> {
            String answer;
            try {
                answer = Ping.send(address, PING_TIMEOUT)
                        .map(ping -> ping.describe(address))
                        .orElse(address + " does not answer");
            } catch (IOException failed) {
                answer = "cannot ping " + address + ": " + failed.getMessage();
            }
            System.out.println(Terminal.safe(answer));
            notes.show("ping", answer);
        });
    }

    @Override
    public void close() {
        pings.close();
        uploads.close();
    }
}
