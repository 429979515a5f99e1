package verse.formats.sound;

import java.io.IOException;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import org.lwjgl.stb.STBVorbis;
import org.lwjgl.stb.STBVorbisInfo;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;

/** Decodes one link of an Ogg file with stb_vorbis. */
final class VorbisReader implements SoundReader {
    /** The decoder reads this by its address, so it has to stay reachable. */
    private final ByteBuffer mapped;

    private final long decoder;
    private final Format format;
    private final FloatBuffer interleaved;
    private boolean closed;

    private VorbisReader(ByteBuffer mapped, long decoder, Format format) {
        this.mapped = mapped;
        this.decoder = decoder;
        this.format = format;
        interleaved = MemoryUtil.memAllocFloat(PIECE * format.channels());
    }

    /** The header has to be whole. */
    static SoundReader open(ByteBuffer mapped) throws IOException {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            IntBuffer error = stack.mallocInt(1);
            long decoder = STBVorbis.stb_vorbis_open_memory(mapped, error, null);
            if (decoder == MemoryUtil.NULL) {
                throw new IOException("its kind of Vorbis cannot be decoded (error " + error.get(0) + ")");
            }
            STBVorbisInfo info = STBVorbis.stb_vorbis_get_info(decoder, STBVorbisInfo.malloc(stack));
            try {
                return new VorbisReader(mapped, decoder, Format.checked(info.sample_rate(), info.channels(), 32));
            } catch (IOException unusable) {
                STBVorbis.stb_vorbis_close(decoder);
                throw unusable;
            }
        } catch (LinkageError missing) {
            throw new IOException("the Vorbis decoder does not run on this system: " + missing.getMessage(), missing);
        }
    }

    @Override
    public Format format() {
        return format;
    }

    @Override
    public int read(float[][] channels) {
        int frames;
        try {
            frames = STBVorbis.stb_vorbis_get_samples_float_interleaved(decoder, format.channels(), interleaved);
        } finally {
            Reference.reachabilityFence(mapped);
        }
        for (int channel = 0; channel < format.channels(); channel++) {
            for (int frame = 0; frame < frames; frame++) {
                channels[channel][frame] = interleaved.get(frame * format.channels() + channel);
            }
        }
        return frames;
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            STBVorbis.stb_vorbis_close(decoder);
            MemoryUtil.memFree(interleaved);
        }
    }
}
