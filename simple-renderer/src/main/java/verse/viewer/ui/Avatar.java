package verse.viewer.ui;

import java.awt.Color;
import java.util.concurrent.CompletableFuture;
import org.joml.Quaterniond;
import org.joml.Quaterniondc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import verse.client.Session;
import verse.formats.model.Trs;
import verse.scene.Conventions;
import verse.scene.TagName;
import verse.viewer.model.Colours;
import verse.wire.Command;
import verse.wire.NodeCommand.TagGroupCreate;
import verse.wire.ObjectCommand.Position;
import verse.wire.ObjectCommand.Rotation;
import verse.wire.TagValue;
import verse.wire.Vec3;

/** Makes the viewer's avatar a listener that carries the camera, and has it tell who the user is and what is selected. */
final class Avatar {
    /** Hues this far apart stay apart for any run of ids. */
    private static final double GOLDEN_SHARE = 0.618_034;

    private final String user;
    private final Vector3d toldPlace = new Vector3d();
    private final Quaterniond toldTurn = new Quaterniond();
    private @Nullable Session told;
    private int toldSelection;
    private CompletableFuture<?> tagging = CompletableFuture.completedFuture(null);

    Avatar(String user) {
        this.user = user;
    }

    /** Sends what has changed. To a new session, that is everything. */
    void carry(Session session, Vector3dc place, Quaterniondc turn, int selected) {
        int node = session.avatar();
        boolean known = session.equals(told);
        if (!known || !toldPlace.equals(place) || !toldTurn.equals(turn)) {
            session.send(new Position(node, Trs.vec(place)), new Rotation(node, Trs.quat(turn)));
            toldPlace.set(place);
            toldTurn.set(turn);
        }
        if (!known) {
            session.send(new TagGroupCreate(node, Command.ANY, Conventions.LISTENER));
            told = session;
            toldSelection = Command.NONE;
            Vec3 colour = Colours.of(Color.HSBtoRGB((float) (node * GOLDEN_SHARE % 1), 0.6f, 1));
            tagging = CompletableFuture.allOf(
                    tag(session, Conventions.USER_COLOR, new TagValue.Vector(colour)),
                    tag(session, Conventions.USER, new TagValue.Text(user)));
        } else if (selected != toldSelection && tagging.isDone()) {
            // One at a time, or the tag could be made twice.
            toldSelection = selected;
            tagging = tag(session, Conventions.SELECTED, new TagValue.NodeReference(selected));
        }
    }

    /** Whether colleagues have yet to be told of this selection. */
    boolean owes(int selected) {
        return selected != toldSelection;
    }

    private static CompletableFuture<Void> tag(Session session, TagName name, TagValue value) {
        return session.setTag(session.avatar(), name.group(), name.name(), value);
    }
}
