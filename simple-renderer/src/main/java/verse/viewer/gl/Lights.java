package verse.viewer.gl;

import static org.lwjgl.opengl.GL33C.glUniform1i;
import static org.lwjgl.opengl.GL33C.glUniform3fv;
import static org.lwjgl.opengl.GL33C.glUniform4f;

import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.viewer.model.Snapshot;
import verse.wire.Vec3;

/** The lights that are brightest where the camera is, as a shader takes them. */
final class Lights {
    private static final int MOST = 8;

    private final float[] values = new float[6 * MOST];
    private final double[] strengths = new double[MOST];
    private final Vector3d place = new Vector3d();
    private final Vector3d up = new Vector3d();
    private int count;
    private boolean perspective;

    void gather(List<Snapshot.Thing> things, Eye eye) {
        count = 0;
        eye.view.transformDirection(up.set(0, 1, 0));
        perspective = eye.projection.m33() == 0;
        for (int index = 0; index < things.size(); index++) {
            Snapshot.Thing thing = things.get(index);
            if (thing.shines()) {
                add(thing.light(), eye.view.transformPosition(thing.place(), place), eye.worldSize);
            }
        }
    }

    void give(Shader shader) {
        glUniform1i(shader.uniform("lightCount"), count);
        glUniform3fv(shader.uniform("lights"), values);
        glUniform4f(shader.uniform("view"), (float) up.x, (float) up.y, (float) up.z, perspective ? 1 : 0);
    }

    private void add(Vec3 colour, Vector3dc at, double worldSize) {
        double strength = (Math.abs(colour.x()) + Math.abs(colour.y()) + Math.abs(colour.z()))
                / (at.lengthSquared() + worldSize * worldSize / 100);
        int slot = count;
        if (count == MOST) {
            slot = 0;
            for (int other = 1; other < MOST; other++) {
                slot = strengths[other] < strengths[slot] ? other : slot;
            }
        }
        if (Float.isFinite((float) strength) && (slot == count || strength > strengths[slot])) {
            count = Math.max(count, slot + 1);
            strengths[slot] = strength;
            for (int axis = 0; axis < 3; axis++) {
                values[6 * slot + axis] = (float) at.get(axis);
            }
            values[6 * slot + 3] = (float) colour.x();
            values[6 * slot + 4] = (float) colour.y();
            values[6 * slot + 5] = (float) colour.z();
        }
    }
}
