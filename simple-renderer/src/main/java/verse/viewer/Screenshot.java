package verse.viewer;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.joml.Vector2i;
import org.joml.Vector2ic;
import verse.Worker;
import verse.cli.Progress;
import verse.cli.Tool;
import verse.client.Futures;
import verse.client.Session;
import verse.formats.SceneFiles;
import verse.formats.UnitOptions;
import verse.viewer.edit.WorldFiles;
import verse.viewer.gl.Eye;
import verse.viewer.gl.GlWindow;
import verse.viewer.gl.Renderer;
import verse.viewer.model.Look;
import verse.viewer.model.Snapshot;
import verse.viewer.model.SnapshotBuilder;
import verse.viewer.ui.Camera;
import verse.wire.Command;

/** Writes one picture of a host's world, or of files alone. */
final class Screenshot {
    private final Path file;
    private final ViewOptions view;
    private final Vector2ic pixels;
    private final Look look;

    Screenshot(Path file, ViewOptions view) {
        this.file = file;
        this.view = view;
        pixels = view.pixels();
        look = view.look();
    }

    void ofWorld(Session session) throws IOException {
        write(() -> {
            Progress.download(session);
            return session.read(scene ->
                            new SnapshotBuilder().read(scene, look, session.hostTime(), session.avatar(), Command.NONE))
                    .build();
        });
    }

    /** With nobody to share them with, they need no host. */
    void ofFiles(List<Path> models, UnitOptions units) throws IOException {
        write(() -> {
            Snapshot all = Snapshot.EMPTY;
            for (Path path : models) {
                SceneFiles.Imported model = WorldFiles.read(path, units, Tool::warn);
                Tool.say(WorldFiles.describe(model));
                all = all.with(new SnapshotBuilder()
                        .read(model.scene(), look, Instant.now(), Command.NONE, Command.NONE)
                        .build());
            }
            return all;
        });
    }

    /** OpenGL starts while the snapshot is made. */
    private void write(Callable<Snapshot> source) throws IOException {
        CompletableFuture<Snapshot> made = new CompletableFuture<>();
        try (Worker worker = new Worker("snapshot")) {
            worker.submit(() -> {
                try {
                    made.complete(source.call());
                } catch (Exception failed) {
                    made.completeExceptionally(failed);
                }
            });
            GlWindow context = view.open(new Vector2i(1), false);
            try (context) {
                Renderer renderer = new Renderer();
                Snapshot snapshot = Futures.get(made);
                Camera camera = view.camera(
                        () -> snapshot.things().stream().map(thing -> Map.entry(thing.name(), thing.toWorld())));
                camera.follow(snapshot.bounds(), (double) pixels.x() / pixels.y());
                Eye eye = camera.eye(pixels.x(), pixels.y());
                eye.cutAway(snapshot.bounds(), look.cut());
                renderer.load(snapshot);
                renderer.drawToFile(eye, look, file);
                System.out.println(snapshot.polygons() + " polygons");
            }
        }
    }
}
