package verse.viewer.gl;

import static org.lwjgl.opengl.GL33C.GL_BLEND;
import static org.lwjgl.opengl.GL33C.GL_DEPTH_TEST;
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
import verse.formats.model.Trs;
import verse.scene.Bounds;
import verse.scene.Lamp;
import verse.viewer.model.Look;
import verse.viewer.model.Snapshot;
import verse.viewer.model.Thing;
import verse.viewer.model.Toggle;
import verse.wire.Command;

/** What the viewer adds to a world: the ground, the axes, symbols, and boxes round what is selected. */
final class Guides {
    private static final int MARKER = 0xff4d79ff;
    private static final int SELECTED = 0xffffe033;
    private static final int[] AXES = {0xffff3333, 0xff33ff33, 0xff3333ff};
    private static final int SOURCE = 0xffff9a3c;
    private static final int LISTENER = 0xff3fd9b0;

    private final Shader ground = new Shader("ground");
    private final Sprites lines = new Sprites(GL_LINES);

    /** The ground makes its own corners, but core OpenGL draws nothing without a vertex array. */
    private final int noCorners = glGenVertexArrays();

    private final Matrix4d toClip = new Matrix4d();
    private final Vector4d point = new Vector4d();
    private final Vector3d scratch = new Vector3d();
    private final Quaterniond turn = new Quaterniond();

    void draw(Snapshot snapshot, Eye eye, Look look, int selected) {
        glEnable(GL_DEPTH_TEST);
        if (look.has(Toggle.GROUND)) {
            drawGround(eye);
        }
        if (look.has(Toggle.AXES)) {
            drawAxes(eye);
        }
        if (look.has(Toggle.MARKERS)) {
            snapshot.things().forEach(thing -> drawMarker(thing, eye, look, selected));
            for (Thing thing : snapshot.things()) {
                Thing.Person person = thing.person();
                if (person != null && thing.kind() == Thing.Kind.BARE) {
                    drawBox(snapshot.boundsOf(person.selected()), eye, 2, person.colour());
                }
            }
            drawBox(snapshot.boundsOf(look.isClassic() ? Command.NONE : selected), eye, 1, SELECTED);
            lines.flush();
        }
    }

    /** The ground is drawn behind all meshes, so that it hides nothing that lies on or under it. */
    private void drawGround(Eye eye) {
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

    private void drawAxes(Eye eye) {
        eye.toClip.scale(eye.worldSize / 3, toClip);
        for (int axis = 0; axis < 3; axis++) {
            end(scratch.zero(), AXES[axis]);
            end(scratch.setComponent(axis, 1), AXES[axis]);
        }
        lines.flush();
    }

    /** The classic look has only cubes, and spheres for lights. */
    private void drawMarker(Thing thing, Eye eye, Look look, int selected) {
        Thing.Role role = look.isClassic() ? Thing.Role.NONE : thing.role();
        boolean audible = role == Thing.Role.SOURCE || role == Thing.Role.LISTENER;
        if (thing.id() == eye.inside
                || !(thing.kind() == Thing.Kind.BARE || (audible && thing.kind() != Thing.Kind.HIDDEN))) {
            return;
        }
        thing.toWorld().getUnnormalizedRotation(turn);
        eye.toClip
                .translate(thing.place(), toClip)
                .rotate(turn.isFinite() ? turn.normalize() : turn.identity())
                .scale(eye.markerRadius());
        Thing.Person person = role == Thing.Role.AVATAR ? thing.person() : null;
        int colour = thing.id() == selected
                ? SELECTED
                : person != null ? person.colour() : !audible ? MARKER : role == Thing.Role.SOURCE ? SOURCE : LISTENER;
        List<Vector3dc> symbol = person != null
                ? Symbols.PERSON
                : audible
                        ? (role == Thing.Role.SOURCE ? Symbols.SOURCE : Symbols.LISTENER)
                        : thing.shines() ? Symbols.SPHERE : Symbols.CUBE;
        symbol.forEach(at -> end(at, colour));
        if (thing.shines() && thing.lamp().kind() != Lamp.Kind.POINT) {
            end(scratch.zero(), colour);
            end(Trs.vector(thing.lamp().direction()).normalize(4), colour);
        }
    }

    /** Boxes stand off by a few steps, so that neither a wall nor another box hides them. */
    private void drawBox(Bounds box, Eye eye, int steps, int colour) {
        if (!box.isEmpty()) {
            double margin = steps * (box.diagonal() > 0 ? box.diagonal() / 150 : eye.markerRadius());
            eye.toClip
                    .translate(box.center(scratch), toClip)
                    .scale(box.max().sub(box.min(), scratch).div(2).add(margin, margin, margin));
            Symbols.CUBE.forEach(at -> end(at, colour));
        }
    }

    private void end(Vector3dc at, int colour) {
        lines.add(toClip.transform(point.set(at, 1)), -1, 0, colour);
    }
}
