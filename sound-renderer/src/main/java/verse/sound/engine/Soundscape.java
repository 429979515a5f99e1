package verse.sound.engine;

import java.util.Collection;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.joml.Quaterniond;
import org.joml.Quaterniondc;
import org.joml.Vector3dc;
import verse.Internal;
import verse.acoustics.Bands;
import verse.sound.space.Directions;
import verse.sound.space.Setup;

/** All that an engine is told. It outlives the engine, so that the setup can change while sources play. */
@Internal
public final class Soundscape {
    /** The first reverberator is the room's, and the others are for the tails of single sources. */
    public static final int REVERBS = 13;

    public static final int ROOM_REVERB = 0;

    /** How the head is turned, as of a moment. */
    record Head(Quaterniondc turn, double seconds) {
        static final Head STRAIGHT = new Head(new Quaterniond(), Double.NEGATIVE_INFINITY);
    }

    final ReverbSetting[] reverbs =
            Stream.generate(ReverbSetting::new).limit(REVERBS).toArray(ReverbSetting[]::new);
    volatile Bands airDbPerMetre = Bands.AIR_DB_PER_METRE;
    volatile Source[] sources = {};
    volatile Route[] routes = {};
    volatile Head head = Head.STRAIGHT;
    final UpdateGate gate = new UpdateGate();

    volatile Object epoch = new Object();
    volatile float masterGain = 1;
    volatile float earlyGain = 1;
    volatile float reverbGain = 1;

    private DoubleUnaryOperator colour = hertz -> 1;

    /** Counts on through a change of engine. It belongs to the audio thread. */
    long blockNumber;

    public void publish(Collection<Source> allSources, Collection<Route> allRoutes) {
        sources = allSources.toArray(Source[]::new);
        routes = allRoutes.toArray(Route[]::new);
    }

    /** In degrees: yaw turns to the left, then pitch looks up, then roll lowers the right ear. */
    public void turnHead(double yaw, double pitch, double roll, double seconds) {
        head = new Head(Directions.turn(yaw, pitch, roll), seconds);
    }

    /** Makes changes that the engine then takes in one block. One thread at a time may call it. */
    public void together(Runnable changes) {
        gate.enter();
        try {
            changes.run();
        } finally {
            gate.leave();
        }
    }

    /** Sets a reverberator's times. It takes a millisecond or two. */
    public synchronized void tune(int reverb, Bands seconds) {
        reverbs[reverb].seconds = seconds;
        reverbs[reverb].tuning = new ReverbTuning(seconds, colour);
    }

    public boolean isTuned(int reverb) {
        return reverbs[reverb].tuning != null;
    }

    /** The length of the direction is the share of the reverberator's energy that comes from there. */
    public void aim(int reverb, Vector3dc direction) {
        reverbs[reverb].direction = direction;
    }

    public void setAir(Bands dbPerMetre) {
        airDbPerMetre = dbPerMetre;
    }

    synchronized void useSetup(Setup setup) {
        colour = setup::diffusePower;
        for (int reverb = 0; reverb < REVERBS; reverb++) {
            Bands seconds = reverbs[reverb].seconds;
            if (seconds != null) {
                tune(reverb, seconds);
            }
        }
    }

    /** Fades out what rings in the room. */
    public void hush() {
        epoch = new Object();
    }

    public void setGains(double master, double early, double reverb) {
        masterGain = (float) master;
        earlyGain = (float) early;
        reverbGain = (float) reverb;
    }
}
