package verse.formats.sound;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;

/** Finds the samples of an AIFF or AIFF-C file. */
final class AiffHeader {
    private AiffHeader() {}

    static SoundReader read(DataInputStream in, long fileBytes) throws IOException {
        in.skipNBytes(4);
        String form = SoundFiles.fourLetters(in);
        if (!form.equals("AIFF") && !form.equals("AIFC")) {
            throw new IOException("it is an IFF file, but not AIFF");
        }
        ByteBuffer common = null;
        while (true) {
            String name = SoundFiles.fourLetters(in);
            long size = Integer.toUnsignedLong(in.readInt());
            if (name.equals("SSND")) {
                if (common == null) {
                    throw new IOException("it has no format before its samples");
                }
                long offset = Integer.toUnsignedLong(in.readInt());
                in.skipNBytes(4 + offset);
                // What was written to a pipe has no size.
                return samples(in, common, form.equals("AIFC"), size < 8 + offset ? fileBytes : size - 8 - offset);
            }
            ByteBuffer chunk = SoundFiles.chunk(in, size, ByteOrder.BIG_ENDIAN);
            common = name.equals("COMM") ? chunk : common;
        }
    }

    private static SoundReader samples(DataInputStream in, ByteBuffer common, boolean typed, long bytes)
            throws IOException {
        // The rate is an 80-bit float.
        double rate = Math.scalb((double) (common.getLong(10) >>> 11), common.getChar(8) - 16383 - 52);
        String type = typed
                ? StandardCharsets.ISO_8859_1
                        .decode(common.slice(18, 4))
                        .toString()
                        .toLowerCase(Locale.ROOT)
                : "none";
        PcmReader.Coding coding = switch (type) {
            case "none", "twos", "sowt", "in24", "in32", "42ni", "42n1", "23ni" -> PcmReader.Coding.SIGNED;
            case "raw " -> PcmReader.Coding.UNSIGNED;
            case "fl32", "fl64" -> PcmReader.Coding.FLOAT;
            case "alaw" -> PcmReader.Coding.A_LAW;
            case "ulaw" -> PcmReader.Coding.MU_LAW;
            default -> throw new IOException("its samples are compressed (" + type + "); convert it to PCM or FLAC");
        };
        int bits = type.endsWith("law")
                ? 8
                : type.startsWith("fl") ? Integer.parseInt(type.substring(2)) : common.getChar(6);
        ByteOrder order =
                List.of("sowt", "42ni", "42n1", "23ni").contains(type) ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        return new PcmReader(in, new SoundReader.Format(rate, common.getChar(0), bits), coding, order, bytes);
    }
}
