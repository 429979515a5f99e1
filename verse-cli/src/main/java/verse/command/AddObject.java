package verse.command;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import verse.cli.Terminal;
import verse.client.Futures;
import verse.client.Session;
import verse.formats.model.Trs;
import verse.formats.room.FreePlaces;
import verse.scene.Draft;
import verse.scene.GeometryNode;
import verse.scene.ObjectNode;
import verse.scene.Placement;
import verse.wire.NodeType;

@CommandLine.Command(name = "add", description = "Add an empty object, as a place for a source or a listener.")
final class AddObject extends WorldCommand {
    @Parameters(paramLabel = "NAME", description = "Its name.")
    String name = "";

    @Option(
            names = "-at",
            paramLabel = "X,Y,Z",
            order = 10,
            description =
                    "Its place, in metres with Y up (default: a free place inside the model, or else outside it).")
    @Nullable
    String at;

    @Option(
            names = "-facing",
            paramLabel = "NODE",
            order = 11,
            description = "Turn it towards this object, and by default put it in sight of that.")
    @Nullable
    String facing;

    private @Nullable Vector3dc given;

    @Override
    void check() {
        checkName(name);
        given = at == null ? null : triple("-at", at, null);
    }

    @Override
    void work(Session session) throws IOException {
        if (given == null) {
            fetch(session, nodes -> nodes.scene().nodes(GeometryNode.class).stream());
        }
        Draft draft = new Draft();
        String report = look(session, nodes -> {
            if (nodes.scene().named(name, ObjectNode.class).isPresent()) {
                throw new Refusal("there is an object '" + name + "' already; `verse set` moves it");
            }
            Optional<Vector3dc> target = Optional.ofNullable(facing)
                    .map(nodes::object)
                    .flatMap(object -> Placement.all(nodes.scene()).stream()
                            .filter(each -> each.object().equals(object))
                            .findFirst())
                    .map(placement -> placement.toWorld().getTranslation(new Vector3d()));
            FreePlaces places = new FreePlaces(given == null ? walls(nodes.scene()) : List.of());
            Optional<Vector3dc> inside = target.isPresent() ? places.facing(target.get()) : places.inside();
            Vector3dc place = given != null ? given : inside.orElseGet(() -> places.outside(target.isPresent()));
            // An object looks along its -Z.
            Vector3d back =
                    target.map(point -> place.sub(point, new Vector3d())).orElse(new Vector3d());
            Quaterniond turn = new Quaterniond().rotationY(Math.atan2(back.x, back.z));
            new Trs(place, turn, new Vector3d(1))
                    .commands(draft.node(NodeType.OBJECT, name))
                    .forEach(draft::add);
            return "added '" + name + "' at " + text(place)
                    + (given != null ? "" : inside.isPresent() ? ", inside the model" : ", outside the model");
        });
        session.upload(draft.scene());
        Futures.get(session.host().saved());
        System.out.println(Terminal.safe(report));
    }
}
