package verse.sound.world;

import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.Internal;
import verse.scene.Placement;
import verse.sound.space.Directions;

/** Who hears. Paths are told in a frame that does not turn: ahead is the world's -Z, left its -X, and up its Y. */
@Internal
public record Listener(String name, Vector3dc place, double yaw, double pitch, double roll) {
    /** Stands in while the world has none. */
    static final Listener ABSENT = new Listener("", new Vector3d(0, 1.6, 0), 0, 0, 0);

    /** An object looks along its own -Z. */
    static Listener of(Placement placement) {
        Matrix4dc toWorld = placement.toWorld();
        Vector3d ahead =
                toFrame(toWorld.transformDirection(new Vector3d(0, 0, -1))).normalize();
        Vector3d up = toFrame(toWorld.transformDirection(new Vector3d(0, 1, 0))).normalize();
        Vector3dc place = toWorld.getTranslation(new Vector3d());
        String name = placement.object().name();
        if (!ahead.isFinite() || !up.isFinite()) {
            return new Listener(name, place, 0, 0, 0);
        }
        double yaw = Directions.azimuth(ahead);
        double pitch = Directions.elevation(ahead);
        up.rotateZ(Math.toRadians(-yaw)).rotateY(Math.toRadians(pitch));
        return new Listener(name, place, yaw, pitch, Math.toDegrees(Math.atan2(-up.y, up.z)));
    }

    /** Where a point of the world is for the renderer. */
    public Vector3d locate(Vector3dc point) {
        return toFrame(point.sub(place, new Vector3d()));
    }

    /** One that stands upright, and is turned towards a point. */
    public static Listener facing(String name, Vector3dc place, Vector3dc target) {
        return new Listener(name, place, Directions.azimuth(toFrame(target.sub(place, new Vector3d()))), 0, 0);
    }

    /** The world's point for one of the renderer's. */
    public Vector3d toWorld(Vector3dc point) {
        return new Vector3d(-point.y(), point.z(), -point.x()).add(place);
    }

    /** A direction of the world as the head has it: x ahead, y to the left and z up. */
    public Vector3dc toHead(Vector3dc direction) {
        return Directions.turn(yaw, pitch, roll).transformInverse(toFrame(new Vector3d(direction)));
    }

    /** The world's direction out of its left ear. */
    public Vector3d left() {
        return toWorld(Directions.turn(yaw, pitch, roll).transform(new Vector3d(0, 1, 0)))
                .sub(place);
    }

    static Vector3d toFrame(Vector3d vector) {
        return vector.set(-vector.z, -vector.x, vector.y);
    }
}
