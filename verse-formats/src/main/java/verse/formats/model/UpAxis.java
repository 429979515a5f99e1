package verse.formats.model;

import org.joml.Matrix3d;
import org.joml.Matrix3dc;
import verse.Internal;

/** The axis that points up in a file. */
@Internal
public enum UpAxis {
    X,
    Y,
    Z;

    /** Turns such a file's axes into the world's, where Y is up. The entries are exact. */
    public Matrix3dc toWorld() {
        return switch (this) {
            case X -> new Matrix3d(0, 1, 0, -1, 0, 0, 0, 0, 1);
            case Y -> new Matrix3d();
            case Z -> new Matrix3d(1, 0, 0, 0, 0, -1, 0, 1, 0);
        };
    }
}
