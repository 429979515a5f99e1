package verse.viewer.gl;

import static org.lwjgl.opengl.GL33C.GL_BLEND;
import static org.lwjgl.opengl.GL33C.GL_LEQUAL;
import static org.lwjgl.opengl.GL33C.GL_LESS;
import static org.lwjgl.opengl.GL33C.GL_LINES;
import static org.lwjgl.opengl.GL33C.GL_ONE;
import static org.lwjgl.opengl.GL33C.GL_ONE_MINUS_SRC_ALPHA;
import static org.lwjgl.opengl.GL33C.GL_SRC_ALPHA;
import static org.lwjgl.opengl.GL33C.GL_TRIANGLE_STRIP;
import static org.lwjgl.opengl.GL33C.GL_ZERO;
import static org.lwjgl.opengl.GL33C.glBindVertexArray;
import static org.lwjgl.opengl.GL33C.glBlendFuncSeparate;
import static org.lwjgl.opengl.GL33C.glDepthFunc;
import static org.lwjgl.opengl.GL33C.glDepthMask;
import static org.lwjgl.opengl.GL33C.glDepthRange;
import static org.lwjgl.opengl.GL33C.glDisable;
import static org.lwjgl.opengl.GL33C.glDrawArrays;
import static org.lwjgl.opengl.GL33C.glEnable;
import static org.lwjgl.opengl.GL33C.glGenVertexArrays;
import static org.lwjgl.opengl.GL33C.glUniform2f;

import java.util.List;
import org.joml.Matrix4d;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.joml.Vector4d;
import verse.viewer.model.Snapshot;

/** What the viewer adds to a world: the ground, the axes, and wire shapes for objects that have no mesh. */
final class Guides {
    private static final int MARKER = 0xff4d79ff;
    private static final int SELECTED = 0xffffe033;
    private static final int[] AXES = {0xffff3333, 0xff33ff33, 0xff3333ff};
    private static final int RING_SIDES = 16;

    private final Shader ground = new Shader("ground", "");
    private final Sprites lines = new Sprites(GL_LINES);

    /** The ground makes its own corners, but core OpenGL draws nothing without a vertex array. */
    private final int noCorners = glGenVertexArrays();

    private final Matrix4d toClip = new Matrix4d();
    private final Vector4d point = new Vector4d();
    private final Vector3d scratch = new Vector3d();
    private final Quaterniond turn = new Quaterniond();

    /** The ground is drawn behind all meshes, so that it hides nothing that lies on or under it. */
    void drawGround(Eye eye) {
        double spacing = Math.pow(10, Math.floor(Math.log10(eye.worldSize / 2.5)));
        double x = spacing * Math.rint(eye.worldCenter.x / spacing);
        double z = spacing * Math.rint(eye.worldCenter.z / spacing);
        ground.use();
        ground.set("toClip", eye.toClip.translate(x, 0, z, toClip));
        glUniform2f(ground.uniform("area"), (float) (3 * eye.worldSize), (float) spacing);
        glBindVertexArray(noCorners);
        glEnable(GL_BLEND);
        glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
        glDepthRange(1, 1);
        glDepthFunc(GL_LEQUAL);
        glDepthMask(false);
        glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
        glDepthMask(true);
        glDepthFunc(GL_LESS);
        glDepthRange(0, 1);
        glDisable(GL_BLEND);
    }

    void drawAxes(Eye eye) {
        eye.toClip.scale(eye.worldSize / 3, toClip);
        for (int axis = 0; axis < 3; axis++) {
            end(scratch.zero(), AXES[axis]);
            end(scratch.setComponent(axis, 1), AXES[axis]);
        }
        lines.flush();
    }

    /** A light is a sphere, and any other object a cube. */
    void drawMarkers(List<Snapshot.Thing> things, Eye eye, int selected) {
        for (int index = 0; index < things.size(); index++) {
            Snapshot.Thing thing = things.get(index);
            if (thing.kind() == Snapshot.Kind.BARE && thing.id() != eye.inside) {
                thing.toWorld().getUnnormalizedRotation(turn);
                eye.toClip
                        .translate(thing.place(), toClip)
                        .rotate(turn.isFinite() ? turn.normalize() : turn.identity())
                        .scale(eye.markerRadius());
                int colour = thing.id() == selected ? SELECTED : MARKER;
                if (thing.shines()) {
                    sphere(colour);
                } else {
                    cube(colour);
                }
            }
        }
        lines.flush();
    }

    private void cube(int colour) {
        for (int at = 0; at < 24; at++) {
            int axis = at / 8;
            scratch.setComponent(axis, (at & 1) * 2 - 1)
                    .setComponent((axis + 1) % 3, (at & 2) - 1)
                    .setComponent((axis + 2) % 3, (at & 4) / 2.0 - 1);
            end(scratch, colour);
        }
    }

    private void sphere(int colour) {
        for (int at = 0; at < 6 * RING_SIDES; at++) {
            int axis = at / (2 * RING_SIDES);
            double angle = 2 * Math.PI / RING_SIDES * ((at + 1) >> 1);
            end(
                    scratch.zero().setComponent(axis, Math.cos(angle)).setComponent((axis + 1) % 3, Math.sin(angle)),
                    colour);
        }
    }

    private void end(Vector3dc at, int colour) {
        lines.add(toClip.transform(point.set(at, 1)), -1, 0, colour);
    }
}
