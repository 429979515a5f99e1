package verse.sound.run;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import verse.Decimals;
import verse.Internal;
import verse.Threads;
import verse.cli.Terminal;
import verse.sound.control.Replay;
import verse.sound.device.ClockedOutput;
import verse.sound.device.Output;
import verse.sound.dsp.Audio;
import verse.sound.dsp.Kernels;
import verse.sound.engine.Engine;
import verse.sound.space.Setup;
import verse.sound.uvsrp.Message;
import verse.sound.uvsrp.Packet;

/** The renderer in real time. Any thread may call it. */
@Internal
public final class Live implements AutoCloseable {
    private static final long TICK_NS = TimeUnit.MILLISECONDS.toNanos(4);
    private static final double CHORES_SECONDS = 0.25;
    private static final double DROP_NOTICE_SECONDS = 10;

    private final RendererContext rig;
    private final Timetable timetable;
    private final long startNs = System.nanoTime();
    private final Thread ticker = new Thread(this::keepTime, "control-clock");
    private final Object replayLock = new Object();
    private volatile Setup setup;
    private volatile Output output = ClockedOutput.silent();
    private volatile Meters meters;
    private volatile @Nullable AudioThread audio;
    private volatile boolean on = true;
    private volatile boolean closed;
    private volatile @Nullable Replay replay;
    private long framesLeft;
    private double replayStart;
    private double dropNoticeDue;

    /** Will play for a time, or else until it is closed. */
    public Live(RendererContext rig, Setup setup, OptionalDouble seconds) {
        this.rig = rig;
        this.setup = setup;
        meters = new Meters(setup.channels());
        timetable = new Timetable(rig);
        framesLeft = seconds.isPresent() ? Math.round(seconds.getAsDouble() * Audio.RATE) : Long.MAX_VALUE;
    }

    /** Opens the first output. Without one it runs unheard. */
    public synchronized void open(Output.Opener opener) throws IOException {
        output = opener.open(setup.channels());
    }

    /** Starts to play. Run {@link WarmUp} first. */
    public synchronized void start() {
        startAudio();
        rig.sounds().workInBackground();
        ticker.setDaemon(true);
        ticker.start();
    }

    public RendererContext rig() {
        return rig;
    }

    public Setup setup() {
        return setup;
    }

    public Meters meters() {
        return meters;
    }

    public String outputName() {
        return output.name();
    }

    public long dropouts() {
        return output.dropouts();
    }

    /** The clock of messages. */
    public double seconds() {
        return (System.nanoTime() - startNs) / 1e9;
    }

    /** Takes a message of the user's. */
    public void send(Message message) {
        rig.send(message, seconds());
    }

    /** Takes messages that are not trusted, with their times in seconds since 1970. */
    public void receive(Packet packet) {
        timetable.add(packet, seconds());
    }

    public boolean isOn() {
        return on;
    }

    /** While it is off, the sources stand still and the output is silent. */
    public void setOn(boolean wanted) {
        on = wanted;
    }

    /** Moves to another setup or output while the sources play on. If that cannot be opened, the renderer runs unheard. */
    public synchronized void change(Setup next, Output.Opener opener) throws IOException {
        if (!closed && audio != null) {
            stopAudio();
            setup = next;
            try {
                open(opener);
            } finally {
                startAudio();
            }
        }
    }

    /** Goes on without the output. */
    public synchronized void runUnheard() {
        stopAudio();
        startAudio();
    }

    /** Plays a recording from now, in place of any other; or with null, none. */
    public void replay(@Nullable Replay next) {
        synchronized (replayLock) {
            if (replay != null) {
                replay.close();
            }
            replayStart = seconds();
            replay = next;
        }
    }

    public boolean isReplaying() {
        return replay != null;
    }

    /** Whether nothing plays, rings, or is still to come from a recording. */
    public boolean isIdle() {
        return !isReplaying() && !rig.sounds().isLoading() && !rig.controller().isPlaying(false) && meters.isSilent();
    }

    /** Whether its time is up, or its output has failed. */
    public synchronized boolean hasEnded() {
        return audio != null && audio.hasEnded();
    }

    public Optional<IOException> failure() {
        return Optional.ofNullable(audio).flatMap(AudioThread::failure);
    }

    /** One line on how well it kept up. */
    public String summary() {
        return "played " + Decimals.format(meters.seconds(), 1) + " s with " + Terminal.count(dropouts(), "dropout")
                + "; 99.9% of the blocks took at most " + Decimals.format(meters.blockMillis(0.999), 2) + " ms of "
                + Decimals.format(1000 * Audio.BLOCK_SECONDS, 2);
    }

    @Override
    public synchronized void close() throws IOException {
        closed = true;
        Threads.awaitEnd(ticker);
        replay(null);
        if (audio != null) {
            audio.stop();
        } else {
            output.close();
        }
    }

    private void startAudio() {
        Engine engine = rig.newEngine(setup, Kernels::fastest);
        engine.prepare();
        meters = new Meters(setup.channels()); // What lives on is moved now, and not in the first pause with sound.
        System.gc();
        audio = new AudioThread(engine, output, meters, this::seconds, this::isOn, framesLeft);
    }

    private void stopAudio() {
        requireNonNull(audio).stop();
        framesLeft -= Math.round(meters.seconds() * Audio.RATE);
        output = ClockedOutput.silent();
    }

    private void keepTime() {
        double choresDue = 0;
        while (!closed) {
            double now = seconds();
            timetable.applyDue(now);
            synchronized (replayLock) {
                Replay playing = replay;
                if (playing != null) {
                    playing.play(rig.controller(), replayStart, now);
                    if (playing.isOver()) {
                        replay(null);
                    }
                }
            }
            rig.controller().tick(now);
            if (now >= choresDue) {
                choresDue = now + CHORES_SECONDS;
                rig.controller().flushRecording();
                tellOfDrops(now);
            }
            LockSupport.parkNanos(TICK_NS);
        }
    }

    private void tellOfDrops(double now) {
        int dropped = meters.droppedPaths();
        if (dropped > 0 && now >= dropNoticeDue) {
            dropNoticeDue = now + DROP_NOTICE_SECONDS;
            rig.notices()
                    .announce("past capacity: " + meters.soundingPaths() + " paths sound, and the " + dropped
                            + " quietest are dropped");
        }
    }
}
