package verse.viewer.ui;

import java.io.IOException;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import verse.Worker;
import verse.cli.HostLink;
import verse.client.Futures;
import verse.client.Session;
import verse.scene.Conventions;
import verse.scene.GeometryNode;
import verse.scene.MaterialNode;
import verse.scene.ObjectNode;
import verse.scene.Placement;
import verse.scene.Scene;
import verse.viewer.model.LiveWorld;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.Motion;
import verse.wire.NodeCommand.NodeDestroy;
import verse.wire.ObjectCommand.Hide;
import verse.wire.ObjectCommand.Position;
import verse.wire.Precision;
import verse.wire.Vec3;

/** The keys that change the world. Each waits for the one before, so that quick presses add up. */
final class Edits implements AutoCloseable {
    private final HostLink link;
    private final LiveWorld world;
    private final Notes notes;
    private final Worker worker = new Worker("edits");

    Edits(HostLink link, LiveWorld world, Notes notes) {
        this.link = link;
        this.world = world;
        this.notes = notes;
    }

    /** The offset is in the parent's space. A speed that the object has stays. */
    void move(double x, double z) {
        edit((scene, object) -> {
            Motion<Vec3> was = object.transform().position();
            Vec3 place =
                    new Vec3(was.value().x() + x, was.value().y(), was.value().z() + z);
            return Stream.of(new Position(
                    object.id(),
                    Precision.REAL64,
                    new Motion<>(was.time(), place, was.speed(), was.acceleration(), was.dragNormal(), was.drag())));
        });
    }

    void scaleVertices(double factor) {
        edit((scene, object) -> Placement.linked(scene, object, Conventions.GEOMETRY, GeometryNode.class).stream()
                .flatMap(mesh -> mesh.vertices().content())
                .map(run -> Elements.of(
                        run.node(),
                        run.part(),
                        run.type(),
                        IntStream.range(0, run.count()).map(run::id).toArray(),
                        IntStream.range(0, 3 * run.count())
                                .mapToDouble(at -> factor * run.value(at / 3, at % 3))
                                .toArray())));
    }

    void toggleHidden() {
        edit((scene, object) -> Stream.of(new Hide(object.id(), !object.isHidden())));
    }

    /** Its meshes and materials go with it. */
    void destroy() {
        edit((scene, object) -> Stream.concat(
                        Stream.of(object),
                        object.links().stream()
                                .flatMap(each -> scene
                                        .node(each.linked())
                                        .filter(node -> node instanceof MaterialNode
                                                || (node instanceof GeometryNode
                                                        && each.label().equals(Conventions.GEOMETRY)))
                                        .stream()))
                .distinct()
                .map(node -> new NodeDestroy(node.id())));
    }

    /** A key that was pressed just before quitting still counts. */
    @Override
    public void close() {
        worker.finish();
    }

    private void edit(BiFunction<Scene, ObjectNode, Stream<Command>> change) {
        int selected = world.selected();
        Session session = link.session().orElseThrow();
        if (selected == Command.NONE || !session.isConnected()) {
            notes.show(
                    "edit",
                    session.isConnected()
                            ? "select an object first: click it, or use the right button's menu"
                            : "there is no host to change");
            return;
        }
        worker.submit(() -> {
            try {
                Command[] commands = session.read(scene -> scene.node(selected, ObjectNode.class).stream()
                        .flatMap(object -> change.apply(scene, object))
                        .toArray(Command[]::new));
                session.send(commands);
                Futures.get(session.flush());
                Futures.get(session.settled());
            } catch (IOException lost) {
                notes.show("edit", String.valueOf(lost.getMessage()));
            }
        });
    }
}
