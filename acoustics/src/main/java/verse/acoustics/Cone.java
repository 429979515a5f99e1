package verse.acoustics;

import org.joml.Quaterniond;
import org.joml.Quaterniondc;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** The directions in which a point can see a scene. From far outside they are few, and rays are spent only on those. */
record Cone(Quaterniondc fromZ, double leastCosine) {
    static Cone around(AcousticScene scene, Vector3dc point) {
        Vector3d axis = scene.min().lerp(scene.max(), 0.5).sub(point);
        double sine = scene.min().distance(scene.max()) / 2 / axis.length();
        return sine < 1
                ? new Cone(new Quaterniond().rotationTo(new Vector3d(0, 0, 1), axis), Math.sqrt(1 - sine * sine))
                : new Cone(new Quaterniond(), -1);
    }

    double solidAngle() {
        return 2 * Math.PI * (1 - leastCosine);
    }

    /** Equal areas of the unit square give equal solid angles. */
    void direction(double u, double v, Vector3d dest) {
        double z = 1 - u * (1 - leastCosine);
        double level = Math.sqrt(1 - z * z);
        fromZ.transform(dest.set(level * Math.cos(2 * Math.PI * v), level * Math.sin(2 * Math.PI * v), z));
    }
}
