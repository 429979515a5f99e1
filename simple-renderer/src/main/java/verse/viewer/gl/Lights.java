package verse.viewer.gl;

import static org.lwjgl.opengl.GL33C.glUniform4f;
import static org.lwjgl.opengl.GL33C.glUniform4fv;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.formats.model.Trs;
import verse.scene.Lamp;
import verse.viewer.model.Thing;

/** The lights that are brightest where the camera is, as a shader takes them. */
final class Lights {
    private static final int MOST = 8;

    private final float[] places = new float[4 * MOST];
    private final float[] colours = new float[4 * MOST];
    private final float[] cones = new float[4 * MOST];
    private final Vector3d up = new Vector3d();
    private List<Thing> chosen = List.of();
    private boolean shaped;
    private boolean perspective;

    /** The way that a spot or a far light shines, in the world. */
    static Vector3d direction(Thing light) {
        Vector3d direction = light.toWorld()
                .transformDirection(Trs.vector(light.lamp().direction()))
                .normalize();
        return direction.isFinite() ? direction : direction.set(0, -1, 0);
    }

    static boolean isFar(Thing light) {
        return light.lamp().kind() == Lamp.Kind.DIRECTIONAL;
    }

    void gather(List<Thing> things, Eye eye) {
        eye.view.transformDirection(up.set(0, 1, 0));
        perspective = eye.projection.m33() == 0;
        chosen = new ArrayList<>(things.stream()
                .filter(thing -> thing.shines() && Float.isFinite((float) strength(thing, eye)))
                .sorted(Comparator.comparingDouble(thing -> -strength(thing, eye)))
                .limit(MOST)
                .toList());
        // In a fixed order, they keep their shadow maps while the camera moves.
        casting().sort(Comparator.comparingInt(Thing::id));
        shaped = chosen.stream()
                .anyMatch(light ->
                        light.lamp().kind() == Lamp.Kind.SPOT || light.lamp().range() > 0);
        for (int slot = 0; slot < chosen.size(); slot++) {
            put(chosen.get(slot), 4 * slot, eye);
        }
    }

    /** The first few, which have shadows. */
    List<Thing> casting() {
        return chosen.subList(0, Math.min(Shadows.MOST, chosen.size()));
    }

    int count() {
        return chosen.size();
    }

    /** Whether any has a cone or a range. */
    boolean areShaped() {
        return shaped;
    }

    void give(Shader shader) {

        glUniform4fv(shader.uniform("lightPlaces"), places);
        glUniform4fv(shader.uniform("lightColors"), colours);
        glUniform4fv(shader.uniform("lightCones"), cones);
        glUniform4f(shader.uniform("view"), (float) up.x, (float) up.y, (float) up.z, perspective ? 1 : 0);
    }

    private void put(Thing light, int at, Eye eye) {
        Lamp lamp = light.lamp();
        Vector3d back = eye.view.transformDirection(direction(light)).negate();
        store(
                isFar(light) ? back : eye.view.transformPosition(light.place(), new Vector3d()),
                isFar(light) ? 0 : 1,
                places,
                at);
        store(
                Trs.vector(light.light()),
                lamp.range() > 0 && !isFar(light) ? 1 / (lamp.range() * lamp.range()) : 0,
                colours,
                at);
        double edge = Math.cos(Math.toRadians(lamp.outer()));
        double steepness =
                lamp.kind() == Lamp.Kind.SPOT ? 1 / Math.max(1e-3, Math.cos(Math.toRadians(lamp.inner())) - edge) : 0;
        store(back.mul(steepness), steepness == 0 ? 1 : -edge * steepness, cones, at);
    }

    private static double strength(Thing light, Eye eye) {
        return Trs.vector(light.light()).absolute().dot(1, 1, 1)
                / (isFar(light)
                        ? 1
                        : eye.view
                                        .transformPosition(light.place(), new Vector3d())
                                        .lengthSquared()
                                + eye.worldSize * eye.worldSize / 100);
    }

    static void store(Vector3dc vector, double fourth, float[] dest, int at) {
        for (int axis = 0; axis < 4; axis++) {
            dest[at + axis] = (float) (axis < 3 ? vector.get(axis) : fourth);
        }
    }
}
