package verse.viewer.gl;

import static org.lwjgl.opengl.GL33C.GL_CLAMP_TO_EDGE;
import static org.lwjgl.opengl.GL33C.GL_COMPARE_REF_TO_TEXTURE;
import static org.lwjgl.opengl.GL33C.GL_DEPTH_ATTACHMENT;
import static org.lwjgl.opengl.GL33C.GL_DEPTH_COMPONENT;
import static org.lwjgl.opengl.GL33C.GL_DEPTH_COMPONENT24;
import static org.lwjgl.opengl.GL33C.GL_FLOAT;
import static org.lwjgl.opengl.GL33C.GL_FRAMEBUFFER;
import static org.lwjgl.opengl.GL33C.GL_LINEAR;
import static org.lwjgl.opengl.GL33C.GL_NONE;
import static org.lwjgl.opengl.GL33C.GL_TEXTURE0;
import static org.lwjgl.opengl.GL33C.GL_TEXTURE_2D_ARRAY;
import static org.lwjgl.opengl.GL33C.GL_TEXTURE_COMPARE_MODE;
import static org.lwjgl.opengl.GL33C.GL_TEXTURE_MIN_FILTER;
import static org.lwjgl.opengl.GL33C.GL_TEXTURE_WRAP_S;
import static org.lwjgl.opengl.GL33C.GL_TEXTURE_WRAP_T;
import static org.lwjgl.opengl.GL33C.glActiveTexture;
import static org.lwjgl.opengl.GL33C.glBindFramebuffer;
import static org.lwjgl.opengl.GL33C.glBindTexture;
import static org.lwjgl.opengl.GL33C.glDrawBuffer;
import static org.lwjgl.opengl.GL33C.glFramebufferTextureLayer;
import static org.lwjgl.opengl.GL33C.glGenFramebuffers;
import static org.lwjgl.opengl.GL33C.glGenTextures;
import static org.lwjgl.opengl.GL33C.glReadBuffer;
import static org.lwjgl.opengl.GL33C.glTexImage3D;
import static org.lwjgl.opengl.GL33C.glTexParameteri;
import static org.lwjgl.opengl.GL33C.glUniform1i;
import static org.lwjgl.opengl.GL33C.glUniform4fv;
import static org.lwjgl.opengl.GL33C.glUniformMatrix4fv;
import static org.lwjgl.opengl.GL33C.glViewport;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.joml.Matrix3d;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.scene.Bounds;
import verse.viewer.material.Compiler;
import verse.viewer.model.Thing;

/** The depths of the world as its lights see it: one layer for a far light, and six, the sides of a cube, for a near one. */
final class Shadows {
    static final int MOST = 4;
    static final int TEXTURE_UNIT = Compiler.MAX_TEXTURES;

    private static final int SIDES = 6;

    /** A cube's side is a little wider than its quarter, so that filtering stays within it. As in lights.glsl. */
    private static final double NARROWING = 0.98;

    private static final Vector3dc HEADLIGHT = new Vector3d(-0.3, 0.6, 0.75).normalize();

    private final int texture = glGenTextures();
    private final int framebuffer = glGenFramebuffers();
    private final float[] matrices = new float[16 * MOST];
    private final float[] terms = new float[4 * MOST];
    private final List<Eye> layers = new ArrayList<>();

    /** The views that the layers hold. */
    private final Map<Integer, Eye> drawn = new HashMap<>();

    private int count;
    private int side;
    private int allocated;

    /** Has all layers drawn again. */
    void forget() {
        drawn.clear();
    }

    /** With no lights, the camera's own casts shadows, unless it would shine on a room from outside while the camera is in it. */
    void plan(List<Thing> lights, Eye eye, Bounds world) {
        layers.clear();
        count = 0;
        Matrix4d toWorld = eye.view.invertAffine(new Matrix4d());
        Vector3d camera = toWorld.getTranslation(new Vector3d());
        boolean outside = eye.isCut()
                || !new Vector3d(camera).max(world.min()).min(world.max()).equals(camera);
        if (!(world.diagonal() > 0) || (lights.isEmpty() && !outside)) {
            return;
        }
        allocate(Math.max(
                1,
                lights.stream()
                        .mapToInt(light -> Lights.isFar(light) ? 1 : SIDES)
                        .sum()));
        if (lights.isEmpty()) {
            addFar(toWorld.transformDirection(HEADLIGHT, new Vector3d()).negate(), toWorld, world);
        }
        for (Thing light : lights) {
            if (Lights.isFar(light)) {
                addFar(Lights.direction(light), toWorld, world);
            } else {
                addNear(light.place(), toWorld, world);
            }
        }
        layers.forEach(layer -> layer.cutAs(eye));
    }

