package verse.viewer.gl;

import static org.lwjgl.opengl.GL33C.GL_BLEND;
import static org.lwjgl.opengl.GL33C.GL_CCW;
import static org.lwjgl.opengl.GL33C.GL_CULL_FACE;
import static org.lwjgl.opengl.GL33C.GL_CW;
import static org.lwjgl.opengl.GL33C.GL_ONE;
import static org.lwjgl.opengl.GL33C.GL_SRC1_COLOR;
import static org.lwjgl.opengl.GL33C.glBlendFunc;
import static org.lwjgl.opengl.GL33C.glDepthMask;
import static org.lwjgl.opengl.GL33C.glDisable;
import static org.lwjgl.opengl.GL33C.glEnable;
import static org.lwjgl.opengl.GL33C.glFrontFace;
import static org.lwjgl.opengl.GL33C.glUniform4fv;
import static org.lwjgl.opengl.GL33C.glUniformMatrix3fv;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.joml.Matrix3d;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import verse.formats.subdivision.Patch;
import verse.viewer.model.Look;
import verse.viewer.model.Paint;
import verse.viewer.model.Snapshot;
import verse.viewer.model.Toggle;

/** Draws the meshes that the camera sees, and changes OpenGL's state as seldom as it can. */
final class MeshPainter {
    private final GpuStore store;
    private final Lights lights = new Lights();
    private final Matrix4d toView = new Matrix4d();
    private final Matrix4d toClip = new Matrix4d();
    private final Matrix3d normals = new Matrix3d();
    private final float[] cells = new float[9];
    private final Vector3d scratch = new Vector3d();
    private final List<Snapshot.Item> seeThrough = new ArrayList<>();
    private final Comparator<Snapshot.Item> farthestFirst = Comparator.comparingDouble(this::depth);
    private Eye eye = new Eye();
    private Look look = Look.USUAL;
    private @Nullable Paint current;
    private @Nullable Shader shader;
    private boolean placed;
    private long polygons;

    MeshPainter(GpuStore store) {
        this.store = store;
    }

    /** Returns how many polygons are in view, those for {@link #drawSeeThrough} included. */
    long drawOpaque(Snapshot snapshot, Eye from, Look wanted) {
        eye = from;
        look = wanted;
        polygons = 0;
        seeThrough.clear();
        lights.gather(snapshot.things(), eye);
        begin();
        for (int index = 0; index < snapshot.items().size(); index++) {
            Snapshot.Item item = snapshot.items().get(index);
            if (item.object() != eye.inside && eye.sees(item.bounds()) && draw(item, false)) {
                seeThrough.add(item);
            }
        }
        glDisable(GL_CULL_FACE);
        return polygons;
    }

    void drawSeeThrough() {
        seeThrough.sort(farthestFirst);
        begin();
        glEnable(GL_BLEND);
        glBlendFunc(GL_ONE, GL_SRC1_COLOR);
        glDepthMask(false);
        for (int index = 0; index < seeThrough.size(); index++) {
            draw(seeThrough.get(index), true);
        }
        glDepthMask(true);
        glDisable(GL_BLEND);
        glDisable(GL_CULL_FACE);
    }

    private void begin() {
        current = null;
        shader = null;
        if (look.has(Toggle.BACKFACE_CULLING)) {
            glEnable(GL_CULL_FACE);
        }
    }

    /** Draws the faces of one kind, and returns whether there are any of the other. */
    private boolean draw(Snapshot.Item item, boolean transparent) {
        eye.view.mul(item.toWorld(), toView);
        eye.projection.mul(toView, toClip);
        glFrontFace(toView.determinant3x3() < 0 ? GL_CCW : GL_CW);
        placed = false;
        boolean others = false;
        List<Patch> patches = item.mesh().patches();
        for (int index = 0; index < patches.size(); index++) {
            Patch patch = patches.get(index);
            Vector3dc min = patch.bounds().min();
            Vector3dc max = patch.bounds().max();
            if (patches.size() > 1 && !toClip.testAab(min.x(), min.y(), min.z(), max.x(), max.y(), max.z())) {
                continue;
            }
            polygons += transparent ? 0 : patch.polygons();
            if (look.has(Toggle.WIREFRAME)) {
                use(Paint.WIRE);
                store.buffers(patch).drawEdges();
                continue;
            }
            for (int run = 0; run < patch.runs().size(); run++) {
                Paint paint = look.has(Toggle.PLAIN_LIGHTING)
                        ? Paint.LIT
                        : look.has(Toggle.MATERIALS)
                                ? item.paints().get(patch.runs().get(run).material())
                                : Paint.FLAT;
                if (paint.recipe().transparent() == transparent) {
                    use(paint);
                    store.buffers(patch).drawRun(run);
                } else {
                    others = true;
                }
            }
        }
        return others;
    }

    @SuppressWarnings("ReferenceEquality")
    private void use(Paint paint) {
        Shader program = paint == current && shader != null ? shader : store.program(paint.recipe());
        if (program != shader) {
            shader = program;
            placed = false;
            program.use();
            lights.give(program);
        }
        if (paint != current) {
            current = paint;
            if (paint.constants().length > 0) {
                glUniform4fv(program.uniform("constants"), paint.constants());
            }
            for (int unit = 0; unit < paint.pictures().size(); unit++) {
                store.bind(
                        unit,
                        look.has(Toggle.TEXTURES) ? paint.pictures().get(unit).orElse(null) : null);
            }
        }
        if (!placed) {
            placed = true;
            program.set("toClip", toClip);
            if (program.uniform("toView") >= 0) {
                program.set("toView", toView);
                glUniformMatrix3fv(
                        program.uniform("normalToView"),
                        false,
                        normals.set(toView)
                                .cofactor()
                                .scale(1
                                        / Math.max(
                                                1e-30, toView.getScale(scratch).lengthSquared()))
                                .get(cells));
            }
        }
    }

    private double depth(Snapshot.Item item) {
        return eye.view.transformPosition(item.bounds().center(scratch)).z;
    }
}
