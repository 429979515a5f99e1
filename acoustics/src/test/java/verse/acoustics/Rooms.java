package verse.acoustics;

import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** Scenes for tests. */
final class Rooms {
    private Rooms() {}

    static Surface surface(double absorption, double scattering) {
        return new Surface("wall", Bands.all(absorption), Bands.all(scattering), Bands.ZERO);
    }

    /** It has a corner at the origin. */
    static AcousticScene box(Vector3dc size, Surface surface) {
        Triangles triangles = new Triangles();
        for (int face = 0; face < 6; face++) {
            Vector3d corner = new Vector3d().setComponent(face % 3, face / 3 * size.get(face % 3));
            Vector3d one = new Vector3d()
                    .setComponent((face + 1) % 3, size.get((face + 1) % 3))
                    .add(corner);
            Vector3d other = new Vector3d()
                    .setComponent((face + 2) % 3, size.get((face + 2) % 3))
                    .add(corner);
            Vector3d opposite = new Vector3d(one).add(other).sub(corner);
            triangles.add(corner, one, opposite, surface, 2 * face);
            triangles.add(corner, opposite, other, surface, 2 * face + 1);
        }
        return new AcousticScene(List.of(new TriangleMesh(triangles)));
    }

    /** All of it by rays. */
    static EnergyResponse traced(AcousticScene scene, PointSource source, Vector3dc receiver, Air air) {
        LateField field = new LateField(scene, source, List.of(receiver), new LateField.Settings(0, air, 1));
        field.trace(600_000, true);
        return field.response(0);
    }
}
