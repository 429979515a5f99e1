package verse.sound.file;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import verse.AtomicFile;
import verse.FileSupport;
import verse.Internal;
import verse.sound.dsp.Audio;

/**
 * Writes 32-bit float WAV at the engine's rate, and RF64 once it passes 4 GB. A file that is there already is replaced
 * only on closing: it may be one of the sounds that are being played.
 */
@Internal
public final class WavWriter implements Closeable {
    private static final int PLAIN_HEADER_BYTES = 94;

    /** What follows the mask in the extensible format: the GUID of floating-point samples. */
    private static final byte[] FLOAT_GUID = HexFormat.of().parseHex("0300000000001000800000aa00389b71");

    private static final int EXTENSION_BYTES = 22;

    private final Path file;
    private final Path draft;
    private final int channels;
    private final RandomAccessFile out;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 18).order(ByteOrder.LITTLE_ENDIAN);
    private final int mask;
    private final ByteBuffer header;
    private long frames;
    private boolean failed;

    public WavWriter(Path file, int channels) throws IOException {
        this(file, channels, 0);
    }

    /** The mask names the channels' loudspeakers, and is 0 where it cannot. */
    public WavWriter(Path file, int channels, int mask) throws IOException {
        this.mask = mask;
        header = ByteBuffer.allocate(PLAIN_HEADER_BYTES + (mask == 0 ? 0 : EXTENSION_BYTES))
                .order(ByteOrder.LITTLE_ENDIAN);
        this.channels = channels;
        try {
            AtomicFile.refuseWorld(file);
            boolean replacing = Files.isRegularFile(file);
            this.file = replacing ? file.toRealPath() : file;
            draft = replacing ? this.file.resolveSibling(this.file.getFileName() + ".part") : file;
            // Channels close when Ctrl-C interrupts them, so this only makes the file and gives a clear reason.
            Files.newByteChannel(
                            draft,
                            StandardOpenOption.CREATE,
                            StandardOpenOption.WRITE,
                            StandardOpenOption.TRUNCATE_EXISTING)
                    .close();
            out = new RandomAccessFile(draft.toFile(), "rw");
            writeHeader();
        } catch (IOException unwritable) {
            throw new IOException("cannot write " + file + ": " + FileSupport.reason(unwritable), unwritable);
        }
    }

    public void write(float[][] samples, int count) throws IOException {
        for (int frame = 0; frame < count; frame++) {
            if (buffer.remaining() < Float.BYTES * channels) {
                flush();
            }
            for (float[] channel : samples) {
                buffer.putFloat(channel[frame]);
            }
            frames++;
        }
    }

    @Override
    public void close() throws IOException {
        try (out) {
            if (!failed) {
                flush();
            }
        }
        if (!failed && !draft.equals(file)) {
            AtomicFile.install(draft, file);
        }
    }

    /** The header follows the samples, so that what a killed program leaves can be played. */
    private void flush() throws IOException {
        try {
            out.write(buffer.array(), 0, buffer.position());
            buffer.clear();
            writeHeader();
        } catch (IOException full) {
            failed = true;
            throw new IOException("cannot write " + draft + ": " + FileSupport.reason(full), full);
        }
    }

    private void writeHeader() throws IOException {
        int frameBytes = Float.BYTES * channels;
        long dataBytes = frames * frameBytes;
        long riffBytes = header.capacity() - 8 + dataBytes;
        boolean large = riffBytes >= 0xffff_ffffL;
        header.clear();
        letters(large ? "RF64" : "RIFF").putInt(large ? -1 : (int) riffBytes);
        letters("WAVE");
        letters(large ? "ds64" : "JUNK")
                .putInt(28)
                .putLong(riffBytes)
                .putLong(dataBytes)
                .putLong(frames)
                .putInt(0);
        letters("fmt ")
                .putInt(mask == 0 ? 18 : 18 + EXTENSION_BYTES)
                .putShort((short) (mask == 0 ? 3 : 0xfffe))
                .putShort((short) channels)
                .putInt(Audio.RATE);
        header.putInt(Audio.RATE * frameBytes)
                .putShort((short) frameBytes)
                .putShort((short) Float.SIZE)
                .putShort((short) (mask == 0 ? 0 : EXTENSION_BYTES));
        if (mask != 0) {
            header.putShort((short) Float.SIZE).putInt(mask).put(FLOAT_GUID);
        }
        letters("fact").putInt(4).putInt(large ? -1 : (int) frames);
        letters("data").putInt(large ? -1 : (int) dataBytes);
        out.seek(0);
        out.write(header.array());
        out.seek(header.capacity() + dataBytes);
    }

    private ByteBuffer letters(String name) {
        for (int at = 0; at < name.length(); at++) {
            header.put((byte) name.charAt(at));
        }
        return header;
    }
}
