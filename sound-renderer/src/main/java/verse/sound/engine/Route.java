package verse.sound.engine;

import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.sound.dsp.Audio;

/** One way from a source to the listener, or to the reverberation. It sounds while it has a {@link Voice}. */
@Internal
public final class Route {
    static final int RINGING_FRAMES = Audio.RATE / 4;

    final Source source;
    private final int reverb;
    private volatile Arrival latest;
    private volatile boolean ended;

    // These belong to the audio thread.
    Arrival arrival;
    boolean removed;

    @Nullable
    Voice voice;

    boolean dropped;
    int rank;
    double energy;

    public Route(Source source, Arrival arrival) {
        this(source, arrival, Soundscape.ROOM_REVERB);
    }

    /** The number is that of the reverberator which a late arrival feeds. */
    public Route(Source source, Arrival arrival, int reverb) {
        this.reverb = reverb;
        this.source = source;
        this.arrival = arrival;
        latest = arrival;
    }

    public int reverb() {
        return reverb;
    }

    public Arrival arrival() {
        return latest;
    }

    public void move(Arrival next) {
        latest = next;
    }

    /** Fades it out for good. */
    public void remove() {
        ended = true;
    }

    void latch() {
        arrival = latest;
        removed = ended;
    }

    /** Whether any of the source's sound is on its way, or still rings in a filter. */
    boolean carriesSound() {
        return source.silentFrames() < flightFrames() + RINGING_FRAMES;
    }

    /** Whether the start of the sound is still more than a block away. */
    boolean canWait() {
        return source.framesSinceOnset() + 2 * Audio.BLOCK < flightFrames();
    }

    private double flightFrames() {
        return arrival.metres() / Audio.METRES_PER_SECOND * Audio.RATE;
    }
}
