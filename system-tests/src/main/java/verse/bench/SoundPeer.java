package verse.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.lwjgl.openal.AL;
import org.lwjgl.openal.AL10;
import org.lwjgl.openal.AL11;
import org.lwjgl.openal.ALC;
import org.lwjgl.openal.ALC10;
import org.lwjgl.openal.ALC11;
import org.lwjgl.openal.ALCCapabilities;
import org.lwjgl.openal.ALCapabilities;
import org.lwjgl.openal.EXTEfx;
import org.lwjgl.openal.EXTFloat32;
import org.lwjgl.openal.SOFTHRTF;
import org.lwjgl.openal.SOFTLoopback;
import verse.sound.dsp.Audio;

/** OpenAL Soft on its loopback device, with one source for each path. */
final class SoundPeer implements SoundBench.Contender {
    static final String FASTEST_MODE = "ambi3";

    /** The property that names the mode which this process's settings choose. */
    static final String MODE = "verse.bench.hrtf-mode";

    private final SoundScene scene;
    private final boolean full;
    private final long device = SOFTLoopback.alcLoopbackOpenDeviceSOFT((CharSequence) null);
    private final long context;
    private final ALCapabilities functions;
    private final int[] sources;
    private final FloatBuffer output = ByteBuffer.allocateDirect(2 * Audio.BLOCK * Float.BYTES)
            .order(ByteOrder.nativeOrder())
            .asFloatBuffer();

    /** In full it also has a reverberation and Doppler's effect. It has no delay by distance, and no ten bands. */
    SoundPeer(SoundScene scene, boolean full) throws IOException {
        this.scene = scene;
        this.full = full;
        ALCCapabilities deviceFunctions = ALC.createCapabilities(device);
        context = ALC10.alcCreateContext(device, new int[] {
            SOFTLoopback.ALC_FORMAT_CHANNELS_SOFT,
            SOFTLoopback.ALC_STEREO_SOFT,
            SOFTLoopback.ALC_FORMAT_TYPE_SOFT,
            SOFTLoopback.ALC_FLOAT_SOFT,
            ALC10.ALC_FREQUENCY,
            Audio.RATE,
            ALC11.ALC_MONO_SOURCES,
            scene.paths(),
            SOFTHRTF.ALC_HRTF_SOFT,
            ALC10.ALC_TRUE,
            SOFTHRTF.ALC_HRTF_ID_SOFT,
            builtInHrtf(),
            0
        });
        ALC10.alcMakeContextCurrent(context);
        functions = AL.createCapabilities(deviceFunctions);
        sources = new int[scene.paths()];
        AL10.alGenSources(sources);
        int buffer = AL10.alGenBuffers();
        AL10.alBufferData(buffer, EXTFloat32.AL_FORMAT_MONO_FLOAT32, SoundScene.noise(), Audio.RATE);
        int reverb = full ? newReverb() : EXTEfx.AL_EFFECTSLOT_NULL;
        for (int source : sources) {
            AL10.alSourcei(source, AL10.AL_BUFFER, buffer);
            AL10.alSourcei(source, AL10.AL_LOOPING, AL10.AL_TRUE);
            AL11.alSource3i(source, EXTEfx.AL_AUXILIARY_SEND_FILTER, reverb, 0, EXTEfx.AL_FILTER_NULL);
            AL10.alSourcePlay(source);
        }
        if (AL10.alGetError() != AL10.AL_NO_ERROR
                || ALC10.alcGetInteger(device, SOFTHRTF.ALC_HRTF_SOFT) != ALC10.ALC_TRUE) {
            throw new IOException("OpenAL Soft did not start with an HRTF and " + sources.length + " sources");
        }
    }

    static boolean isConfigured() {
        return System.getProperty(MODE) != null;
    }

    @Override
    public String name() {
        return "OpenAL Soft, " + (isConfigured() ? "hrtf-mode=" + System.getProperty(MODE) + ", " : "")
                + (full ? "with reverberation and Doppler" : "HRTF alone");
    }

    @Override
    public long renderBlock(double seconds) {
        ALC10.alcMakeContextCurrent(context);
        AL.setCurrentProcess(functions);
        List<Vector3d> places = IntStream.range(0, sources.length)
                .mapToObj(id -> scene.path(id, seconds).point())
                .toList();
        List<Vector3d> speeds = IntStream.range(0, sources.length)
                .mapToObj(id -> scene.path(id, seconds + 0.01)
                        .point()
                        .sub(places.get(id))
                        .mul(100))
                .toList();
        long startNs = System.nanoTime();
        for (int id = 0; id < sources.length; id++) {
            set(id, AL10.AL_POSITION, places.get(id));
            if (full) {
                set(id, AL10.AL_VELOCITY, speeds.get(id));
            }
        }
        SOFTLoopback.alcRenderSamplesSOFT(device, output, Audio.BLOCK);
        return System.nanoTime() - startNs;
    }

    @Override
    public boolean soundsInFull() {
        ALC10.alcMakeContextCurrent(context);
        return output.get(0) != 0
                && IntStream.of(sources)
                        .allMatch(source -> AL10.alGetSourcei(source, AL10.AL_SOURCE_STATE) == AL10.AL_PLAYING);
    }

    @Override
    public void close() {
        ALC10.alcMakeContextCurrent(0);
        ALC10.alcDestroyContext(context);
        ALC10.alcCloseDevice(device);
    }

    private void set(int id, int property, Vector3d value) {
        AL10.alSource3f(sources[id], property, (float) -value.y, (float) value.z, (float) -value.x);
    }

    /** It has 64 taps. One that the system has installed would come first, and may have fewer. */
    private int builtInHrtf() throws IOException {
        return IntStream.range(0, ALC10.alcGetInteger(device, SOFTHRTF.ALC_NUM_HRTF_SPECIFIERS_SOFT))
                .filter(id -> String.valueOf(SOFTHRTF.alcGetStringiSOFT(device, SOFTHRTF.ALC_HRTF_SPECIFIER_SOFT, id))
                        .contains("Built-In"))
                .findFirst()
                .orElseThrow(() -> new IOException("OpenAL Soft has no built-in HRTF"));
    }

    private static int newReverb() {
        int effect = EXTEfx.alGenEffects();
        EXTEfx.alEffecti(effect, EXTEfx.AL_EFFECT_TYPE, EXTEfx.AL_EFFECT_EAXREVERB);
        int slot = EXTEfx.alGenAuxiliaryEffectSlots();
        EXTEfx.alAuxiliaryEffectSloti(slot, EXTEfx.AL_EFFECTSLOT_EFFECT, effect);
        return slot;
    }
}
