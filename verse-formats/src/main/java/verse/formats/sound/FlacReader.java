package verse.formats.sound;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import verse.Decimals;

/** Decodes FLAC by RFC 9639, at every depth. The jFLAC library never returns from a file of 32 bits, and FFmpeg checks no frame and follows no change of rate. */
final class FlacReader implements SoundReader {
    private static final int SYNC = 0x7ffc;
    private static final int LEFT_AND_SIDE = 8;
    private static final int SIDE_AND_RIGHT = 9;
    private static final int MID_AND_SIDE = 10;
    private static final long[][] FIXED_PREDICTORS = {{}, {1}, {2, -1}, {3, -3, 1}, {4, -6, 4, -1}};

    /** By their codes in a frame's header. 0 is that of the stream. */
    private static final int[] RATES = {
        0, 88_200, 176_400, 192_000, 8000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 96_000
    };

    private static final int[] DEPTHS = {0, 8, 12, -1, 16, 20, 24, 32};
    private static final int COMMENTS = 4;
    private static final Pattern MASK = Pattern.compile("(?i)WAVEFORMATEXTENSIBLE_CHANNEL_MASK=0x0*(\\p{XDigit}{1,5})");

    private final InputStream in;
    private final FlacBits bits;

    private final long[][] frame;

    /** 0 if the encoder did not know. */
    private final long totalFrames;

    private Format format;
    private int depth;
    private double seconds;
    private long decoded;
    private int size;
    private int given;

    FlacReader(DataInputStream in) throws IOException {
        this.in = in;
        int header = in.readInt();
        if ((header & 0x7fff_ffff) != 34) {
            throw new IOException("it does not start with FLAC's stream information");
        }
        in.skipNBytes(10);
        long packed = in.readLong();
        in.skipNBytes(16);
        format = Format.checked((double) (packed >>> 44), (int) (packed >> 41 & 7) + 1, (int) (packed >> 36 & 31) + 1);
        totalFrames = packed & 0xf_ffff_ffffL;
        while (header >= 0) {
            header = in.readInt();
            if ((header >> 24 & 0x7f) == COMMENTS) {
                Matcher mask = MASK.matcher(new String(in.readNBytes(header & 0xff_ffff), StandardCharsets.ISO_8859_1));
                format = mask.find() ? format.withMask(Integer.parseInt(mask.group(1), 16)) : format;
            } else {
                in.skipNBytes(header & 0xff_ffff);
            }
        }
        bits = new FlacBits(in);
        frame = new long[format.channels()][0];
    }

    @Override
    public Format format() {
        return format;
    }

