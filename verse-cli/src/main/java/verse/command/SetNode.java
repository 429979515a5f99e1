package verse.command;

import java.io.IOException;
import java.util.List;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import verse.cli.Tool;
import verse.client.Session;
import verse.formats.model.Trs;
import verse.scene.Node;
import verse.scene.Placement;
import verse.scene.Scene;
import verse.wire.NodeCommand.NodeName;
import verse.wire.ObjectCommand.Position;
import verse.wire.ObjectCommand.Rotation;
import verse.wire.ObjectCommand.Scale;

@CommandLine.Command(name = "set", description = "Move, turn or scale an object, or rename any node.")
final class SetNode extends WorldCommand {
    @Parameters(paramLabel = "NODE", description = NodeFinder.HELP)
    String node = "";

    @Option(
            names = "-at",
            paramLabel = "X,Y,Z",
            order = 10,
            description = "Its place in the world, in metres with Y up.")
    @Nullable
    String at;

    @Option(
            names = "-turn",
            paramLabel = "X,Y,Z",
            order = 11,
            description = "Its turn in degrees about its parent's X, then Y, then Z; one number is about Y.")
    @Nullable
    String turn;

    @Option(names = "-scale", paramLabel = "X,Y,Z", order = 12, description = "Its scale; one number is for all axes.")
    @Nullable
    String scale;

    @Option(names = "-name", paramLabel = "NAME", order = 13, description = "Its new name.")
    @Nullable
    String name;

    private @Nullable Vector3dc place;
    private @Nullable Vector3dc radians;
    private @Nullable Vector3dc factors;

    @Override
    void check() {
        if (at == null && turn == null && scale == null && name == null) {
            throw new Tool.UsageException("give -at, -turn, -scale or -name");
        }
        place = at == null ? null : triple("-at", at, null);
        radians = turn == null
                ? null
                : triple("-turn", turn, degrees -> new Vector3d(0, degrees, 0)).mul(Math.PI / 180);
        factors = scale == null ? null : triple("-scale", scale, Vector3d::new);
        if (name != null) {
            checkName(name);
        }
    }

    @Override
    void work(Session session) throws IOException {
        change(session, (nodes, edit) -> {
            Node found = place == null && radians == null && factors == null ? nodes.find(node) : nodes.object(node);
            int id = found.id();
            if (place != null) {
                edit.add(new Position(id, Trs.vec(inParent(nodes.scene(), found, place))));
            }
            if (radians != null) {
                edit.add(new Rotation(
                        id, Trs.quat(new Quaterniond().rotationZYX(radians.z(), radians.y(), radians.x()))));
            }
            if (factors != null) {
                edit.add(new Scale(id, Trs.vec(factors)));
            }
            if (name != null) {
                edit.add(new NodeName(id, name));
            }
            return "changed " + NodeFinder.label(found);
        });
    }

    private static Vector3dc inParent(Scene scene, Node object, Vector3dc place) {
        List<Vector3dc> places = Placement.inParents(scene, object, place);
        if (places.isEmpty() || !places.get(0).isFinite()) {
            throw new Refusal("a parent of " + NodeFinder.label(object)
                    + " has a scale of 0, or is nested too deep; change that first");
        }
        if (places.size() > 1) {
            Tool.warn("it appears " + places.size() + " times; the first is put there, and the others move with it");
        }
        return places.get(0);
    }
}
