package verse.sound.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.joml.Vector3dc;
import verse.Internal;
import verse.formats.sound.SoundFiles;
import verse.formats.sound.SoundReader;
import verse.net.HostAddress;
import verse.sound.control.Controller;
import verse.sound.dsp.Kernels;
import verse.sound.engine.Engine;
import verse.sound.engine.Soundscape;
import verse.sound.file.ChannelChoice;
import verse.sound.source.SoundAccess;
import verse.sound.source.Sounds;
import verse.sound.space.Directions;
import verse.sound.space.Setup;
import verse.sound.uvsrp.Message;

/** The parts that every way of running needs. */
@Internal
public final class RendererContext implements AutoCloseable {
    public static final int USUAL_MAX_PATHS = 8192;

    private static final Path HERE = Path.of("");

    private final Soundscape scape = new Soundscape();
    private final Sounds sounds;
    private final Controller controller;
    private final Notices notices;
    private final int maxPaths;
    private volatile boolean exact;

    public RendererContext(SoundAccess access, Sounds.Login login, int maxPaths, Notices notices) {
        this.maxPaths = maxPaths;
        this.notices = notices;
        sounds = new Sounds(login);
        controller = new Controller(scape, sounds, access, notices);
    }

    /** A rig that knows no Verse host, and lets the network open nothing. */
    public static RendererContext standalone(int maxPaths, Notices notices) {
        return new RendererContext(
                new SoundAccess(List.of(), HostAddress.DEFAULT),
                listener -> {
                    throw new IOException("no Verse host is in use");
                },
                maxPaths,
                notices);
    }

    public Controller controller() {
        return controller;
    }

    public Sounds sounds() {
        return sounds;
    }

    public Notices notices() {
        return notices;
    }

    public Engine newEngine(Setup setup, Supplier<Kernels> kernels) {
        return new Engine(scape, setup, maxPaths, exact, kernels);
    }

    /** Whether the engines that follow give every path its own pan. */
    public void setExact(boolean wanted) {
        exact = wanted;
    }

    /** Applies a message that the user gave. */
    public void send(Message message, double seconds) {
        controller.accept(message, seconds, HERE).ifPresent(notices);
    }

    /** Plays files: each as a bed if that is chosen and it has several channels, or else from a half circle in front, at a metre. */
    public void play(List<Path> files, ChannelChoice choice, boolean loop, double seconds) throws IOException {
        for (int index = 0; index < files.size(); index++) {
            ChannelChoice fitting;
            try (SoundReader reader = SoundFiles.openNamed(files.get(index))) {
                fitting = choice.equals(ChannelChoice.ALL) && reader.format().channels() == 1
                        ? ChannelChoice.MEAN
                        : choice;
            }
            Vector3dc point = Directions.of(90 - 180 * (index + 0.5) / files.size(), 0);
            controller
                    .messagesToPlay(files.get(index), fitting, point, loop)
                    .forEach(message -> send(message, seconds));
        }
    }

    @Override
    public void close() throws IOException {
        sounds.close();
        controller.stopRecording();
    }
}
