package verse.sound;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import verse.Decimals;
import verse.Internal;
import verse.cli.ConnectionOptions;
import verse.cli.Progress;
import verse.cli.Relaunch;
import verse.cli.Terminal;
import verse.cli.Tool;
import verse.client.Interest;
import verse.client.Session;
import verse.formats.sound.SoundFiles;
import verse.host.Host;
import verse.sound.control.Replay;
import verse.sound.dsp.Audio;
import verse.sound.dsp.Kernels;
import verse.sound.file.WavWriter;
import verse.sound.run.JavaFlags;
import verse.sound.run.Notices;
import verse.sound.run.Offline;
import verse.sound.run.RendererContext;
import verse.sound.run.TimerResolution;
import verse.sound.source.SoundAccess;
import verse.sound.source.Sounds;
import verse.sound.space.Setup;

/** The entry point of {@code sound-renderer.jar}. */
@Internal
@CommandLine.Command(name = "sound-renderer", description = "Renders 3D sound for headphones or loudspeakers.")
public final class SoundRenderer implements Tool.Job {
    @Mixin
    ConnectionOptions connection = new ConnectionOptions();

    @Mixin
    RenderOptions render = new RenderOptions();

    @Mixin
    LiveOptions live = new LiveOptions();

    @Mixin
    WorldOptions world = new WorldOptions();

    @Mixin
    SendOptions send = new SendOptions();

    private final List<String> arguments;

    private SoundRenderer(List<String> arguments) {
        this.arguments = arguments;
    }

    public static void main(String[] args) {
        Tool.main(new SoundRenderer(List.of(args)), args);
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        render.check();
        live.check();
        send.check(render);
        world.check(connection, render, send);
        Optional<List<String>> flags = JavaFlags.missing()
                .filter(any ->
                        !live.listDevices && !send.isWanted() && world.target == null && !world.measure.isWanted());
        if (flags.isPresent() && Relaunch.isWatched()) {
            if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
                Tool.warn("the sound is rendered in this process, where the debugger is, and more slowly;"
                        + " give Java --add-modules=jdk.incubator.vector for the SIMD kernels");
            }
            return Tool.Job.super.call();
        }
        return flags.isPresent()
                ? Relaunch.run(Relaunch.command(SoundRenderer.class, flags.get(), arguments))
                : Tool.Job.super.call();
    }

    @Override
    public void run() throws IOException {
        TimerResolution.raise();
        if (live.listDevices) {
            live.printDevices();
        } else if (send.isWanted()) {
            send.run(connection, render);
        } else if (world.measure.isWanted()) {
            new ImpulseRun(world, render).measure(connection);
        } else {
            Host own = world.hostRoom(connection);
            try (own) {
                if (world.target != null) {
                    world.simulateOnly(connection, render);
                } else {
                    play();
                }
            }
        }
    }

    private void play() throws IOException {
        Notices notices = new Notices(Tool::say);
        for (Path file : render.files) {
            SoundFiles.openNamed(file).close();
        }
        Sounds.Login login = listener -> connection.connect(
                "sound-renderer",
                options -> options.interest(Interest.OUTLINE).listener(listener).listener(connection.reporter()));
        try (Replay replay = render.replay == null ? null : new Replay(render.replay, notices);
                RendererContext rig = new RendererContext(
                        new SoundAccess(live.soundFolders(), connection.address()), login, render.maxPaths, notices)) {
            rig.setExact(render.exact);
            Setup setup = render.loadSetup();
            setup.notes().forEach(notices::announce);
            if (render.out != null && render.hasOwnSound()) {
                writeFile(render.out, rig, setup, replay);
            } else {
                try (Session session = world.plays(connection, render) ? world.connect(connection) : null) {
                    new LiveRun(render, live, rig)
                            .play(
                                    setup,
                                    replay,
                                    session != null,
                                    renderer -> new HeardWorld(world, connection, session, renderer, notices));
                }
            }
        }
    }

    private void writeFile(Path out, RendererContext rig, Setup setup, @Nullable Replay replay) throws IOException {
        long frames;
        try (WavWriter file = new WavWriter(out, setup.channels(), setup.mask());
                Offline offline = new Offline(rig, rig.newEngine(setup, Kernels::fastest), replay);
                Progress progress = new Progress("")) {
            progress.show(() -> "rendering: " + (int) offline.seconds() + " s");
            render.begin(rig, 0);
            frames = offline.write(file, render.seconds());
        }
        System.out.println(Terminal.safe("wrote " + out + ": " + Decimals.format((double) frames / Audio.RATE, 2)
                + " s, " + Terminal.count(setup.channels(), "channel")));
        if (replay == null && rig.sounds().hasHadTrouble()) {
            throw new IOException("not all of the sound is in " + out);
        }
    }
}
