package verse.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import verse.cli.Terminal;
import verse.cli.Tool;
import verse.sound.dsp.Audio;
import verse.sound.dsp.Kernels;
import verse.sound.dsp.Matrices;
import verse.sound.engine.Engine;
import verse.sound.run.Notices;
import verse.sound.run.RendererContext;
import verse.sound.space.Setup;
import verse.sound.uvsrp.Message;

/** What the quick ways of rendering change, on the scenes whose speed is measured. */
final class FidelityBench {
    private static final int FRAMES = 1 << 17;

    /** The third octaves from 50 Hz to 16 kHz, counted from 1 kHz. */
    private static final int LOWEST = -13;

    private static final int HIGHEST = 12;

    private FidelityBench() {}

    static void run(Setup setup, Path sound, List<SoundScene> scenes) throws IOException {
        for (SoundScene scene : scenes) {
            for (int reverbGain = 1; reverbGain >= 0; reverbGain--) {
                double[][] quick = render(setup, sound, scene, reverbGain, false);
                double[][] exact = render(setup, sound, scene, reverbGain, true);
                double worst = 0;
                for (int ear = 0; ear < 2; ear++) {
                    double[] ours = thirdOctavesDb(quick[ear]);
                    double[] right = thirdOctavesDb(exact[ear]);
                    worst = IntStream.range(0, ours.length)
                            .mapToDouble(third -> Math.abs(ours[third] - right[third]))
                            .reduce(worst, Math::max);
                }
                Bench.report(
                        "%d sources of %s, %s reverberation, beside exact rendering: %.2f dB in the worst third octave, %.3f in IACC",
                        scene.sources(),
                        Terminal.count(scene.paths() / scene.sources(), "path"),
                        reverbGain == 1 ? "with" : "without",
                        worst,
                        Math.abs(iacc(quick) - iacc(exact)));
            }
        }
    }

    private static double[][] render(Setup setup, Path sound, SoundScene scene, int reverbGain, boolean exact)
            throws IOException {
        double[][] ears = new double[2][FRAMES];
        try (RendererContext rig =
                RendererContext.standalone(RendererContext.USUAL_MAX_PATHS, new Notices(Tool::say))) {
            rig.setExact(exact);
            rig.send(Message.of("/reverb/gain", reverbGain), 0);
            rig.send(Message.of("/master/gain", 0.1), 0);
            scene.opening(sound).forEach(message -> rig.send(message, 0));
            rig.sounds().catchUp();
            try (Engine engine = rig.newEngine(setup, Kernels::fastest)) {
                for (int first = 0; first < FRAMES; first += Audio.BLOCK) {
                    double seconds = (double) first / Audio.RATE;
                    scene.moves(seconds).forEach(message -> rig.send(message, seconds));
                    rig.controller().tick(seconds);
                    float[][] block = engine.render(seconds);
                    for (int at = 0; at < 2 * Audio.BLOCK; at++) {
                        ears[at % 2][first + at / 2] = block[at % 2][at / 2];
                    }
                }
            }
        }
        return ears;
    }

    private static double[] thirdOctavesDb(double[] samples) {
        double[] spectrum = samples.clone();
        new DoubleFFT_1D(FRAMES).realForward(spectrum);
        return IntStream.rangeClosed(LOWEST, HIGHEST)
                .mapToDouble(third -> 10
                        * Math.log10(Arrays.stream(spectrum, 2 * bin(third - 0.5), 2 * bin(third + 0.5))
                                .map(part -> part * part)
                                .sum()))
                .toArray();
    }

    private static int bin(double third) {
        return (int) (1000 * Math.pow(2, third / 3) * FRAMES / Audio.RATE);
    }

    /** By ISO 3382-1, within a millisecond either way. */
    private static double iacc(double[][] ears) {
        int reach = Audio.RATE / 1000;
        return IntStream.rangeClosed(-reach, reach)
                        .mapToDouble(lag -> Math.abs(IntStream.range(reach, FRAMES - reach)
                                .mapToDouble(at -> ears[0][at] * ears[1][at + lag])
                                .sum()))
                        .max()
                        .orElseThrow()
                / Math.sqrt(Matrices.dot(ears[0], ears[0]) * Matrices.dot(ears[1], ears[1]));
    }
}