    @Override
    public int read(float[][] channels) throws IOException {
        if (given == size) {
            if (bits.isAtEnd() || bits.isAtTag()) {
                if (decoded < totalFrames) {
                    throw new EOFException("it is cut short");
                }
                return 0;
            }
            // A stream may hold more than it has announced.
            if (totalFrames > 0 && decoded >= totalFrames && !bits.isAtFrame()) {
                return 0;
            }
            decodeFrame();
        }
        int count = Math.min(PIECE, size - given);
        float scale = Math.scalb(1f, 1 - depth);
        for (int channel = 0; channel < frame.length; channel++) {
            for (int sample = 0; sample < count; sample++) {
                channels[channel][sample] = frame[channel][given + sample] * scale;
            }
        }
        given += count;
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private void decodeFrame() throws IOException {
        int layout = readHeader();
        require(layout <= MID_AND_SIDE);
        if ((layout < LEFT_AND_SIDE ? layout + 1 : 2) != frame.length) {
            throw new IOException(
                    "it changes its number of channels, or is damaged, after " + Decimals.format(seconds, 2) + " s");
        }
        for (int channel = 0; channel < frame.length; channel++) {
            if (frame[channel].length < size) {
                frame[channel] = new long[size];
            }
            boolean side = layout >= LEFT_AND_SIDE && channel == (layout == SIDE_AND_RIGHT ? 0 : 1);
            decodeChannel(frame[channel], depth + (side ? 1 : 0));
        }
        require(bits.endChecksum());
        for (int at = 0; layout >= LEFT_AND_SIDE && at < size; at++) {
            long first = frame[0][at];
            long second = frame[1][at];
            long left = layout == LEFT_AND_SIDE
                    ? first
                    : layout == SIDE_AND_RIGHT ? first + second : (2 * first + (second & 1) + second) >> 1;
            frame[0][at] = left;
            frame[1][at] = layout == SIDE_AND_RIGHT ? second : left - second;
        }
        decoded += size;
        seconds += size / format.rate();
        given = 0;
    }

    /** Finds the frame's size, and returns how its channels are stored. */
    private int readHeader() throws IOException {
        bits.startChecksum();
        require(bits.small(16) >> 1 == SYNC);
        int sizeCode = bits.small(4);
        int rateCode = bits.small(4);
        int layout = bits.small(4);
        int depthCode = bits.small(4) >> 1;
        depth = depthCode == 0 ? format.bits() : DEPTHS[depthCode];
        int numberBytes = Integer.numberOfLeadingZeros(~bits.small(8) << 24 | 1 << 23);
        bits.unsigned(8 * Math.max(0, numberBytes - 1));
        require(sizeCode != 0 && rateCode != 15 && depth > 0);
        size = switch (sizeCode) {
            case 1 -> 192;
            case 2, 3, 4, 5 -> 144 << sizeCode;
            case 6, 7 -> bits.small(8 * (sizeCode - 5)) + 1;
            default -> 1 << sizeCode;
        };
        int rate = switch (rateCode) {
            case 12 -> 1000 * bits.small(8);
            case 13 -> bits.small(16);
            case 14 -> 10 * bits.small(16);
            default -> RATES[rateCode];
        };
        if (rateCode != 0 && rate != format.rate()) {
            require(Format.isRate(rate));
            format = new Format(rate, frame.length, format.bits(), format.mask());
        }
        bits.unsigned(8);
        return layout;
    }

    private void decodeChannel(long[] samples, int stored) throws IOException {
        int type = bits.small(7);
        long wasted = bits.small(1) == 0 ? 0 : bits.unary() + 1;
        require(wasted < stored);
        int width = stored - (int) wasted;
        if (type == 0) {
            Arrays.fill(samples, 0, size, bits.signed(width));
        } else if (type == 1) {
            readPlain(samples, 0, size, width);
        } else {
            require((type >= 8 && type <= 12) || (type >= 32 && type < 64));
            int order = type < 32 ? type - 8 : type - 31;
            require(order <= size);
            readPlain(samples, 0, order, width);
            long[] predictor = type < 32 ? FIXED_PREDICTORS[order] : new long[order];
            int shift = 0;
            if (type >= 32) {
                int precision = bits.small(4) + 1;
                shift = bits.small(5);
                readPlain(predictor, 0, order, precision);
            }
            readResidual(samples, order);
            for (int at = order; at < size; at++) {
                long sum = 0;
                for (int back = 0; back < order; back++) {
                    sum += predictor[back] * samples[at - 1 - back];
                }
                samples[at] += sum >> shift;
            }
        }
        for (int at = 0; wasted > 0 && at < size; at++) {
            samples[at] <<= wasted;
        }
    }

    private void readResidual(long[] samples, int order) throws IOException {
        int parameterBits = 4 + bits.small(2);
        int partitions = 1 << bits.small(4);
        require(parameterBits <= 5 && size % partitions == 0 && size / partitions >= order);
        int at = order;
        for (int partition = 1; partition <= partitions; partition++) {
            int end = size / partitions * partition;
            int rice = bits.small(parameterBits);
            if (rice == (1 << parameterBits) - 1) {
                readPlain(samples, at, end, bits.small(5));
                at = end;
            }
            for (; at < end; at++) {
                long folded = bits.unary() << rice | bits.unsigned(rice);
                samples[at] = folded >>> 1 ^ -(folded & 1);
            }
        }
    }

    private void readPlain(long[] values, int from, int end, int width) throws IOException {
        for (int at = from; at < end; at++) {
            values[at] = bits.signed(width);
        }
    }

    private void require(boolean sound) throws IOException {
        if (!sound) {
            throw new IOException("it is damaged after " + Decimals.format(seconds, 2) + " s");
        }
    }
}
