package verse.viewer.model;

import verse.Internal;
import verse.wire.Vec3;

/** Between Verse's colours and those of the screen. */
@Internal
public final class Colours {
    private Colours() {}

    public static int argb(Vec3 colour) {
        return 0xff000000 | level(colour.x()) << 16 | level(colour.y()) << 8 | level(colour.z());
    }

    public static Vec3 of(int rgb) {
        return new Vec3((rgb >> 16 & 0xff) / 255.0, (rgb >> 8 & 0xff) / 255.0, (rgb & 0xff) / 255.0);
    }

    private static int level(double share) {
        return (int) Math.round(255 * Math.max(0, Math.min(1, share)));
    }
}
