package verse.viewer.model;

import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.client.Avatars;
import verse.scene.Bounds;
import verse.scene.Conventions;
import verse.scene.Lamp;
import verse.scene.ObjectNode;
import verse.scene.Placement;
import verse.wire.Command;
import verse.wire.TagValue;
import verse.wire.Vec3;

/**
 * One appearance of an object.
 *
 * @param depth how many objects are above it
 * @param bounds of its meshes and those under it
 * @param person whose viewer it stands for
 */
@Internal
public record Thing(
        int id,
        String name,
        Matrix4dc toWorld,
        Vector3dc place,
        int depth,
        Bounds bounds,
        Vec3 light,
        Lamp lamp,
        Kind kind,
        Role role,
        @Nullable Person person) {
    private static final int MAX_NAME = 60;

    /** How an object is shown. */
    public enum Kind {
        SOLID,
        BARE,
        /** It only holds or bends other objects, and a marker for it would stand in the middle of their model. */
        GROUP,
        HIDDEN,
        OWN_AVATAR
    }

    /** What it is for, beyond being seen. */
    public enum Role {
        NONE,
        LIGHT,
        SOURCE,
        LISTENER,
        AVATAR
    }

    /** The colour is alpha, red, green and blue. */
    public record Person(String name, int colour, int selected) {}

    static Thing of(Placement placement, Matrix4dc toWorld, Kind kind) {
        ObjectNode object = placement.object();
        boolean lit = !object.light().equals(Vec3.ZERO);
        Role role = Avatars.isAvatar(object)
                ? Role.AVATAR
                : !object.links(Conventions.AUDIO).isEmpty()
                        ? Role.SOURCE
                        : object.tagGroup(Conventions.LISTENER).isPresent()
                                ? Role.LISTENER
                                : lit ? Role.LIGHT : Role.NONE;
        return new Thing(
                object.id(),
                object.name(),
                toWorld,
                toWorld.getTranslation(new Vector3d()),
                placement.depth(),
                new Bounds(),
                object.light(),
                lit ? Lamp.of(object) : Lamp.POINT,
                kind,
                role,
                role == Role.AVATAR ? person(object) : null);
    }

    public boolean shines() {
        return kind != Kind.HIDDEN && !light.equals(Vec3.ZERO);
    }

    /** What labels and lists call it. */
    public String title() {
        String shown = person != null ? person.name : name.isBlank() ? "object " + Integer.toUnsignedString(id) : name;
        return (shown.length() > MAX_NAME ? shown.substring(0, MAX_NAME) + "..." : shown)
                + (kind == Kind.HIDDEN ? " (hidden)" : kind == Kind.OWN_AVATAR ? " (you)" : "");
    }

    Thing previewed() {
        return new Thing(Snapshot.PREVIEW, name, toWorld, place, 0, bounds, light, lamp, Kind.GROUP, role, null);
    }

    private static @Nullable Person person(ObjectNode avatar) {
        String user = Conventions.USER.text(avatar, "");
        Vec3 colour = Conventions.USER_COLOR.of(avatar).orElse(null) instanceof TagValue.Vector vector
                ? vector.value()
                : Vec3.ONE;
        return user.isBlank()
                ? null
                : new Person(
                        user,
                        Colours.argb(colour),
                        Conventions.SELECTED.of(avatar).orElse(null) instanceof TagValue.NodeReference chosen
                                ? chosen.node()
                                : Command.NONE);
    }
}
