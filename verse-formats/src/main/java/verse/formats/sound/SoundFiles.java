package verse.formats.sound;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import verse.FileSupport;
import verse.Internal;

/** Opens a sound file by its content, whatever its name. */
@Internal
public final class SoundFiles {
    private SoundFiles() {}

    /** An exception gives the reason, without the file's name. */
    public static SoundReader open(Path file) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new IOException("it is not an ordinary file");
        }
        DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file), 1 << 16));
        try {
            String kind = skipTags(in);
            switch (kind) {
                case "RIFF", "RF64", "BW64", "RIFX" -> {
                    return WavHeader.read(in, kind.equals("RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
                }
                case "FORM" -> {
                    return AiffHeader.read(in, Files.size(file));
                }
                case "fLaC" -> {
                    return new FlacReader(in);
                }
                case "OggS" -> {
                    in.close();
                    return VorbisReader.open(file);
                }
                default -> throw new IOException("it is not WAV, AIFF, FLAC or Ogg Vorbis");
            }
        } catch (EOFException | BufferUnderflowException | IndexOutOfBoundsException early) {
            in.close();
            throw new IOException("it ends before its sound begins, or its header is damaged", early);
        } catch (IOException unusable) {
            in.close();
            throw unusable;
        }
    }

    /** The same for a file that the user has named. An exception names it too. */
    public static SoundReader openNamed(Path file) throws IOException {
        try {
            return open(file);
        } catch (IOException unusable) {
            throw new IOException("cannot read " + file + ": " + FileSupport.reason(unusable), unusable);
        }
    }

    static String fourLetters(DataInputStream in) throws IOException {
        byte[] letters = new byte[4];
        in.readFully(letters);
        return new String(letters, StandardCharsets.ISO_8859_1);
    }

    /** Reads a chunk of WAV or AIFF with its padding, and keeps as much of its start as any header needs. */
    static ByteBuffer chunk(DataInputStream in, long size, ByteOrder order) throws IOException {
        byte[] start = new byte[(int) Math.min(size, 64)];
        in.readFully(start);
        in.skipNBytes(size - start.length + (size & 1));
        return ByteBuffer.wrap(start).order(order);
    }

    /** Music players put ID3 tags in front of any format. */
    private static String skipTags(DataInputStream in) throws IOException {
        String kind = fourLetters(in);
        if (!kind.startsWith("ID3")) {
            return kind;
        }
        in.skipNBytes(2);
        int size = 0;
        for (int place = 0; place < 4; place++) {
            size = size << 7 | (in.readByte() & 0x7f);
        }
        in.skipNBytes(size);
        return fourLetters(in);
    }
}
