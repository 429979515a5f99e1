package verse.viewer.gl;

import verse.wire.Command;
import verse.FileSupport;
import java.io.IOException;
import verse.Internal;
import verse.viewer.model.Look;
import org.jspecify.annotations.Nullable;
import java.nio.file.Path;
import verse.viewer.model.Snapshot;
import verse.viewer.model.Toggle;
import static org.lwjgl.opengl.GL33C.GL_COLOR_BUFFER_BIT;
import static org.lwjgl.opengl.GL33C.GL_DEPTH_BUFFER_BIT;
import static org.lwjgl.opengl.GL33C.GL_DEPTH_TEST;
import static org.lwjgl.opengl.GL33C.GL_FRAMEBUFFER;
import static org.lwjgl.opengl.GL33C.GL_RENDERER;
import static org.lwjgl.opengl.GL33C.glBindFramebuffer;
import static org.lwjgl.opengl.GL33C.glClear;
import static org.lwjgl.opengl.GL33C.glClearColor;
import static org.lwjgl.opengl.GL33C.glEnable;
import static org.lwjgl.opengl.GL33C.glGetString;
import static org.lwjgl.opengl.GL33C.glViewport;

/** Draws a snapshot, into the window or a PNG file. */
@Internal
public final class Renderer {
    private final GpuStore store = new GpuStore();
    private final MeshPainter meshes = new MeshPainter(store);
    private final Guides guides = new Guides();

    /** Smoothing edges would take most of the time of a renderer that has no graphics card. */
    private final boolean smoothsEdges = !String.valueOf(glGetString(GL_RENDERER)).matches("(?i).*(llvmpipe|softpipe|swiftshader|software).*");

    private Snapshot snapshot = Snapshot.EMPTY;
    private @Nullable Target target;

    public void load(Snapshot next) {
        store.keepOnly(next);
        snapshot = next;
    }

    /** Returns how many polygons are in view. */
    public long drawToWindow(Eye eye, Look look, int selected) {
        if (target != null && (target.width != eye.width || target.height != eye.height)) {
            target.delete();
            target = null;
        }
        Target smooth = target == null && smoothsEdges ? new Target(eye.width, eye.height) : target;
        target = smooth;
        if (smooth == null || !smooth.bind()) {
            glBindFramebuffer(GL_FRAMEBUFFER, 0);
            return draw(eye, look, selected);
        }
        long polygons = draw(eye, look, selected);
        smooth.showInWindow();
        return polygons;
    }

    /** The picture has the world, the ground and the axes, and no marker or text. */
    public void drawToFile(Eye eye, Look look, Path file) throws IOException {
        Target picture = new Target(eye.width, eye.height);
        try {
            if (!picture.bind()) {
                throw new IOException("OpenGL cannot draw a picture of " + eye.width + "x" + eye.height + "; choose a smaller -size");
            }
            draw(eye, look.with(Toggle.MARKERS, false), Command.NONE);
            FileSupport.write(file, picture.png());
        } finally {
            picture.delete();
        }
    }

    /** The bytes of meshes that have gone to OpenGL so far. */
    public long uploadedBytes() {
        return store.uploadedBytes();
    }

    private long draw(Eye eye, Look look, int selected) {
        glViewport(0, 0, eye.width, eye.height);
        glClearColor(0.09f, 0.10f, 0.12f, 1);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        glEnable(GL_DEPTH_TEST);
        long polygons = meshes.drawOpaque(snapshot, eye, look);
        if (look.has(Toggle.GROUND)) {
            guides.drawGround(eye);
        }
        if (look.has(Toggle.AXES)) {
            guides.drawAxes(eye);
        }
        if (look.has(Toggle.MARKERS)) {
            guides.drawMarkers(snapshot.things(), eye, selected);
        }
        meshes.drawSeeThrough();
        return polygons;
    }
}
