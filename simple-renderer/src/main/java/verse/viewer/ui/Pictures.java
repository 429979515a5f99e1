package verse.viewer.ui;

import java.util.concurrent.TimeUnit;
import verse.viewer.gl.Eye;
import verse.viewer.gl.Quality;
import verse.viewer.gl.Renderer;
import verse.viewer.model.Look;
import verse.viewer.model.Snapshot;
import verse.wire.Command;

/**
 * Decides when a picture is drawn, and how well. While something moves it has the best quality that is quick enough, and
 * at rest the best of all.
 */
final class Pictures {
    private static final long REST_NS = TimeUnit.MILLISECONDS.toNanos(250);
    private static final long LONGEST_NS = TimeUnit.SECONDS.toNanos(1);

    /** What a picture shows. */
    record View(Snapshot snapshot, Eye eye, Look look, int selected) {}

    private final Renderer renderer;

    /** A picture that takes no longer costs nothing that the user would see. */
    private final long quickNs;

    private View begun = new View(Snapshot.EMPTY, new Eye(), Look.USUAL, Command.NONE);
    private View shown = begun;
    private Quality quality = Quality.FULL;
    private boolean refining;
    private long begunNs = System.nanoTime();
    private long changedNs = begunNs;
    private long endedNs = begunNs;
    private long fullCostNs;
    private boolean waiting;

    Pictures(Renderer renderer) {
        this.renderer = renderer;
        quickNs = TimeUnit.MILLISECONDS.toNanos(renderer.isInSoftware() ? 16 : 40);
        fullCostNs = renderer.isInSoftware() ? LONGEST_NS : 0;
    }

    /** That of the last finished picture. */
    View shown() {
        return shown;
    }

    /** Whether a picture is due soon, also if nothing changes any more. */
    boolean isBehind() {
        return waiting || quality != Quality.FULL;
    }

    /** Has the picture drawn afresh, after the renderer was used for another. */
    void forget() {
        begun = new View(Snapshot.EMPTY, new Eye(), begun.look, begun.selected);
    }

    /**
     * Works for a moment, and returns whether there is a new picture.
     *
     * @param steering whether the user is dragging something
     * @param urgent whether the user has just done something
     */
    @SuppressWarnings("ReferenceEquality") // Each change makes a new snapshot, and comparing contents would be slow.
    boolean advance(View wanted, boolean steering, boolean urgent) {
        long nowNs = System.nanoTime();
        boolean turned = !wanted.eye.seesAs(begun.eye);
        boolean asked = !wanted.look.equals(begun.look) || wanted.selected != begun.selected;
        waiting = turned || asked || wanted.snapshot != begun.snapshot;
        boolean yields = quality == Quality.FULL && fullCostNs > quickNs && (refining || turned || asked);
        // A slow picture is not drawn back to back for a download's sake, which needs the time itself.
        boolean rested = urgent
                || steering
                || asked
                || wanted.snapshot.moving()
                || nowNs - endedNs >= Math.min(LONGEST_NS, endedNs - begunNs);
        if (waiting && (renderer.isDrawing() ? yields : rested)) {
            boolean moves = turned || steering;
            boolean affordable =
                    fullCostNs < quickNs || (!moves && 2 * fullCostNs < Math.min(LONGEST_NS, nowNs - changedNs));
            begin(
                    wanted,
                    affordable ? Quality.FULL : moves && renderer.isInSoftware() ? Quality.PLAIN : Quality.SHADED,
                    false);
            changedNs = nowNs;
        } else if (!waiting
                && !renderer.isDrawing()
                && quality != Quality.FULL
                && !steering
                && nowNs - endedNs > REST_NS) {
            begin(wanted, Quality.FULL, true);
        }
        if (!renderer.isDrawing() || !renderer.advance()) {
            return false;
        }
        endedNs = System.nanoTime();
        shown = begun;
        // A graphics card is slow only while it compiles, so it soon gets another try.
        fullCostNs = quality == Quality.FULL
                ? endedNs - begunNs
                : renderer.isInSoftware() ? fullCostNs : fullCostNs * 99 / 100;
        return true;
    }

    private void begin(View view, Quality level, boolean again) {
        begun = view;
        quality = level;
        refining = again;
        waiting = false;
        begunNs = System.nanoTime();
        renderer.load(view.snapshot);
        renderer.begin(view.eye, view.look, level, view.selected);
    }
}
