package verse.client;

import verse.scene.Conventions;
import verse.scene.Node;

/** Tells the nodes that stand for clients from those that belong to the world. Verse itself makes no difference. */
public final class Avatars {
    /** Every {@link Session} gives its avatar a tag group of this name. */
    public static final String TAG_GROUP = Conventions.AVATAR;

    private Avatars() {}

    /** Whether a node is the avatar of a client of this library. The original programs' avatars are not recognised. */
    public static boolean isAvatar(Node node) {
        return node.tagGroup(TAG_GROUP).isPresent();
    }
}
