package verse.formats.model;

import verse.Internal;

/** Between linear light and the colours of the screen, by IEC 61966-2-1. */
@Internal
public final class Srgb {
    private Srgb() {}

    public static double encode(double linear) {
        return Math.min(1, encodeGlow(linear));
    }

    /** The same curve, continued beyond white. */
    public static double encodeGlow(double linear) {
        return linear == 1
                ? 1
                : linear <= 0.0031308 ? 12.92 * Math.max(0, linear) : 1.055 * Math.pow(linear, 1 / 2.4) - 0.055;
    }

    public static double decode(double shown) {
        return Math.min(1, decodeGlow(shown));
    }

    public static double decodeGlow(double shown) {
        return shown == 1 ? 1 : shown <= 0.04045 ? Math.max(0, shown) / 12.92 : Math.pow((shown + 0.055) / 1.055, 2.4);
    }
}
