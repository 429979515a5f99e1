package verse.viewer.gl;

import static org.lwjgl.opengl.GL33C.GL_ARRAY_BUFFER;
import static org.lwjgl.opengl.GL33C.GL_BLEND;
import static org.lwjgl.opengl.GL33C.GL_CCW;
import static org.lwjgl.opengl.GL33C.GL_CLIP_DISTANCE0;
import static org.lwjgl.opengl.GL33C.GL_CULL_FACE;
import static org.lwjgl.opengl.GL33C.GL_CW;
import static org.lwjgl.opengl.GL33C.GL_DEPTH_TEST;
import static org.lwjgl.opengl.GL33C.GL_ONE;
import static org.lwjgl.opengl.GL33C.GL_SRC1_COLOR;
import static org.lwjgl.opengl.GL33C.GL_STREAM_DRAW;
import static org.lwjgl.opengl.GL33C.glBindBuffer;
import static org.lwjgl.opengl.GL33C.glBlendFunc;
import static org.lwjgl.opengl.GL33C.glBufferData;
import static org.lwjgl.opengl.GL33C.glDepthMask;
import static org.lwjgl.opengl.GL33C.glDisable;
import static org.lwjgl.opengl.GL33C.glEnable;
import static org.lwjgl.opengl.GL33C.glFrontFace;
import static org.lwjgl.opengl.GL33C.glGenBuffers;
import static org.lwjgl.opengl.GL33C.glUniform1f;
import static org.lwjgl.opengl.GL33C.glUniform4fv;
import static org.lwjgl.opengl.GL33C.glUniformMatrix3fv;

import java.nio.FloatBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Matrix3d;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.joml.Vector4d;
import org.jspecify.annotations.Nullable;
import org.lwjgl.BufferUtils;
import verse.formats.subdivision.Patch;
import verse.viewer.material.MaterialShader;
import verse.viewer.model.Look;
import verse.viewer.model.MaterialInstance;
import verse.viewer.model.Snapshot;
import verse.viewer.model.Toggle;

/** Draws patches with their materials, and changes OpenGL's state as seldom as it can. */
final class MeshPainter {
    private static final int CUTS = 3;

    /** A call costs about as much as so many faces, and an upload so many times a patch's drawing. */
    private static final int CALL_WORK = 100;

    private static final int UPLOAD_WORK = 3;

    private final GpuStore store;
    private final Lights lights;
    private final Shadows shadows;
    private final Matrix4d toView = new Matrix4d();
    private final Matrix4d toClip = new Matrix4d();
    private final Matrix3d normals = new Matrix3d();
    private final float[] cells = new float[9];
    private final float[] cuts = new float[4 * CUTS];
    private final Vector3d scratch = new Vector3d();
    private final int instanceBuffer = glGenBuffers();
    private FloatBuffer instances = BufferUtils.createFloatBuffer(0);
    private Look look = Look.USUAL;
    private Quality quality = Quality.FULL;
    private MeshPass.Kind kind = MeshPass.Kind.SOLID;
    private Eye eye = new Eye();
    private List<Snapshot.Item> group = List.of();
    private @Nullable MaterialInstance current;
    private @Nullable Shader shader;
    private int passVariant;
    private int currentVariant;
    private boolean placed;
    private boolean culls;
    private boolean hidesBacks;
    private long polygons;

    MeshPainter(GpuStore store, Lights lights, Shadows shadows) {
        this.store = store;
        this.lights = lights;
        this.shadows = shadows;
    }

    void startPicture(Look wanted, Quality level) {
        look = wanted;
        quality = level;
        polygons = 0;
    }

    /** Those in view, so far. */
    long polygons() {
        return polygons;
    }

    void begin(MeshPass.Kind pass, Eye from) {
        kind = pass;
        eye = from;
        current = null;
        shader = null;
        passVariant = Variant.CUT.when(eye.isCut())
                | (kind == MeshPass.Kind.SHADOW
                        ? Variant.DEPTH_ONLY.when(true)
                        : Variant.lights(lights.count())
                                | Variant.PLAIN.when(quality == Quality.PLAIN)
                                | Variant.SHAPED.when(lights.areShaped())
                                | Variant.SHADOWED.when(
                                        quality == Quality.FULL && look.hasShadows() && shadows.exist()));
        for (int axis = 0; axis < CUTS && eye.isCut(); axis++) {
            glEnable(GL_CLIP_DISTANCE0 + axis);
            Vector4d plane = eye.view.invertAffine(new Matrix4d()).transformTranspose(new Vector4d(eye.cut(axis)));
            Lights.store(scratch.set(plane.x, plane.y, plane.z), plane.w, cuts, 4 * axis);
        }
        glEnable(GL_DEPTH_TEST);
        if (kind == MeshPass.Kind.SEE_THROUGH) {
            glEnable(GL_BLEND);
            glBlendFunc(GL_ONE, GL_SRC1_COLOR);
            glDepthMask(false);
        }
    }

    void end() {
        IntStream.range(0, CUTS).forEach(axis -> glDisable(GL_CLIP_DISTANCE0 + axis));
        glDepthMask(true);
        glDisable(GL_BLEND);
        cull(false);
    }

