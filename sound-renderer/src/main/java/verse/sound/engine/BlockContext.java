package verse.sound.engine;

import org.joml.Quaterniond;
import org.joml.Quaterniondc;
import org.jspecify.annotations.Nullable;
import verse.acoustics.Bands;
import verse.sound.dsp.Audio;
import verse.sound.dsp.Fader;

/** What all voices share during one block. The audio thread sets it before any of them runs. */
final class BlockContext {
    final Fader early = new Fader(1);

    /** Turns a direction into the frame of the head. */
    final Quaterniond toHead = new Quaterniond();

    Source[] sources = {};
    Route[] routes = {};
    Bands airDbPerMetre = Bands.AIR_DB_PER_METRE;
    float masterGain = 1;
    float reverbGain = 1;
    boolean headTurned;

    /** Whether no path may take a way that is quicker. */
    final boolean exact;

    double seconds;
    long blockNumber;

    private final TurnInterpolator head = new TurnInterpolator();
    private Soundscape.Head wanted = Soundscape.Head.STRAIGHT;
    private Soundscape.@Nullable Head aimed;
    private float earlyGain = 1;

    BlockContext(boolean exact) {
        this.exact = exact;
    }

    @SuppressWarnings("ReferenceEquality")
    void advance(Soundscape scape, double nowSeconds, boolean afterSilence) {
        blockNumber = ++scape.blockNumber;
        seconds = nowSeconds;
        if (scape.gate.tryEnter()) {
            latch(scape);
            scape.gate.leave();
        }
        early.step(earlyGain, afterSilence);
        headTurned = wanted != aimed;
        if (headTurned) {
            Quaterniondc turn = wanted.turn();
            // A quaternion and its negative are one orientation, and the nearer is the short way round.
            double sign = head.now.dot(turn.x(), turn.y(), turn.z(), turn.w()) < 0 ? -1 : 1;
            if (afterSilence) {
                head.jump(turn.x(), turn.y(), turn.z(), turn.w(), wanted.seconds());
            } else {
                head.aim(sign * turn.x(), sign * turn.y(), sign * turn.z(), sign * turn.w(), wanted.seconds());
            }
            aimed = wanted;
        }
        headTurned |= head.step(nowSeconds + Audio.BLOCK_SECONDS);
        toHead.set(-head.now.x, -head.now.y, -head.now.z, head.now.w);
    }

    /** Takes what the controlling thread has written. */
    private void latch(Soundscape scape) {
        sources = scape.sources;
        for (Source source : sources) {
            source.latch();
        }
        Route[] before = routes;
        routes = scape.routes;
        for (int index = 0; before != routes && index < before.length; index++) {
            before[index].latch();
        }
        for (Route route : routes) {
            route.latch();
            route.source.routes++;
        }
        airDbPerMetre = scape.airDbPerMetre;
        masterGain = scape.masterGain;
        earlyGain = scape.earlyGain;
        reverbGain = scape.reverbGain;
        wanted = scape.head;
    }
}
