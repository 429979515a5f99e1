package verse.sound.engine;

import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.sound.dsp.Audio;

/** One way from a source to the listener, or to the reverberation. It sounds while it has a {@link Voice}. */
@Internal
public final class Route {
    final Source source;
    volatile Arrival arrival;
    volatile boolean removed;

    // These belong to the audio thread.
    @Nullable
    Voice voice;

    boolean dropped;
    int rank;

    public Route(Source source, Arrival arrival) {
        this.source = source;
        this.arrival = arrival;
    }

    public Arrival arrival() {
        return arrival;
    }

    public void move(Arrival next) {
        arrival = next;
    }

    /** Fades it out for good. */
    public void remove() {
        removed = true;
    }

    /** Whether any of the source's sound is on its way, or still rings in a filter. */
    boolean carriesSound() {
        return source.silentFrames() < (arrival.metres() / Audio.METRES_PER_SECOND + 0.25) * Audio.RATE;
    }
}
