package verse.sound.space;

import java.util.stream.Stream;
import verse.sound.dsp.Fir;
import verse.sound.dsp.Kernels;

/** Takes each of some signals through a fixed filter for each ear. */
final class EarFilters implements Setup.Decoder {
    private final Fir[][] filters;
    private final float[][] pasts;

    /** The taps are by signal, then by ear. */
    EarFilters(float[][][] taps) {
        filters = Stream.of(taps)
                .map(ears -> new Fir[] {Fir.of(ears[0]), Fir.of(ears[1])})
                .toArray(Fir[][]::new);
        pasts = new float[taps.length][taps[0][0].length];
    }

    @Override
    public void decode(float[][] signals, Kernels kernels, float[][] ears) {
        for (int signal = 0; signal < filters.length; signal++) {
            kernels.feed(signals[signal], pasts[signal]);
            kernels.convolve(filters[signal][0], filters[signal][1], ears);
        }
    }
}
