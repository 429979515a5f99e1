package verse.sound.dsp;

import java.util.Arrays;
import verse.Internal;

/** A filter of finite length. New taps fade in over one block. */
@Internal
public final class Fir {
    /** The latest that a response can end. */
    public static final int MAX_SPAN = 320;

    /** A response that is moved by part of a sample rings for this long before it starts. */
    public static final int LEAD = Farrow.PAIRS;

    float[] before;
    float[] after;
    int first;
    int end;

    private int afterFirst;
    private int afterEnd;
    boolean changing;

    public Fir(int span) {
        // A last vector may run over.
        before = new float[span + Kernels.LANES];
        after = new float[span + Kernels.LANES];
    }

    /** A filter that never changes. */
    public static Fir of(float[] taps) {
        Fir fir = new Fir(taps.length);
        fir.change(taps, taps.length, 0);
        fir.arrive();
        return fir;
    }

    /** Takes new taps, which start at {@code offset}. Call it once a block at most. */
    void change(float[] taps, int count, int offset) {
        float[] spare = before;
        before = after;
        after = spare;
        Arrays.fill(after, 0, offset, 0);
        Arrays.fill(after, offset + count, after.length, 0);
        System.arraycopy(taps, 0, after, offset, count);
        first = Math.min(afterFirst, offset);
        end = Math.max(afterEnd, offset + count);
        afterFirst = offset;
        afterEnd = offset + count;
        changing = true;
    }

    /** The taps after the change now reach as far as both did. */
    void halt() {
        afterFirst = first;
        afterEnd = end;
    }

    /** Ends a fade, or skips it. */
    public void arrive() {
        first = afterFirst;
        end = afterEnd;
        changing = false;
    }
}
