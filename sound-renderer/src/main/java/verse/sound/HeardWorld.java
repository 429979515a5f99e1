package verse.sound;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import verse.FileSupport;
import verse.acoustics.AcousticScene;
import verse.acoustics.ReceiverGrid;
import verse.cli.ConnectionOptions;
import verse.client.Futures;
import verse.client.Interest;
import verse.client.Session;
import verse.formats.SceneFiles;
import verse.formats.UnitOptions;
import verse.formats.model.Trs;
import verse.formats.room.MaterialTable;
import verse.formats.sound.AudioUpload;
import verse.formats.sound.SoundFiles;
import verse.formats.sound.SoundReader;
import verse.formats.world.Loader;
import verse.host.Host;
import verse.scene.Conventions;
import verse.scene.Draft;
import verse.scene.ObjectNode;
import verse.scene.Placement;
import verse.sound.panel.PanelWorld;
import verse.sound.run.Notices;
import verse.sound.world.Emitter;
import verse.sound.world.MessageSink;
import verse.sound.world.RoomCheck;
import verse.sound.world.SceneReader;
import verse.sound.world.SceneSnapshot;
import verse.sound.world.Simulator;
import verse.sound.world.Sketch;
import verse.wire.Command;
import verse.wire.NodeCommand.NodeDestroy;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Link;
import verse.wire.ObjectCommand.Position;

/** The world that a live run plays: one that was named at the start, or one for a model that is dropped on the panel. */
final class HeardWorld implements PanelWorld, AutoCloseable {
    private static final double EAR_HEIGHT = 1.6;
    private static final int SEATS_ACROSS = 15;

    private record Hearing(Session session, Simulator simulator) {}

    @FunctionalInterface
    private interface Task {
        void run() throws IOException;
    }

    private final WorldOptions options;
    private final ConnectionOptions connection;
    private final MessageSink renderer;
    private final Notices notices;
    /** Its thread makes every change, so that the window never waits. */
    private final ExecutorService worker = Executors.newSingleThreadExecutor(job -> {
        Thread thread = new Thread(job, "world-edits");
        thread.setDaemon(true);
        return thread;
    });

    private final CountDownLatch started = new CountDownLatch(1);
    private final AtomicReference<@Nullable Task> move = new AtomicReference<>();
    private final List<Integer> droppedRoom = new ArrayList<>();
    private volatile @Nullable Hearing link;
    private volatile @Nullable Host own;

    /** It takes over the session, if there is one. */
    HeardWorld(
            WorldOptions options,
            ConnectionOptions connection,
            @Nullable Session session,
            MessageSink renderer,
            Notices notices) {
        this.options = options;
        this.connection = connection;
        this.renderer = renderer;
        this.notices = notices;
        link = session == null ? null : new Hearing(session, options.simulator(session, renderer, notices));
    }

    void start() {
        Hearing now = link;
        if (now != null) {
            now.simulator.start();
        }
        started.countDown();
    }

    @Override
    public Sketch sketch() {
        Hearing now = link;
        return now == null ? Sketch.EMPTY : now.simulator.sketch();
    }

    @Override
    public void move(Emitter source, Vector3dc place) {
        Session session = requireNonNull(link).session;
        Task send = () -> session
                .read(scene -> scene.node(source.object(), ObjectNode.class)
                        .map(object -> Placement.inParents(scene, object, place))
                        .orElse(List.of()))
                .stream()
                .limit(1)
                .filter(Vector3dc::isFinite)
                .forEach(local -> session.send(new Position(source.object(), Trs.vec(local))));
        // Only the latest place of a drag counts.
        if (move.getAndSet(send) == null) {
            submit(
                    "move '" + source.name() + "'",
                    () -> requireNonNull(move.getAndSet(null)).run());
        }
    }

