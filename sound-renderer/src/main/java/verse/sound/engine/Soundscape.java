package verse.sound.engine;

import java.util.Collection;
import java.util.function.DoubleUnaryOperator;
import org.joml.Quaterniond;
import org.joml.Quaterniondc;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.sound.dsp.Bands;
import verse.sound.space.Setup;

/** All that an engine is told. It outlives the engine, so that the setup can change while sources play. */
@Internal
public final class Soundscape {
    volatile Source[] sources = {};
    volatile Route[] routes = {};
    volatile Quaterniondc head = new Quaterniond();
    volatile @Nullable ReverbTuning tuning;
    volatile Object epoch = new Object();
    volatile float masterGain = 1;
    volatile float earlyGain = 1;
    volatile float reverbGain = 1;

    private @Nullable Bands tunedSeconds;
    private DoubleUnaryOperator colour = hertz -> 1;

    /** Counts on through a change of engine. It belongs to the audio thread. */
    long blockNumber;

    public void publish(Collection<Source> allSources, Collection<Route> allRoutes) {
        sources = allSources.toArray(Source[]::new);
        routes = allRoutes.toArray(Route[]::new);
    }

    /** In degrees: yaw turns to the left, then pitch looks up, then roll lowers the right ear. */
    public void turnHead(double yaw, double pitch, double roll) {
        head = new Quaterniond()
                .rotateZ(Math.toRadians(yaw))
                .rotateY(Math.toRadians(-pitch))
                .rotateX(Math.toRadians(roll));
    }

    /** Sets the reverberation's times. It takes a millisecond or two. */
    public synchronized void tune(Bands seconds) {
        tunedSeconds = seconds;
        tuning = new ReverbTuning(seconds, colour);
    }

    synchronized void useSetup(Setup setup) {
        colour = setup::diffusePower;
        if (tunedSeconds != null) {
            tune(tunedSeconds);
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
