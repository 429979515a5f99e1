package verse.sound;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import verse.cli.Relaunch;
import verse.cli.Tool;
import verse.fx.Windows;
import verse.sound.control.Replay;
import verse.sound.device.ClockedOutput;
import verse.sound.device.Devices;
import verse.sound.device.Output;
import verse.sound.panel.Panel;
import verse.sound.panel.PanelWorld;
import verse.sound.run.Live;
import verse.sound.run.Notices;
import verse.sound.run.OwnRenderer;
import verse.sound.run.RendererContext;
import verse.sound.run.WarmUp;
import verse.sound.space.Setup;
import verse.sound.uvsrp.Server;
import verse.sound.world.MessageSink;

/** A run in real time, from opening the device to the last line on how it went. */
final class LiveRun {
    private static final long POLL_NS = TimeUnit.MILLISECONDS.toNanos(50);

    /** The end of a replay is believed once it has been seen this many times running. */
    private static final int IDLE_POLLS = 4;

    private final RenderOptions render;
    private final LiveOptions options;
    private final RendererContext rig;
    private final Notices notices;
    private CompletableFuture<Void> panelClosed = new CompletableFuture<>();
    private boolean hasPanel;

    LiveRun(RenderOptions render, LiveOptions options, RendererContext rig) {
        this.render = render;
        this.options = options;
        this.rig = rig;
        notices = rig.notices();
    }

    void play(Setup setup, @Nullable Replay replay, boolean hasWorld, Function<MessageSink, HeardWorld> newWorld)
            throws IOException {
        hasPanel = !options.noPanel && Relaunch.hasDisplay();
        boolean hasOwnSound = render.hasOwnSound();
        Live live = new Live(rig, setup, render.seconds());
        // What can fail is opened before the slow start.
        try (live;
                Server server = listen(hasOwnSound || hasWorld);
                HeardWorld world = newWorld.apply(new OwnRenderer(live))) {
            if (server != null && options.adm != null) {
                server.bindAdm(options.admPorts()[0], options.admPorts()[1]);
            }
            live.open(channels -> openOutput(channels, setup.mask()));
            if (!options.noPanel) {
                showPanel(live, server, world);
            }
            WarmUp.run(setup);
            live.start();
            render.begin(rig, live.seconds());
            live.replay(replay);
            world.start();
            if (server != null) {
                server.start(live::receive, notices, !options.keep);
            }
            notices.announce("playing " + setup.name() + " to " + live.outputName()
                    + (server == null ? "" : "; listening on " + server.address())
                    + (server == null || server.admPort().isEmpty()
                            ? ""
                            : " and for ADM-OSC on port " + server.admPort().getAsInt()));
            awaitEnd(live, hasOwnSound && !hasPanel && render.seconds().isEmpty());
        }
        if (live.failure().isPresent() && !hasPanel) {
            throw live.failure().get();
        }
        Tool.say(live.summary());
    }

    private Output openOutput(int channels, int mask) throws IOException {
        if (render.out != null) {
            return ClockedOutput.toFile(render.out, channels, mask);
        }
        try {
            return options.devices(notices).open(options.device, channels);
        } catch (IOException unusable) {
            // The panel, or a recording, is of use without sound.
            if (!hasPanel && render.record == null) {
                throw unusable;
            }
            notices.announce(String.valueOf(unusable.getMessage()));
            return ClockedOutput.silent();
        }
    }

    private @Nullable Server listen(boolean hasOwnSound) throws IOException {
        InetSocketAddress address = options.address();
        if (!address.getAddress().isLoopbackAddress()) {
            notices.announce(
                    "warning: anyone who reaches this port controls the sound, and can play the files of -sounds");
        }
        try {
            return Server.bind(address);
        } catch (IOException busy) {
            if (!hasOwnSound || options.port != null || options.adm != null) {
                throw busy;
            }
            notices.announce("no messages are taken: " + busy.getMessage());
            return null;
        }
    }

    private void showPanel(Live live, @Nullable Server server, PanelWorld world) {
        try {
            Devices devices = render.out == null ? options.devices(notices) : null;
            panelClosed = Windows.show(
                    "Sound renderer" + (server == null ? "" : " on " + server.address()),
                    () -> new Panel(live, render.setups(), devices, options.device, world));
        } catch (IOException unusable) {
            hasPanel = false;
            notices.announce(unusable.getMessage() + ", so there is no panel");
        }
    }

    private void awaitEnd(Live live, boolean whenIdle) {
        int idlePolls = 0;
        while (!Thread.currentThread().isInterrupted() && !panelClosed.isDone() && idlePolls < IDLE_POLLS) {
            if (live.hasEnded() && !recovers(live)) {
                return;
            }
            idlePolls = whenIdle && live.isIdle() ? idlePolls + 1 : 0;
            LockSupport.parkNanos(POLL_NS);
        }
    }

    /** At the panel the user can choose another device for one that is lost. */
    private boolean recovers(Live live) {
        Optional<IOException> failure = live.failure();
        if (failure.isEmpty() || !hasPanel || render.out != null) {
            hasPanel &= failure.isEmpty();
            return false;
        }
        notices.announce(String.valueOf(failure.get().getMessage()));
        live.runUnheard();
        return true;
    }
}