    boolean exist() {
        return count > 0;
    }

    /** The layers that have to be drawn. */
    IntStream stale() {
        return IntStream.range(0, layers.size())
                .filter(layer -> !drawn.containsKey(layer) || !layers.get(layer).seesAs(drawn.get(layer)));
    }

    /** Has what follows drawn into a layer, and returns its camera. */
    Eye bind(int layer) {
        drawn.remove(layer);
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, texture, 0, layer);
        glDrawBuffer(GL_NONE);
        glReadBuffer(GL_NONE);
        glViewport(0, 0, side, side);
        return layers.get(layer);
    }

    void keep(int layer) {
        drawn.put(layer, layers.get(layer));
    }

    void give(Shader shader) {
        glUniform1i(shader.uniform("shadowMaps"), TEXTURE_UNIT);

        glUniformMatrix4fv(shader.uniform("toShadows"), false, matrices);
        glUniform4fv(shader.uniform("shadows"), terms);
    }

    private void addFar(Vector3dc direction, Matrix4dc fromCamera, Bounds world) {
        Eye layer = new Eye();
        layer.view
                .setLookAlong(direction, Math.abs(direction.y()) < 0.9 ? new Vector3d(0, 1, 0) : new Vector3d(1, 0, 0))
                .translate(world.center(new Vector3d()).negate());
        Bounds seen = new Bounds();
        seen.include(world, layer.view);
        Vector3d half = new Vector3d(0.02 * world.diagonal()).add(seen.max());
        layer.projection
                .setOrtho(-half.x, half.x, -half.y, half.y, -half.z, half.z)
                .mul(layer.view, layer.toClip);
        note(
                new Matrix4d()
                        .translation(0.5, 0.5, 0.5)
                        .scale(0.5)
                        .mul(layer.toClip)
                        .mul(fromCamera),
                new Vector3d(layers.size(), 0, 0),
                2 * Math.max(half.x, half.y) / side);
        layers.add(layer);
    }

    private void addNear(Vector3dc place, Matrix4dc fromCamera, Bounds world) {
        double far = place.distance(world.center(new Vector3d())) + world.diagonal();
        double near = far / 2000;
        Matrix4d about = new Matrix4d().translation(place.negate(new Vector3d()));
        note(
                about.mul(fromCamera, new Matrix4d()),
                new Vector3d(layers.size(), far / (far - near), -far * near / (far - near)),
                2.0 / side);
        for (int face = 0; face < SIDES; face++) {
            int axis = face / 2;
            Eye layer = new Eye();
            Matrix3d axes = new Matrix3d()
                    .zero()
                    .set((axis + 1) % 3, 0, 1)
                    .set((axis + 2) % 3, 1, 1)
                    .set(axis, 2, face % 2 == 0 ? 1 : -1);
            layer.view.set(axes).mul(about);
            layer.projection
                    .setPerspective(2 * Math.atan(1 / NARROWING), 1, near, far)
                    .mul(layer.view, layer.toClip);
            layers.add(layer);
        }
    }

    private void note(Matrix4dc toShadow, Vector3dc layerAndDepth, double texel) {
        toShadow.get(matrices, 16 * count);
        Lights.store(layerAndDepth, texel, terms, 4 * count++);
    }

    private void allocate(int wanted) {
        if (wanted != allocated) {
            allocated = wanted;
            side = wanted > SIDES ? 768 : 1024;
            forget();
            glActiveTexture(GL_TEXTURE0 + TEXTURE_UNIT);
            glBindTexture(GL_TEXTURE_2D_ARRAY, texture);
            glTexImage3D(
                    GL_TEXTURE_2D_ARRAY,
                    0,
                    GL_DEPTH_COMPONENT24,
                    side,
                    side,
                    wanted,
                    0,
                    GL_DEPTH_COMPONENT,
                    GL_FLOAT,
                    (ByteBuffer) null);
            glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
            glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
            glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
            glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
            glActiveTexture(GL_TEXTURE0);
        }
    }
}
