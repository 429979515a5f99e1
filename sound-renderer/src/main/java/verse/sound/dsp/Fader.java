package verse.sound.dsp;

import verse.Internal;

/** A gain that takes a few blocks to reach each new value. */
@Internal
public final class Fader {
    /** The length of a fade: 21 ms. */
    public static final int BLOCKS = 4;

    private float start;
    private float goal;
    private float from;
    private float to;
    private int blocks = BLOCKS;

    public Fader(float gain) {
        jump(gain);
    }

    public void jump(float gain) {
        start = gain;
        goal = gain;
        from = gain;
        to = gain;
        blocks = BLOCKS;
    }

    /** Moves on by one block. */
    public void step(float wanted) {
        if (wanted != goal) {
            start = to;
            goal = wanted;
            blocks = 0;
        }
        from = to;
        blocks = Math.min(blocks + 1, BLOCKS);
        to = blocks == BLOCKS ? goal : start + (goal - start) * Audio.fade((double) blocks / BLOCKS);
    }

    /** Moves on by one block, and skips the fade if nothing was sounding that could click. */
    public void step(float wanted, boolean afterSilence) {
        if (afterSilence) {
            jump(wanted);
        } else {
            step(wanted);
        }
    }

    /** The gain at the start of this block. */
    public float from() {
        return from;
    }

    /** The gain at the end of this block. */
    public float to() {
        return to;
    }

    public boolean isShut() {
        return from == 0 && to == 0;
    }
}
