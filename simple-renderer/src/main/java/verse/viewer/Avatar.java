package verse.viewer;

import java.util.List;
import org.joml.Quaterniondc;
import org.joml.Vector3dc;
import verse.client.Session;
import verse.wire.Command;
import verse.wire.NodeCommand.TagGroupCreate;
import verse.wire.ObjectCommand.Position;
import verse.wire.ObjectCommand.Rotation;
import verse.wire.Quat;
import verse.wire.Vec3;

/** Makes the viewer's avatar a listener, and has it carry the camera. */
final class Avatar {
    private final Session session;
    private int node = Command.NONE;
    private List<Object> told = List.of();

    Avatar(Session session) {
        this.session = session;
    }

    /** Sends what has changed. After a new login, that is everything. */
    void carry(Vector3dc place, Quaterniondc turn) {
        int avatar = session.avatar();
        List<Object> pose =
                List.of(new Vec3(place.x(), place.y(), place.z()), new Quat(turn.x(), turn.y(), turn.z(), turn.w()));
        if (!session.isConnected()) {
            node = Command.NONE;
        } else if (avatar != node || !pose.equals(told)) {
            session.send(new Position(avatar, (Vec3) pose.get(0)), new Rotation(avatar, (Quat) pose.get(1)));
            if (avatar != node) {
                session.send(new TagGroupCreate(avatar, Command.ANY, "listener"));
            }
            node = avatar;
            told = pose;
        }
    }
}