    /** The patches that follow are drawn at each of these items, which differ only in their place. */
    void place(List<Snapshot.Item> items) {
        group = items;
        placed = false;
        hidesBacks = items.size() > 1
                && isSolidBody(items.get(0))
                && !eye.isCut()
                && items.stream().allMatch(item -> eye.isClearOf(item.bounds()));
        if (items.size() > 1) {
            instances = instances.capacity() >= 12 * items.size()
                    ? instances.clear()
                    : BufferUtils.createFloatBuffer(24 * items.size());
            for (int index = 0; index < items.size(); index++) {
                Matrix4d at = eye.view.mul(items.get(index).toWorld(), toView);
                instances
                        .put((float) at.m00())
                        .put((float) at.m01())
                        .put((float) at.m02())
                        .put((float) at.m10())
                        .put((float) at.m11())
                        .put((float) at.m12());
                instances
                        .put((float) at.m20())
                        .put((float) at.m21())
                        .put((float) at.m22())
                        .put((float) at.m30())
                        .put((float) at.m31())
                        .put((float) at.m32());
            }
            glBindBuffer(GL_ARRAY_BUFFER, instanceBuffer);
            glBufferData(GL_ARRAY_BUFFER, instances.flip(), GL_STREAM_DRAW);
        }
        eye.view.mul(items.get(0).toWorld(), toView);
        eye.projection.mul(toView, toClip);
        glFrontFace(toView.determinant3x3() < 0 ? GL_CCW : GL_CW);
    }

    /** Returns the work that it was, in faces. */
    long draw(Patch patch, boolean mayBeOutOfView) {
        Vector3dc min = patch.bounds().min();
        Vector3dc max = patch.bounds().max();
        if (mayBeOutOfView
                && group.size() == 1
                && !toClip.testAab(min.x(), min.y(), min.z(), max.x(), max.y(), max.z())) {
            return 0;
        }
        polygons += kind == MeshPass.Kind.SOLID ? (long) patch.polygons() * group.size() : 0;
        long uploaded = store.uploadedBytes();
        PatchBuffers buffers = store.buffers(patch);
        buffers.repeatBy(group.size() > 1 ? instanceBuffer : 0);
        if (look.has(Toggle.WIREFRAME) && kind == MeshPass.Kind.SOLID) {
            use(MaterialInstance.WIRE, 0);
            buffers.drawEdges(group.size());
        }
        for (int index = 0; index < patch.runs().size() && !look.has(Toggle.WIREFRAME); index++) {
            Patch.Run run = patch.runs().get(index);
            MaterialInstance material = look.has(Toggle.PLAIN_LIGHTING)
                    ? MaterialInstance.LIT
                    : look.has(Toggle.MATERIALS) ? group.get(0).materials().get(run.material()) : MaterialInstance.FLAT;
            MaterialShader.Coverage coverage = material.shader().coverage();
            boolean loose = run.corners() < 3;
            if (kind == MeshPass.Kind.SEE_THROUGH
                    ? material.shader().isBlended()
                    : coverage != MaterialShader.Coverage.BLENDED && !(loose && kind == MeshPass.Kind.SHADOW)) {
                use(
                        kind == MeshPass.Kind.SHADOW && coverage == MaterialShader.Coverage.OPAQUE
                                ? MaterialInstance.WIRE
                                : material,
                        Variant.LOOSE.when(loose)
                                | Variant.SOLID_PART.when(coverage == MaterialShader.Coverage.MIXED
                                        && kind != MeshPass.Kind.SEE_THROUGH));
                cull(hidesBacks
                        || look.has(Toggle.BACKFACE_CULLING)
                        || material.shader().singleSided());
                buffers.drawRun(index, group.size());
            }
        }
        return CALL_WORK
                + patch.faces().length / 4L * (group.size() + (store.uploadedBytes() > uploaded ? UPLOAD_WORK : 0));
    }

    @SuppressWarnings("ReferenceEquality")
    private void use(MaterialInstance material, int more) {
        int variant = passVariant | more | Variant.INSTANCED.when(group.size() > 1);
        Shader program = material == current && variant == currentVariant && shader != null
                ? shader
                : store.program(material.shader(), variant);
        currentVariant = variant;
        if (program != shader) {
            shader = program;
            current = null;
            placed = false;
            program.use();
            lights.give(program);
            shadows.give(program);
            program.set("projection", eye.projection);
            glUniform4fv(program.uniform("cuts"), cuts);
        }
        if (material != current) {
            current = material;
            bind(material, program);
        }
        if (!placed && group.size() == 1) {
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

    private static boolean isSolidBody(Snapshot.Item item) {
        return item.mesh().patches().size() == 1
                && item.mesh().patches().get(0).isClosed()
                && item.materials().stream()
                        .allMatch(material -> material.shader().coverage() == MaterialShader.Coverage.OPAQUE);
    }

    private void cull(boolean wanted) {
        if (wanted && !culls) {
            glEnable(GL_CULL_FACE);
        } else if (culls && !wanted) {
            glDisable(GL_CULL_FACE);
        }
        culls = wanted;
    }

    private void bind(MaterialInstance material, Shader program) {
        if (material.constants().length > 0) {
            glUniform4fv(program.uniform("constants"), material.constants());
        }
        glUniform1f(program.uniform("textured"), look.has(Toggle.TEXTURES) ? 1 : 0);
        for (int unit = 0; unit < material.pictures().size(); unit++) {
            store.bind(
                    unit,
                    look.has(Toggle.TEXTURES) ? material.pictures().get(unit).orElse(null) : null);
        }
    }
}
