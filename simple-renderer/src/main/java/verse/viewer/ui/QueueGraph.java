package verse.viewer.ui;

import java.util.concurrent.TimeUnit;
import verse.viewer.gl.Overlay;
import verse.viewer.widget.Palette;

/** The number of commands that wait to go out, over the last ten seconds. */
final class QueueGraph {
    private static final long STEP_NS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final int STEPS = 100;

    private final int[] sizes = new int[STEPS];
    private long dueNs = System.nanoTime();

    /** Returns whether the graph has changed. */
    boolean sample(int size, long nowNs) {
        if (nowNs - dueNs < 0) {
            return false;
        }
        dueNs = nowNs + STEP_NS;
        boolean level = size == 0 && !isBusy();
        System.arraycopy(sizes, 1, sizes, 0, STEPS - 1);
        sizes[STEPS - 1] = size;
        return !level;
    }

    boolean isBusy() {
        return most() > 0;
    }

    void draw(Overlay overlay) {
        int line = overlay.lineHeight();
        int bar = Math.max(1, Math.round(line / 18f));
        int left = line / 3;
        int bottom = overlay.height() - line / 3;
        int most = Math.max(10, most());
        overlay.box(left, bottom - 2 * line, STEPS * bar, 2 * line, Palette.SHADE);
        for (int step = 0; step < STEPS; step++) {
            int height = bar + (int) ((long) sizes[step] * (2 * line - bar) / most);
            overlay.box(left + step * bar, bottom - height, bar, height, 0xff3fb950);
        }
        overlay.text("queue " + sizes[STEPS - 1], left + 3 * bar, bottom - 2 * line, Palette.DIM);
    }

    private int most() {
        int most = 0;
        for (int size : sizes) {
            most = Math.max(most, size);
        }
        return most;
    }
}