    @Override
    public void addModel(Path file) {
        submit("load " + file, () -> {
            if (link == null && connection.isNamed()) {
                throw new IOException("this run leaves the world of -ip alone; `verse load` puts a model there");
            }
            notices.announce("reading " + file);
            Consumer<String> warnings = warning -> notices.announce("warning: " + warning);
            SceneFiles.Imported model =
                    SceneFiles.read(file, new UnitOptions(), SceneFiles.Purpose.WORLD, warnings, share -> {});
            SceneReader reader = new SceneReader(SceneReader.Settings.USUAL);
            SceneSnapshot snapshot = reader.read(model.scene(), Instant.EPOCH);
            AcousticScene scene = snapshot.toScene();
            if (link == null && own == null) {
                own = Host.start();
                connection.use(own.address());
            }
            try (Session session = edit(Loader.INTEREST)) {
                if (own == null) {
                    Loader.replace(session, model, warnings, share -> {});
                } else {
                    replaceRoom(session, model, snapshot.hasListener() ? null : seat(scene));
                }
            }
            if (link == null) {
                Session session = options.connect(connection);
                Simulator simulator = new Simulator(
                        session,
                        new SceneReader(options.settings()),
                        options.order(),
                        options.air(),
                        renderer,
                        notices);
                simulator.start();
                link = new Hearing(session, simulator);
            }
            RoomCheck.run(
                    snapshot,
                    scene,
                    reader.survey(),
                    new SceneReader.Settings(List.of(), List.of(), model.frame(), MaterialTable.EMPTY),
                    line -> {
                        if (line.startsWith("size") || (own != null && line.startsWith("warning"))) {
                            notices.announce(line);
                        }
                    });
            notices.announce("loaded " + file
                    + (own == null
                            ? " into the world"
                            : "; drop a sound into it. Others can join at -ip=" + connection.address()
                                    + ", and `verse save` keeps it"));
        });
    }

    @Override
    public boolean addSound(Path file, Vector3dc place) {
        if (own == null) {
            return false;
        }
        submit("add " + file, () -> {
            try (SoundReader reader = SoundFiles.open(file);
                    Session session = edit(Interest.OUTLINE)) {
                Draft draft = new Draft();
                int audio = draft.node(NodeType.AUDIO, String.valueOf(file.getFileName()));
                int object = draft.node(NodeType.OBJECT, FileSupport.stem(file));
                draft.add(new Position(object, Trs.vec(place)));
                Map<Integer, Integer> ids = session.upload(draft.scene());
                new AudioUpload(session, requireNonNull(ids.get(audio))).store(reader);
                session.send(new Link(
                        requireNonNull(ids.get(object)),
                        Command.ANY,
                        requireNonNull(ids.get(audio)),
                        Conventions.AUDIO,
                        0));
                Futures.get(session.flush());
            }
        });
        return true;
    }

    @Override
    public void close() {
        worker.shutdownNow();
        Hearing now = link;
        if (now != null) {
            now.simulator.close();
            now.session.close();
        }
        Optional.ofNullable(own).ifPresent(Host::close);
    }

    /** In a world of our own, a model takes the place of the last one. */
    private void replaceRoom(Session session, SceneFiles.Imported model, @Nullable Vector3dc seat) throws IOException {
        List<Integer> old = List.copyOf(droppedRoom);
        droppedRoom.addAll(session.upload(model.scene()).values());
        if (seat != null) {
            Draft draft = new Draft();
            int listener = draft.node(NodeType.OBJECT, "listener");
            draft.add(new Position(listener, Trs.vec(seat)));
            draft.tags(listener, Map.of(Conventions.LISTENER, Map.of()));
            droppedRoom.addAll(session.upload(draft.scene()).values());
        }
        old.forEach(id -> session.send(new NodeDestroy(id)));
        droppedRoom.removeAll(Set.copyOf(old));
        Futures.get(session.flush());
    }

    /** The place with room to stand that is nearest to the middle. */
    private static Vector3dc seat(AcousticScene scene) {
        Vector3dc middle = scene.min().lerp(scene.max(), 0.5);
        return ReceiverGrid.over(
                        scene, Math.max(0.1, scene.min().distance(scene.max()) / SEATS_ACROSS), EAR_HEIGHT, null)
                .stream()
                .min(Comparator.comparingDouble(middle::distance))
                .orElse(middle);
    }

    private Session edit(Interest interest) throws IOException {
        Session session = connection.connect(
                "sound-renderer", builder -> builder.interest(interest).reconnect(false));
        try {
            Futures.get(session.settled());
        } catch (IOException lost) {
            session.close();
            throw lost;
        }
        return session;
    }

    private void submit(String what, Task task) {
        worker.execute(() -> {
            try {
                started.await();
                task.run();
            } catch (IOException | IllegalStateException failed) {
                notices.announce("cannot " + what + ": " + failed.getMessage());
            } catch (InterruptedException closed) {
                Thread.currentThread().interrupt();
            }
        });
    }
}
