package verse.sound.engine;

import org.joml.Quaterniond;
import org.joml.Quaterniondc;
import verse.acoustics.Bands;
import verse.sound.dsp.Fader;

/** What all voices share during one block. The audio thread sets it before any of them runs. */
final class BlockContext {
    final Fader early = new Fader(1);

    /** Turns a direction into the frame of the head. */
    final Quaterniond toHead = new Quaterniond();

    private final Quaterniond head = new Quaterniond();
    Bands airDbPerMetre = Bands.AIR_DB_PER_METRE;
    boolean headTurned;
    double seconds;
    long blockNumber;

    void advance(Soundscape scape, double nowSeconds, boolean afterSilence) {
        blockNumber = scape.blockNumber;
        seconds = nowSeconds;
        airDbPerMetre = scape.airDbPerMetre;
        early.step(scape.earlyGain, afterSilence);
        Quaterniondc wanted = scape.head;
        headTurned = !head.equals(wanted, 0);
        if (headTurned) {
            double likeness = head.dot(wanted);
            if (afterSilence || Math.abs(likeness) > 1 - 1e-9) {
                head.set(wanted);
            } else {
                head.nlerp(wanted, Voice.TURN);
            }
            head.conjugate(toHead);
        }
    }
}
