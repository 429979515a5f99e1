package verse.sound.impulse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import verse.Internal;
import verse.sound.control.Controller;
import verse.sound.control.Snapshot;
import verse.sound.dsp.Audio;
import verse.sound.dsp.Bands;
import verse.sound.dsp.Kernels;
import verse.sound.file.WavWriter;
import verse.sound.run.Notices;
import verse.sound.run.Offline;
import verse.sound.run.Rig;
import verse.sound.space.Setup;
import verse.sound.uvsrp.Message;
import verse.sound.uvsrp.SoundPath;

/** Renders what a listener hears of a click. */
@Internal
public final class Response {
    /** The click is rendered softly, so that the limiter leaves it alone. */
    private static final float CLICK = 1f / 64;

    private static final double MAX_SECONDS = 60;
    private static final double LEAST_TAIL_SECONDS = 0.25;

    private Response() {}

    /**
     * Plays the messages for one source, with a click in place of its sound. Time 0 is the click, and 1 is its height at
     * one metre.
     */
    public static float[][] render(List<Message> messages, Setup setup, Notices notices) throws IOException {
        Path click = Files.createTempFile("click", ".wav");
        try (Rig rig = Rig.standalone(Controller.MAX_PATHS, notices);
                Offline offline = new Offline(rig, rig.newEngine(setup, Kernels::fastest), null)) {
            try (WavWriter file = new WavWriter(click, 1)) {
                float[][] samples = new float[1][Audio.BLOCK];
                samples[0][0] = CLICK;
                file.write(samples, Audio.BLOCK);
            }
            messages.stream()
                    .filter(message -> !message.address().startsWith("/source/"))
                    .forEach(message -> rig.send(message, 0));
            Snapshot state = rig.controller().snapshot();
            int source = state.sources().get(0).id();
            rig.send(Message.of("/source/open", source, click.toString()), 0);
            rig.send(Message.of("/source/play", source), 0);
            Bands decay = Objects.requireNonNullElse(state.room().seconds(), Bands.ZERO);
            double flight =
                    state.paths().stream().mapToDouble(SoundPath::metres).max().orElse(0) / Audio.METRES_PER_SECOND;
            return collect(
                    offline, setup.channels(), Math.min(MAX_SECONDS, flight + LEAST_TAIL_SECONDS + 1.2 * decay.max()));
        } finally {
            Files.deleteIfExists(click);
        }
    }

    private static float[][] collect(Offline offline, int channels, double seconds) {
        float[][] sound = new float[channels][(int) (seconds * Audio.RATE)];
        for (int first = -Audio.LATENCY; first < sound[0].length; first += Audio.BLOCK) {
            float[][] block = offline.next();
            for (int channel = 0; channel < channels; channel++) {
                for (int at = Math.max(0, first); at < Math.min(first + Audio.BLOCK, sound[0].length); at++) {
                    sound[channel][at] = block[channel][at - first] / CLICK;
                }
            }
        }
        return sound;
    }
}
