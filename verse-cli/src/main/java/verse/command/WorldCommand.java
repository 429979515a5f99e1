package verse.command;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import verse.Decimals;
import verse.cli.ConnectionOptions;
import verse.cli.Progress;
import verse.cli.Terminal;
import verse.cli.Tool;
import verse.client.Session;
import verse.formats.room.RoomSurvey;
import verse.formats.world.Loader;
import verse.formats.world.WorldEdit;
import verse.scene.MeshInstance;
import verse.scene.Node;
import verse.scene.Scene;
import verse.wire.Codec;
import verse.wire.NodeCommand.NodeName;

/** A command that looks at the world's nodes, tags and transforms, and may then change them. */
abstract class WorldCommand implements Tool.Job {
    @Mixin
    ConnectionOptions connection = new ConnectionOptions();

    /** Works out an edit, and returns the line that reports it. */
    @FunctionalInterface
    interface Plan {
        String make(NodeFinder nodes, WorldEdit edit);
    }

    @Override
    public final void run() throws IOException {
        check();
        try (Session session = connection.connect(
                "verse " + getClass().getAnnotation(CommandLine.Command.class).name(),
                options -> options.interest(Loader.INTEREST).reconnect(false))) {
            Progress.download(session);
            work(session);
        } catch (UncheckedIOException refused) {
            throw requireNonNull(refused.getCause());
        }
    }

    /** Looks at the arguments before any host is asked. */
    void check() throws IOException {}

    abstract void work(Session session) throws IOException;

    static <T> T look(Session session, Function<NodeFinder, T> reader) {
        return session.read(scene -> reader.apply(new NodeFinder(scene, session.avatar())));
    }

    /** Prints the plan's line once the host has all of it. */
    static void change(Session session, Plan plan) throws IOException {
        WorldEdit edit = new WorldEdit();
        String report = look(session, nodes -> plan.make(nodes, edit));
        edit.apply(session);
        System.out.println(Terminal.safe(report));
    }

    /** Mirrors the content of some nodes too. */
    static void fetch(Session session, Function<NodeFinder, Stream<? extends Node>> wanted) throws IOException {
        look(session, nodes -> wanted.apply(nodes).map(Node::id).toList()).forEach(session::follow);
        Progress.download(session);
    }

    /** The meshes that sound meets. */
    static List<MeshInstance> walls(Scene scene) {
        return MeshInstance.all(scene).stream()
                .filter(wall -> !RoomSurvey.isTransducer(scene, wall.object()))
                .toList();
    }

    /** Three numbers, or one that the function makes three of. */
    static Vector3d triple(String option, String text, @Nullable DoubleFunction<Vector3d> ofOne) {
        try {
            double[] values = Decimals.parseAll(text);
            if (values.length == 3 || (values.length == 1 && ofOne != null)) {
                return values.length == 3
                        ? new Vector3d(values)
                        : requireNonNull(ofOne).apply(values[0]);
            }
        } catch (IllegalArgumentException wrong) {
            throw new Tool.UsageException(option + ": " + wrong.getMessage());
        }
        throw new Tool.UsageException(
                option + " needs X,Y,Z" + (ofOne == null ? "" : " or one number") + ", not '" + text + "'");
    }

    static String text(Vector3dc vector) {
        return IntStream.range(0, 3)
                .mapToObj(axis -> Decimals.format(vector.get(axis), 6))
                .collect(Collectors.joining(","));
    }

    static void checkName(String name) {
        try {
            Codec.check(new NodeName(0, name));
        } catch (IllegalArgumentException unfit) {
            throw new Tool.UsageException("that name does not fit: " + unfit.getMessage());
        }
        if (name.isEmpty()) {
            throw new Tool.UsageException("a name cannot be empty");
        }
    }
}
