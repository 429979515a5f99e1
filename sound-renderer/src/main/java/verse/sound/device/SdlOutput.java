package verse.sound.device;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.lwjgl.sdl.SDLAudio;
import org.lwjgl.sdl.SDLError;
import org.lwjgl.sdl.SDLHints;
import org.lwjgl.sdl.SDLInit;
import org.lwjgl.sdl.SDLStdinc;
import org.lwjgl.sdl.SDL_AudioSpec;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import verse.cli.Terminal;
import verse.sound.dsp.Audio;

/** Plays through SDL, which reaches up to eight channels of WASAPI, Core Audio and PipeWire where Java has two. */
final class SdlOutput implements Output {
    static final String NAME = "sdl";
    static final int MAX_CHANNELS = 8;

    private static final long PATIENCE_NS = TimeUnit.SECONDS.toNanos(3);

    private final String name;
    private final long stream;
    private final int frameBytes;
    private final int bufferBytes;
    private final ByteBuffer bytes;
    private final AtomicLong dropouts = new AtomicLong();
    private boolean flowing;

    private SdlOutput(String name, long stream, int deviceChannels, int bufferFrames) {
        this.name = name;
        this.stream = stream;
        frameBytes = deviceChannels * Float.BYTES;
        bufferBytes = bufferFrames * frameBytes;
        bytes = ByteBuffer.allocateDirect(Audio.BLOCK * frameBytes).order(ByteOrder.nativeOrder());
    }

    /** Takes part of a device's name, or an empty text for the system's choice. */
    static Output open(String wanted, int channels, double bufferSeconds) throws IOException {
        if (channels > MAX_CHANNELS) {
            throw new IOException("more than " + MAX_CHANNELS + " channels need JACK");
        }
        try (MemoryStack stack = MemoryStack.stackPush()) {
            // Ctrl-C is Java's to handle.
            SDLHints.SDL_SetHint(SDLHints.SDL_HINT_NO_SIGNAL_HANDLERS, "1");
            require(SDLInit.SDL_InitSubSystem(SDLInit.SDL_INIT_AUDIO));
            SDL_AudioSpec ours = SDL_AudioSpec.malloc(stack).set(SDLAudio.SDL_AUDIO_F32, channels, Audio.RATE);
            long stream = SDLAudio.SDL_OpenAudioDeviceStream(find(wanted), ours, null, MemoryUtil.NULL);
            require(stream != MemoryUtil.NULL);
            int device = SDLAudio.SDL_GetAudioStreamDevice(stream);
            String name = String.valueOf(SDLAudio.SDL_GetAudioDeviceName(device));
            SDL_AudioSpec its = SDL_AudioSpec.calloc(stack);
            IntBuffer period = stack.callocInt(1);
            SDLAudio.SDL_GetAudioDeviceFormat(device, its, period);
            // SDL would mix to the device's channels without a word. It is given just those, the spare ones silent.
            if (its.channels() < channels) {
                SDLAudio.SDL_DestroyAudioStream(stream);
                throw new IOException("the device " + name + " is set to " + Terminal.count(its.channels(), "channel")
                        + " in the system's sound settings, and " + channels + " are needed");
            }
            require(SDLAudio.SDL_SetAudioStreamFormat(stream, ours.channels(its.channels()), null));
            require(SDLAudio.SDL_ResumeAudioStreamDevice(stream));
            return new SdlOutput(name, stream, its.channels(), (int)
                    (Audio.RATE * (bufferSeconds + (double) period.get(0) / its.freq())));
        } catch (LinkageError missing) {
            throw new IOException("SDL does not run on this system: " + missing.getMessage(), missing);
        }
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public void write(float[][] samples, int frames) throws IOException {
        if (!awaitRoom(bufferBytes)) {
            throw new IOException("the device " + name + " has gone");
        }
        int queued = SDLAudio.SDL_GetAudioStreamQueued(stream);
        dropouts.addAndGet(flowing && queued == 0 ? 1 : 0);
        flowing = queued > 0 && (flowing || queued >= bufferBytes / 2);
        bytes.limit(frames * frameBytes);
        for (int channel = 0; channel < samples.length; channel++) {
            for (int frame = 0; frame < frames; frame++) {
                bytes.putFloat(frame * frameBytes + channel * Float.BYTES, samples[channel][frame]);
            }
        }
        require(SDLAudio.SDL_PutAudioStreamData(stream, bytes));
    }

    @Override
    public long dropouts() {
        return dropouts.get();
    }

    @Override
    public void close() {
        SDLAudio.SDL_FlushAudioStream(stream);
        awaitRoom(1);
        SDLAudio.SDL_DestroyAudioStream(stream);
    }

    /** Waits until fewer bytes are queued, and says whether the device still takes any. */
    private boolean awaitRoom(int held) {
        long startNs = System.nanoTime();
        while (SDLAudio.SDL_GetAudioStreamQueued(stream) >= held) {
            if (System.nanoTime() - startNs > PATIENCE_NS) {
                return false;
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
        }
        return true;
    }

    private static int find(String wanted) throws IOException {
        if (wanted.isEmpty()) {
            return SDLAudio.SDL_AUDIO_DEVICE_DEFAULT_PLAYBACK;
        }
        IntBuffer devices = SDLAudio.SDL_GetAudioPlaybackDevices();
        try {
            for (int at = 0; devices != null && at < devices.limit(); at++) {
                if (Devices.isNamed(String.valueOf(SDLAudio.SDL_GetAudioDeviceName(devices.get(at))), wanted)) {
                    return devices.get(at);
                }
            }
            throw new IOException("SDL has no device '" + wanted + "'");
        } finally {
            SDLStdinc.SDL_free(devices);
        }
    }

    private static void require(boolean done) throws IOException {
        if (!done) {
            throw new IOException("SDL says: " + SDLError.SDL_GetError());
        }
    }
}
