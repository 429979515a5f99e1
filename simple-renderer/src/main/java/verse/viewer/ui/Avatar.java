package verse.viewer.ui;

import org.joml.Quaterniond;
import org.joml.Quaterniondc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import verse.client.Session;
import verse.scene.Conventions;
import verse.wire.Command;
import verse.wire.NodeCommand.TagGroupCreate;
import verse.wire.ObjectCommand.Position;
import verse.wire.ObjectCommand.Rotation;
import verse.wire.Quat;
import verse.wire.Vec3;

/** Makes the viewer's avatar a listener, and has it carry the camera. */
final class Avatar {
    private final Vector3d toldPlace = new Vector3d();
    private final Quaterniond toldTurn = new Quaterniond();
    private @Nullable Session told;

    /** Sends what has changed. To a new session, that is everything. */
    void carry(Session session, Vector3dc place, Quaterniondc turn) {
        int node = session.avatar();
        boolean known = session.equals(told);
        if (!known || !toldPlace.equals(place) || !toldTurn.equals(turn)) {
            session.send(
                    new Position(node, new Vec3(place.x(), place.y(), place.z())),
                    new Rotation(node, new Quat(turn.x(), turn.y(), turn.z(), turn.w())));
            toldPlace.set(place);
            toldTurn.set(turn);
        }
        if (!known) {
            session.send(new TagGroupCreate(node, Command.ANY, Conventions.LISTENER));
            told = session;
        }
    }
}
