package verse.viewer.gl;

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

import java.io.IOException;
import java.nio.file.Path;
import org.joml.Matrix4d;
import org.jspecify.annotations.Nullable;
import verse.FileSupport;
import verse.Internal;
import verse.viewer.model.Look;
import verse.viewer.model.Snapshot;
import verse.viewer.model.Toggle;
import verse.wire.Command;

/** Draws a snapshot, into the window or a PNG file. */
@Internal
public final class Renderer {
    private final GpuStore store = new GpuStore();
    private final MeshPainter meshes = new MeshPainter(store);
    private final Guides guides = new Guides();

    /** Smoothing edges would take most of the time of a renderer that has no graphics card. */
    private final boolean smoothsEdges =
            !String.valueOf(glGetString(GL_RENDERER)).matches("(?i).*(llvmpipe|softpipe|swiftshader|software).*");

    private Snapshot snapshot = Snapshot.EMPTY;
    private @Nullable Target target;
    private final Matrix4d drawnView = new Matrix4d();
    private @Nullable Look drawnLook;
    private int drawnSelection;
    private int drawnInside;
    private long drawnPolygons;

    public void load(Snapshot next) {
        store.keepOnly(next);
        snapshot = next;
        forgetPicture();
    }

    /** Has the next frame drawn afresh. */
    public void forgetPicture() {
        drawnLook = null;
    }

    /** Returns how many polygons are in view. The picture is kept, so that a menu or a graph over it costs little. */
    public long drawToWindow(Eye eye, Look look, int selected) {
        Target picture = target;
        if (picture == null || picture.width != eye.width || picture.height != eye.height) {
            if (picture != null) {
                picture.delete();
            }
            picture = new Target(eye.width, eye.height, smoothsEdges ? Target.SAMPLES : 0);
            target = picture;
            forgetPicture();
        }
        if (!picture.bind()) {
            glBindFramebuffer(GL_FRAMEBUFFER, 0);
            return draw(eye, look, selected);
        }
        if (!look.equals(drawnLook)
                || !eye.toClip.equals(drawnView)
                || selected != drawnSelection
                || eye.inside != drawnInside) {
            drawnPolygons = draw(eye, look, selected);
            drawnLook = look;
            drawnView.set(eye.toClip);
            drawnSelection = selected;
            drawnInside = eye.inside;
        }
        picture.showInWindow();
        return drawnPolygons;
    }

    /** The picture has the world, the ground and the axes, and no marker or text. */
    public void drawToFile(Eye eye, Look look, Path file) throws IOException {
        Target picture = new Target(eye.width, eye.height, Target.SAMPLES);
        try {
            if (!picture.bind()) {
                throw new IOException(
                        "OpenGL cannot draw a picture of " + eye.width + "x" + eye.height + "; choose a smaller -size");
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
