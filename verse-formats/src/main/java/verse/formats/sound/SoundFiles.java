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
    public static final String KINDS = "WAV, AIFF, FLAC, Ogg Vorbis, Opus, MP3 or AAC";

    private static final int MAX_PADDING = 1 << 16;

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
                    return OggReader.open(file);
                }
                default -> {
                    if (!isForFfmpeg(kind, in)) {
                        throw new IOException("it is not " + KINDS);
                    }
                    in.close();
                    return FfmpegReader.open(file);
                }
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
        while (kind.startsWith("ID3")) {
            boolean hasFooter = (in.readShort() & 0x10) != 0;
            int size = 0;
            for (int place = 0; place < 4; place++) {
                size = size << 7 | (in.readByte() & 0x7f);
            }
            in.skipNBytes(size + (hasFooter ? 10L : 0));
            kind = fourLetters(in);
            for (int padding = 0; kind.charAt(0) == 0 && padding < MAX_PADDING; padding++) {
                kind = kind.substring(1) + (char) in.readUnsignedByte();
            }
        }
        return kind;
    }

    /** A frame of MPEG audio or ADTS, Matroska or WebM, or MP4. */
    private static boolean isForFfmpeg(String kind, DataInputStream in) throws IOException {
        return (kind.charAt(0) == 0xff && kind.charAt(1) >= 0xe0 && kind.charAt(1) < 0xfe)
                || kind.equals("\u001aE\u00df\u00a3")
                || new String(in.readNBytes(4), StandardCharsets.ISO_8859_1).equals("ftyp");
    }
}
