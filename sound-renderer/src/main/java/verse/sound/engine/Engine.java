package verse.sound.engine;

import java.util.function.Supplier;
import verse.Internal;
import verse.sound.dsp.Audio;
import verse.sound.dsp.Fader;
import verse.sound.dsp.Kernels;
import verse.sound.dsp.Limiter;
import verse.sound.space.Setup;

/** Renders a soundscape for one setup. One thread at a time calls it, and a soundscape has one engine at a time. */
@Internal
public final class Engine implements AutoCloseable {
    /** Voices beyond the budget of paths, for those that fade out and for the feeds of the reverberation. */
    private static final int SPARE_VOICES = 64;

    private final Soundscape scape;
    private final int maxPaths;
    private final Kernels kernels;
    private final BlockContext context;
    private final Voices voices;
    private final ParallelMixer mixer;
    private final Reverbs reverbs;
    private final Setup.Finish finish;
    private final Limiter limiter;
    private final Fader master = new Fader(1);

    private final boolean sharing;
    private final Beds beds;
    private int budget;
    private boolean helped;
    private boolean muted;
    private boolean silent = true;

    /** If it is exact, every path has its own pan, and follows every change of colour at once. */
    public Engine(Soundscape scape, Setup setup, int maxPaths, boolean exact, Supplier<Kernels> newKernels) {
        context = new BlockContext(exact);
        sharing = !exact && setup.isCostly();
        beds = new Beds(setup);
        this.scape = scape;
        this.maxPaths = maxPaths;
        budget = maxPaths;
        scape.useSetup(setup);
        kernels = newKernels.get();
        voices = new Voices(setup, 2 * maxPaths + SPARE_VOICES, exact);
        mixer = new ParallelMixer(voices, context, setup.channels(), newKernels.get());
        reverbs = new Reverbs(setup);
        finish = setup.newFinish();
        limiter = new Limiter(setup.channels());
    }

    /** After this, rendering allocates nothing. */
    public void prepare() {
        voices.prepare();
    }

    /** Renders the block that starts at a time on the clock of the arrivals. It is valid until the next call. */
    public float[][] render(double nowSeconds) {
        context.advance(scape, nowSeconds, silent);
        long number = context.blockNumber;
        for (Source source : context.sources) {
            source.advance(number, nowSeconds, kernels);
        }
        voices.assign(context.routes, context.sources.length, budget, number);
        if (sharing) {
            voices.shareWeakest(number);
        }
        for (int index = 0; index < voices.count; index++) {
            // A closed source plays on under its fading voices.
            voices.all[index].route().source.advance(number, nowSeconds, kernels);
            if (!voices.all[index].needsLane()) {
                voices.all[index].play(beds, kernels);
            }
        }
        Bus bus = mixer.run(kernels, helped);
        voices.submixes.render(bus, kernels);
        beds.render(bus, context, kernels);
        reverbs.process(bus, scape, context, kernels);
        finish.apply(reverbs.diffuse, kernels, bus.channels);
        master.step(muted ? 0 : context.masterGain, silent);
        for (float[] channel : bus.channels) {
            Audio.scale(channel, master.from(), master.to());
        }
        limiter.process(bus.channels);
        silent = voices.count == 0 && reverbs.areResting();
        return bus.channels;
    }

    /** Whether a second thread shares the work. */
    public void setHelped(boolean wanted) {
        helped = wanted;
    }

    /** How many paths may sound; the quietest of the others are dropped. */
    public void setBudget(int paths) {
        budget = Math.min(paths, maxPaths);
    }

    public int budget() {
        return budget;
    }

    /** Fades the output out or in. */
    public void setMuted(boolean wanted) {
        muted = wanted;
    }

    /** Whether it is muted and the fade is over. */
    public boolean isFadedOut() {
        return muted && master.isShut();
    }

    /** Whether no sound is on its way or rings in the room. */
    public boolean isSilent() {
        return silent;
    }

    public boolean isLimiting() {
        return limiter.isActive();
    }

    public int soundingPaths() {
        return voices.sounding;
    }

    public int droppedPaths() {
        return voices.dropped;
    }

    public String instructions() {
        return kernels.name();
    }

    @Override
    public void close() {
        voices.releaseAll();
        mixer.close();
    }
}
