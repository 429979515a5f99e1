package verse.viewer.gl;

import static org.lwjgl.opengl.GL33C.GL_COLOR_BUFFER_BIT;
import static org.lwjgl.opengl.GL33C.GL_DEPTH_BUFFER_BIT;
import static org.lwjgl.opengl.GL33C.GL_FRAMEBUFFER;
import static org.lwjgl.opengl.GL33C.GL_RENDERER;
import static org.lwjgl.opengl.GL33C.GL_SYNC_GPU_COMMANDS_COMPLETE;
import static org.lwjgl.opengl.GL33C.glBindFramebuffer;
import static org.lwjgl.opengl.GL33C.glClear;
import static org.lwjgl.opengl.GL33C.glClearColor;
import static org.lwjgl.opengl.GL33C.glClientWaitSync;
import static org.lwjgl.opengl.GL33C.glDeleteSync;
import static org.lwjgl.opengl.GL33C.glFenceSync;
import static org.lwjgl.opengl.GL33C.glFinish;
import static org.lwjgl.opengl.GL33C.glFlush;
import static org.lwjgl.opengl.GL33C.glGetString;
import static org.lwjgl.opengl.GL33C.glPointSize;
import static org.lwjgl.opengl.GL33C.glViewport;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import verse.FileSupport;
import verse.Internal;
import verse.viewer.model.Look;
import verse.viewer.model.Snapshot;
import verse.viewer.model.Toggle;
import verse.wire.Command;

/**
 * Draws a snapshot, into the window or a PNG file. A picture for the window is drawn in slices away from the screen, so
 * that the window can take input and show its panels over the last picture meanwhile.
 */
@Internal
public final class Renderer {
    private static final long SLICE_NS = TimeUnit.MILLISECONDS.toNanos(20);
    private static final float POINT_PIXELS = 3;

    private final GpuStore store = new GpuStore();
    private final Lights lights = new Lights();
    private final Shadows shadows = new Shadows();
    private final MeshPainter meshes = new MeshPainter(store, lights, shadows);
    private final Guides guides = new Guides();
    private final boolean inSoftware =
            String.valueOf(glGetString(GL_RENDERER)).matches("(?i).*(llvmpipe|softpipe|swiftshader|software).*");

    /** The faces that are drawn between two looks at the clock. In so small steps Mesa also needs no fresh memory for each frame. */
    private final long work = inSoftware ? 6000 : 2_000_000;

    /** What is left to do. Each says whether it is done. */
    private final Deque<BooleanSupplier> steps = new ArrayDeque<>();

    private final Map<Integer, Target> canvases = new HashMap<>();
    private Snapshot snapshot = Snapshot.EMPTY;
    private @Nullable Target finished;
    private long polygonsInView;
    private long fence;
    private List<Toggle> shadowToggles = List.of();

    /** It drops a picture that is under way. */
    public void load(Snapshot next) {
        steps.clear();
        if (!next.hasShapesOf(snapshot)) {
            shadows.forget();
            store.keepOnly(next);
        }
        snapshot = next;
    }

    /** Draws an empty world, so that the programs for that are ready. */
    public void warmUp() {
        Eye eye = new Eye();
        eye.width = 1;
        eye.height = 1;
        eye.worldSize = 1;
        begin(eye, Look.USUAL, Quality.PLAIN, Command.NONE);
        while (isDrawing()) {
            advance();
        }
    }

    public boolean isInSoftware() {
        return inSoftware;
    }

    /** Starts a picture for the window, in place of any that is under way. The eye must not change meanwhile. */
    public void begin(Eye eye, Look look, Quality quality, int selected) {
        Target canvas = canvases.compute(
                quality == Quality.FULL ? Target.SAMPLES : 0, (samples, old) -> Target.fitting(old, eye, samples));
        plan(canvas, eye, look, quality, selected);
        steps.add(() -> {
            finished = Target.fitting(finished, eye, 0);
            canvas.copyTo(finished);
            polygonsInView = meshes.polygons();
            return true;
        });
    }

    public boolean isDrawing() {
        return !steps.isEmpty();
    }

