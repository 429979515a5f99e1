package verse.sound.space;

import org.joml.Vector3dc;

/** The responses of both ears to one direction, as a file has them. */
final class Measurement {
    final Vector3dc direction;
    final float[] left;
    final float[] right;

    /** How much later the right ear is than its response shows, in the file's samples. */
    final double rightLag;

    Measurement(Vector3dc direction, float[] left, float[] right, double rightLag) {
        this.direction = direction;
        this.left = left;
        this.right = right;
        this.rightLag = rightLag;
    }
}
