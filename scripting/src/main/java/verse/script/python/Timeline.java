package verse.script.python;

import verse.Internal;

/** The frames of the animation, and their rate. Any thread may read it. */
@Internal
public final class Timeline {
    public static final int MAX_FRAME = 300_000;

    public volatile int first = 1;
    public volatile int last = 250;
    public volatile double framesPerSecond = 25;
    public volatile boolean playing;

    private volatile int frame = 1;

    public int frame() {
        return frame;
    }

    void moveTo(int wanted) {
        frame = Math.max(-MAX_FRAME, Math.min(MAX_FRAME, wanted));
    }
}
