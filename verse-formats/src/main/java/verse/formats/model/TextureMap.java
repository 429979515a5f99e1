package verse.formats.model;

import org.joml.Matrix3x2d;
import org.joml.Matrix3x2dc;
import verse.Internal;

/**
 * An image on a surface.
 *
 * @param transform changes a corner's UV before it is looked up; V runs down from the image's top
 */
@Internal
public record TextureMap(
        Image image, Matrix3x2dc transform, boolean filtered, boolean clampsU, boolean clampsV, boolean secondUvs) {
    public TextureMap(Image image, Matrix3x2dc transform, boolean filtered, boolean clampsU, boolean clampsV) {
        this(image, transform, filtered, clampsU, clampsV, false);
    }

    public TextureMap onSecondUvs() {
        return new TextureMap(image, transform, filtered, clampsU, clampsV, true);
    }

    public TextureMap showing(Image other) {
        return new TextureMap(other, transform, filtered, clampsU, clampsV, secondUvs);
    }

    /** What lies beyond an image's edge. */
    public enum Wrap {
        REPEAT,
        CLAMP,
        MIRROR
    }

    /** Verse cannot mirror, so the image gets its mirror image beside it and is repeated. */
    public static TextureMap of(Image image, Matrix3x2dc transform, boolean filtered, Wrap u, Wrap v) {
        int across = u == Wrap.MIRROR ? 2 : 1;
        int down = v == Wrap.MIRROR ? 2 : 1;
        return new TextureMap(
                image.mirrored(across, down),
                new Matrix3x2d().scaling(1.0 / across, 1.0 / down).mul(transform),
                filtered,
                u == Wrap.CLAMP,
                v == Wrap.CLAMP);
    }

    /** The same change, given for a V that runs up from the bottom. */
    public static Matrix3x2d flipped(Matrix3x2dc upwards) {
        Matrix3x2d flip = new Matrix3x2d().translation(0, 1).scale(1, -1);
        return new Matrix3x2d(flip).mul(upwards).mul(flip);
    }
}
