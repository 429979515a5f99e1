package verse.sound;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import verse.sound.control.Replay;
import verse.sound.dsp.Audio;
import verse.sound.dsp.Kernels;
import verse.sound.engine.Engine;
import verse.sound.file.WavWriter;
import verse.sound.run.Notices;
import verse.sound.run.Offline;
import verse.sound.run.RendererContext;
import verse.sound.run.Setups;
import verse.sound.space.Layouts;
import verse.sound.space.Setup;

/** Renders recordings in a folder that has {@code click.wav}, {@code tone.wav} of 200 Hz, and {@code noise.wav}. */
public final class Studio {
    public static final String CLICK = "0 /source/open 1 \"click.wav\"\n0 /source/play 1\n";
    public static final String TONE = "0 /source/open 1 \"tone.wav\"\n0 /source/loop 1 1\n0 /source/play 1\n";

    private static final Map<String, Setup> SETUPS = new HashMap<>();

    public final List<String> notices = new CopyOnWriteArrayList<>();
    public final Path folder;
    public Supplier<Kernels> kernels = Kernels::fastest;
    public Consumer<Engine> preparation = engine -> {};
    public int maxPaths = 300;
    public boolean exact;

    public Studio(Path folder) throws IOException {
        this.folder = folder;
        write("click.wav", Signals.of(4800, at -> at == 0 ? 1 : 0));
        write("tone.wav", Signals.tone(200, 1));
        write("noise.wav", Signals.noise(Signals.RATE, 1));
    }

    public static Setup setup(String name) throws IOException {
        if (!SETUPS.containsKey(name)) {
            SETUPS.put(name, Setups.USUAL.load(name));
        }
        return SETUPS.get(name);
    }

    public static Path sample(String name) {
        return Path.of("src/test/resources/cases", name);
    }

    public static String words(double... values) {
        return Arrays.stream(values).mapToObj(Double::toString).collect(Collectors.joining(" "));
    }

    public static float[][] collect(Supplier<float[][]> blocks, int channels, double seconds) {
        float[][] sound = new float[channels][(int) Math.round(seconds * Signals.RATE)];
        for (int first = 0; first < sound[0].length; first += Audio.BLOCK) {
            float[][] block = blocks.get();
            for (int channel = 0; channel < channels; channel++) {
                System.arraycopy(
                        block[channel], 0, sound[channel], first, Math.min(Audio.BLOCK, sound[0].length - first));
            }
        }
        return sound;
    }

    public Path write(String name, float[]... channels) throws IOException {
        try (WavWriter file = new WavWriter(folder.resolve(name), channels.length)) {
            file.write(channels, channels[0].length);
        }
        return folder.resolve(name);
    }

    public RendererContext newRig() {
        return RendererContext.standalone(maxPaths, new Notices(notices::add));
    }

    public float[][] render(String setup, double seconds, String recording) throws IOException {
        return render(setup(setup), seconds, recording);
    }

    public float[][] render(Setup setup, double seconds, String recording) throws IOException {
        return render(newRig(), setup, seconds, Files.writeString(folder.resolve("recording.txt"), recording));
    }

    public float[][] render(RendererContext rig, Setup setup, double seconds, Path recording) throws IOException {
        rig.setExact(exact);
        Engine engine = rig.newEngine(setup, kernels);
        preparation.accept(engine);
        try (rig;
                Replay replay = new Replay(recording, rig.notices());
                Offline offline = new Offline(rig, engine, replay)) {
            return collect(offline::next, setup.channels(), seconds);
        }
    }

    /** One channel that takes all directions alike. */
    public Setup microphone() throws IOException {
        return Layouts.named(
                Files.writeString(folder.resolve("microphone.txt"), "0").toString());
    }
}
