package verse.sound.device;

import com.sun.jna.Callback;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jaudiolibs.jnajack.Jack;
import org.jaudiolibs.jnajack.JackClient;
import org.jaudiolibs.jnajack.JackException;
import org.jaudiolibs.jnajack.JackOptions;
import org.jaudiolibs.jnajack.JackPort;
import org.jaudiolibs.jnajack.JackPortFlags;
import org.jaudiolibs.jnajack.JackPortType;
import org.jaudiolibs.jnajack.JackStatus;
import org.jspecify.annotations.Nullable;

/** Plays through a running JACK server. JACK's own thread only copies from a ring, so a late block costs other clients nothing. */
final class JackOutput implements Output {
    static final String NAME = "jack";

    private static final int RING = 1 << 17;
    private static final long PATIENCE_NS = TimeUnit.SECONDS.toNanos(3);

    // The library and its binding both print their troubles. These are held so that they stay in force.
    private static final Logger LOG = Logger.getLogger("org.jaudiolibs.jnajack");
    private static final Printer SILENCE = text -> {};

    /** What JACK calls with a message. */
    public interface Printer extends Callback {
        void invoke(Pointer text);
    }

    private final JackClient client;
    private final JackPort[] ports;
    private final float[][] rings;
    private final FloatBuffer[] wrapped;
    private final FloatBuffer[] buffers;
    private final double bufferSeconds;
    private volatile int rate;
    private final AtomicLong dropouts = new AtomicLong();
    private volatile long written;
    private volatile long played;
    private volatile int period;
    private volatile boolean gone;
    private volatile boolean closing;
    private volatile @Nullable Thread writer;
    private boolean flowing;

    private JackOutput(JackClient client, int channels, double bufferSeconds) throws JackException {
        this.client = client;
        ports = new JackPort[channels];
        rings = new float[channels][RING];
        period = client.getBufferSize();
        rate = client.getSampleRate();
        this.bufferSeconds = bufferSeconds;
        wrapped = new FloatBuffer[channels];
        buffers = new FloatBuffer[channels];
        for (int channel = 0; channel < channels; channel++) {
            ports[channel] =
                    client.registerPort("out_" + (channel + 1), JackPortType.AUDIO, JackPortFlags.JackPortIsOutput);
        }
    }

    static boolean isRunning() {
        try {
            connect().close();
            return true;
        } catch (IOException absent) {
            return false;
        }
    }

    /** If that is chosen, it connects its ports to the server's playback ports, in order. */
    static Output open(int channels, Devices choices) throws IOException {
        JackClient client = connect();
        try {
            JackOutput output = new JackOutput(client, channels, choices.bufferSeconds());
            client.setSampleRateCallback((same, rate) -> output.rate = rate);
            client.setProcessCallback((same, frames) -> output.process(frames));
            client.onShutdown(same -> output.gone = true);
            client.activate();
            if (choices.connects()) {
                output.connectPorts(choices.notices());
            }
            return new ConvertedOutput(output, channels, () -> output.rate);
        } catch (JackException refused) {
            client.close();
            throw new IOException("JACK refused: " + refused.getMessage(), refused);
        }
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void write(float[][] samples, int frames) throws IOException {
        writer = Thread.currentThread();
        if (!awaitRoom(period + bufferFrames())) {
            throw new IOException("the JACK server has stopped");
        }
        long first = written;
        for (int channel = 0; channel < rings.length; channel++) {
            for (int frame = 0; frame < frames; frame++) {
                rings[channel][(int) (first + frame) & (RING - 1)] = samples[channel][frame];
            }
        }
        written = first + frames;
    }

    @Override
    public long dropouts() {
        return dropouts.get();
    }

    @Override
    public void close() {
        closing = true;
        if (awaitRoom(1)) {
            client.close();
        }
    }

    private void connectPorts(Consumer<String> notices) throws JackException {
        Jack jack = Jack.getInstance();
        String[] playback = jack.getPorts(
                client,
                null,
                JackPortType.AUDIO,
                EnumSet.of(JackPortFlags.JackPortIsInput, JackPortFlags.JackPortIsPhysical));
        for (int channel = 0; channel < Math.min(ports.length, playback.length); channel++) {
            jack.connect(client, ports[channel].getName(), playback[channel]);
        }
        if (playback.length < ports.length) {
            notices.accept("JACK has " + playback.length + " playback ports for " + ports.length
                    + " channels; the others are not connected");
        }
    }

    /** The binding wraps a port's memory anew only when it moves, and not when JACK's buffers grow where they are. */
    @SuppressWarnings("ReferenceEquality")
    private FloatBuffer buffer(int channel, int frames) {
        FloatBuffer given = ports[channel].getFloatBuffer();
        if (wrapped[channel] != given || buffers[channel].capacity() < frames) {
            wrapped[channel] = given;
            buffers[channel] = Native.getDirectBufferPointer(given)
                    .getByteBuffer(0, (long) frames * Float.BYTES)
                    .asFloatBuffer();
        }
        return buffers[channel];
    }

    /** Waits until the ring holds fewer frames, and says whether the server is still there. */
    private boolean awaitRoom(int held) {
        long startNs = System.nanoTime();
        while (written - played >= held && !gone) {
            if (System.nanoTime() - startNs > PATIENCE_NS) {
                gone = true;
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
        }
        return !gone;
    }

    private int bufferFrames() {
        return Math.min(RING / 2, (int) (bufferSeconds * rate));
    }

    private boolean process(int frames) {
        period = frames;
        long first = played;
        long held = written - first;
        if (flowing && held < frames && !closing) {
            dropouts.incrementAndGet();
        }
        // After running dry it waits for a full buffer, rather than stutter.
        flowing = held >= (flowing ? frames : frames + bufferFrames());
        int count = flowing || closing ? (int) Math.min(held, frames) : 0;
        for (int channel = 0; channel < ports.length; channel++) {
            FloatBuffer buffer = buffer(channel, frames);
            for (int frame = 0; frame < frames; frame++) {
                buffer.put(frame, frame < count ? rings[channel][(int) (first + frame) & (RING - 1)] : 0);
            }
        }
        played = first + count;
        LockSupport.unpark(writer);
        return true;
    }

    private static JackClient connect() throws IOException {
        LOG.setLevel(Level.OFF);
        try {
            Jack jack = Jack.getInstance();
            if (!System.getProperty("os.name", "").startsWith("Windows")) {
                for (String setter : List.of("jack_set_error_function", "jack_set_info_function")) {
                    NativeLibrary.getInstance("jack").getFunction(setter).invokeVoid(new Object[] {SILENCE});
                }
            }
            return jack.openClient(
                    "sound-renderer", EnumSet.of(JackOptions.JackNoStartServer), EnumSet.noneOf(JackStatus.class));
        } catch (JackException | LinkageError absent) {
            throw new IOException("no JACK server is running", absent);
        }
    }
}
