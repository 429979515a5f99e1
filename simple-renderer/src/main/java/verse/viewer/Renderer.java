package verse.viewer;

import static org.lwjgl.opengl.GL33C.GL_BLEND;
import static org.lwjgl.opengl.GL33C.GL_COLOR_BUFFER_BIT;
import static org.lwjgl.opengl.GL33C.GL_DEPTH_BUFFER_BIT;
import static org.lwjgl.opengl.GL33C.GL_DEPTH_TEST;
import static org.lwjgl.opengl.GL33C.GL_FALSE;
import static org.lwjgl.opengl.GL33C.GL_LINES;
import static org.lwjgl.opengl.GL33C.GL_ONE;
import static org.lwjgl.opengl.GL33C.GL_ONE_MINUS_SRC_ALPHA;
import static org.lwjgl.opengl.GL33C.GL_POLYGON_OFFSET_FILL;
import static org.lwjgl.opengl.GL33C.GL_SRC_ALPHA;
import static org.lwjgl.opengl.GL33C.GL_TRIANGLE_STRIP;
import static org.lwjgl.opengl.GL33C.GL_TRUE;
import static org.lwjgl.opengl.GL33C.GL_ZERO;
import static org.lwjgl.opengl.GL33C.glBindVertexArray;
import static org.lwjgl.opengl.GL33C.glBlendFuncSeparate;
import static org.lwjgl.opengl.GL33C.glClear;
import static org.lwjgl.opengl.GL33C.glClearColor;
import static org.lwjgl.opengl.GL33C.glDepthMask;
import static org.lwjgl.opengl.GL33C.glDisable;
import static org.lwjgl.opengl.GL33C.glDrawArrays;
import static org.lwjgl.opengl.GL33C.glEnable;
import static org.lwjgl.opengl.GL33C.glGenVertexArrays;
import static org.lwjgl.opengl.GL33C.glPolygonOffset;
import static org.lwjgl.opengl.GL33C.glUniform1i;
import static org.lwjgl.opengl.GL33C.glUniform4f;
import static org.lwjgl.opengl.GL33C.glViewport;

import java.util.List;
import org.joml.Matrix4f;

/** Draws a snapshot, the ground and the axes into the current framebuffer. */
final class Renderer {
    private static final int AXIS_ENDS = 6;

    private final GpuStore store = new GpuStore();
    private final Shader meshes = new Shader("mesh");
    private final int meshToView = meshes.uniform("toView");
    private final int meshProjection = meshes.uniform("projection");
    private final int meshTextured = meshes.uniform("textured");
    private final Shader ground = new Shader("ground");
    private final int groundToClip = ground.uniform("toClip");
    private final int groundArea = ground.uniform("area");
    private final Shader axes = new Shader("axes");
    private final int axesToClip = axes.uniform("toClip");

    /** The ground and the axes make their own corners, but core OpenGL draws nothing without a vertex array. */
    private final int noCorners = glGenVertexArrays();

    private final Matrix4f view = new Matrix4f();
    private final Matrix4f projection = new Matrix4f();
    private final Matrix4f product = new Matrix4f();
    private List<Snapshot.Item> items = List.of();

    void load(Snapshot snapshot) {
        store.load(snapshot);
        items = snapshot.items();
    }

    void draw(Camera camera, int width, int height) {
        camera.view(view);
        camera.projection((double) width / height, projection);
        glViewport(0, 0, width, height);
        glClearColor(0.09f, 0.10f, 0.12f, 1);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        glEnable(GL_DEPTH_TEST);
        drawMeshes();
        glBindVertexArray(noCorners);
        drawGround(camera);
        axes.use();
        axes.set(axesToClip, projection.mul(view, product).scale((float) camera.worldSize() / 3));
        glDrawArrays(GL_LINES, 0, AXIS_ENDS);
    }

    private void drawMeshes() {
        meshes.use();
        meshes.set(meshProjection, projection);
        for (int i = 0; i < items.size(); i++) {
            Snapshot.Item item = items.get(i);
            meshes.set(meshToView, view.mul(item.toWorld(), product));
            glUniform1i(meshTextured, item.picture() == null ? GL_FALSE : GL_TRUE);
            if (item.picture() != null) {
                store.bind(item.picture());
            }
            store.draw(item.mesh());
        }
    }

    /** The ground is see-through and gives way to a mesh that lies on it, so that it hides nothing. */
    private void drawGround(Camera camera) {
        double size = camera.worldSize();
        double spacing = Math.pow(10, Math.floor(Math.log10(size / 2.5)));
        ground.use();
        ground.set(groundToClip, projection.mul(view, product));
        glUniform4f(
                groundArea,
                (float) camera.worldCenter().x(),
                (float) camera.worldCenter().z(),
                (float) (3 * size),
                (float) spacing);
        glEnable(GL_BLEND);
        glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
        glEnable(GL_POLYGON_OFFSET_FILL);
        glPolygonOffset(2, 8);
        glDepthMask(false);
        glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
        glDepthMask(true);
        glDisable(GL_POLYGON_OFFSET_FILL);
        glDisable(GL_BLEND);
    }
}
