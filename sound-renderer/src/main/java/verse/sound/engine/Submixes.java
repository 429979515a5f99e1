package verse.sound.engine;

import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import verse.acoustics.Bands;
import verse.sound.dsp.Audio;
import verse.sound.dsp.FilterLanes;
import verse.sound.dsp.Kernels;

/** Where many sources feed the reverberation, those of nearly one colour are summed first, and filtered once. */
final class Submixes {
    private static final int COUNT = 48;

    /** Colours are one if no band differs by more than this, and by a share of how far it lies below the loudest. */
    private static final double SAME_DB = 0.5;

    private static final double SAME_SHARE = 0.05;

    /** The blocks for which one runs on after its last input, until its filter is empty. */
    private static final int RINGING = 16;

    /** One sum, with its filter. */
    static final class Submix {
        private final float[] block = new float[Audio.BLOCK];
        private final Colour colour = new Colour();
        private Bands levelsDb = Bands.ZERO;
        private int reverb;
        private int blocksLeft;

        boolean fits(Bands otherDb) {
            double loudest = levelsDb.max();
            double offset = otherDb.max() - loudest;
            for (int band = 0; band < Bands.COUNT; band++) {
                if (Math.abs(otherDb.get(band) - offset - levelsDb.get(band))
                        > SAME_DB + SAME_SHARE * (loudest - levelsDb.get(band))) {
                    return false;
                }
            }
            return true;
        }

        /** What brings it to the levels of one that fits. */
        float gainFor(Bands otherDb) {
            return (float) Audio.amplitude(otherDb.max() - levelsDb.max());
        }

        void add(float[] signal, float gainFrom, float gainTo) {
            Audio.mix(signal, gainFrom, gainTo, block);
            blocksLeft = RINGING;
        }
    }

    private final Submix[] all = Stream.generate(Submix::new).limit(COUNT).toArray(Submix[]::new);
    private final Submix[] inLanes = new Submix[FilterLanes.COUNT];

    /** Returns null if none fits and none is free. */
    @Nullable
    Submix find(int reverb, Bands levelsDb) {
        Submix free = null;
        for (Submix each : all) {
            if (each.blocksLeft > 0 && each.reverb == reverb && each.fits(levelsDb)) {
                return each;
            }
            free = each.blocksLeft == 0 ? each : free;
        }
        if (free != null) {
            free.reverb = reverb;
            free.levelsDb = levelsDb;
            free.blocksLeft = RINGING;
            free.colour.start(levelsDb, Bands.ZERO, 0, true);
        }
        return free;
    }

    void render(Bus bus, Kernels kernels) {
        int count = 0;
        for (Submix each : all) {
            if (each.blocksLeft > 0) {
                each.blocksLeft--;
                System.arraycopy(each.block, 0, kernels.block, 0, Audio.BLOCK);
                Arrays.fill(each.block, 0);
                kernels.lanes.enter(count, each.colour.filter);
                inLanes[count++] = each;
            }
            if (count == inLanes.length) {
                filter(count, bus, kernels);
                count = 0;
            }
        }
        if (count > 0) {
            filter(count, bus, kernels);
        }
    }

    private void filter(int count, Bus bus, Kernels kernels) {
        kernels.lanes.filter(count);
        for (int lane = 0; lane < count; lane++) {
            kernels.lanes.take(lane, 1, 1);
            bus.feed(inLanes[lane].reverb, kernels.block);
        }
    }
}