    /** Draws for a moment, and returns whether the picture is finished. */
    public boolean advance() {
        long endNs = System.nanoTime() + SLICE_NS;
        while (isDrawing() && System.nanoTime() - endNs < 0) {
            step();
        }
        if (!isDrawing()) {
            glFinish();
        }
        return !isDrawing();
    }

    /** Puts the last finished picture into the window, and returns how many polygons it has in view. */
    public long show(int width, int height) {
        glBindFramebuffer(GL_FRAMEBUFFER, 0);
        if (finished == null || finished.width != width || finished.height != height) {
            clear();
        }
        if (finished != null) {
            finished.showInWindow();
        }
        glViewport(0, 0, width, height);
        return polygonsInView;
    }

    /** The picture has the world, the ground and the axes, and no marker or text. It drops a picture that is under way. */
    public void drawToFile(Eye eye, Look look, Path file) throws IOException {
        Target canvas = new Target(eye.width, eye.height, Target.SAMPLES);
        Target picture = new Target(eye.width, eye.height, 0);
        try {
            if (!canvas.bind()) {
                throw new IOException(
                        "OpenGL cannot draw a picture of " + eye.width + "x" + eye.height + "; choose a smaller -size");
            }
            plan(canvas, eye, look.with(Toggle.MARKERS, false), Quality.FULL, Command.NONE);
            while (isDrawing()) {
                step();
            }
            canvas.copyTo(picture);
            FileSupport.write(file, picture.png());
        } finally {
            canvas.delete();
            picture.delete();
        }
    }

    /** The bytes of meshes that have gone to OpenGL so far. */
    public long uploadedBytes() {
        return store.uploadedBytes();
    }

    private void step() {
        if (steps.element().getAsBoolean()) {
            steps.remove();
        }
        // OpenGL works on one step while the next is made ready. With more in hand, the clock would not tell how
        // much is done.
        long earlier = fence;
        fence = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
        if (earlier != 0) {
            glClientWaitSync(earlier, 0, Long.MAX_VALUE);
            glDeleteSync(earlier);
        }
        glFlush();
    }

    private void plan(Target canvas, Eye eye, Look look, Quality quality, int selected) {
        steps.clear();
        meshes.startPicture(look, quality);
        lights.gather(snapshot.things(), eye);
        if (quality == Quality.FULL && look.hasShadows()) {
            planShadows(eye, look);
        }
        Runnable bind = () -> {
            canvas.bind();
            glViewport(0, 0, eye.width, eye.height);
            glPointSize(POINT_PIXELS);
        };
        add(bind, Renderer::clear, new MeshPass(meshes, MeshPass.Kind.SOLID, snapshot, eye, work), () -> {});
        add(
                bind,
                () -> guides.draw(snapshot, eye, look, selected),
                new MeshPass(meshes, MeshPass.Kind.SEE_THROUGH, snapshot, eye, work),
                () -> {});
    }

    private void planShadows(Eye eye, Look look) {
        List<Toggle> toggles = Stream.of(Toggle.MATERIALS, Toggle.TEXTURES, Toggle.PLAIN_LIGHTING)
                .filter(look::has)
                .toList();
        if (!toggles.equals(shadowToggles)) {
            shadowToggles = toggles;
            shadows.forget();
        }
        shadows.plan(lights.casting(), eye, snapshot.bounds());
        shadows.stale()
                .forEach(layer -> add(
                        () -> shadows.bind(layer),
                        () -> glClear(GL_DEPTH_BUFFER_BIT),
                        new MeshPass(meshes, MeshPass.Kind.SHADOW, snapshot, shadows.bind(layer), work),
                        () -> shadows.keep(layer)));
    }

    /** The window is drawn between any two slices, so each binds its target again. */
    private void add(Runnable bind, Runnable first, MeshPass pass, Runnable last) {
        boolean[] begun = {false};
        steps.add(() -> {
            bind.run();
            if (!begun[0]) {
                begun[0] = true;
                first.run();
            }
            boolean done = pass.resume();
            if (done) {
                last.run();
            }
            return done;
        });
    }

    private static void clear() {
        glClearColor(0.09f, 0.10f, 0.12f, 1);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    }
}
