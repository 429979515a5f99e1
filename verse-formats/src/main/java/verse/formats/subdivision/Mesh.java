package verse.formats.subdivision;

import java.util.List;
import org.joml.Vector3dc;
import verse.Internal;
import verse.scene.Bounds;

/** A geometry node at one moment. After a small change, most patches are the same objects as before. */
@Internal
public record Mesh(List<Patch> patches, Bounds bounds, int polygons, long faces) {
    static Mesh of(List<Patch> patches) {
        Bounds bounds = new Bounds();
        for (Patch patch : patches) {
            bounds.include(patch.bounds().min());
            bounds.include(patch.bounds().max());
        }
        return new Mesh(
                patches,
                bounds,
                patches.stream().mapToInt(Patch::polygons).sum(),
                patches.stream().mapToLong(patch -> patch.faces().length / 4).sum());
    }

    /** How many times its direction a ray goes before it meets the mesh; infinite if it does not. */
    public double meet(Vector3dc origin, Vector3dc direction) {
        return patches.stream()
                .mapToDouble(patch -> patch.meet(origin, direction))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }
}
