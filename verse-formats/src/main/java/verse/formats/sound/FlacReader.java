package verse.formats.sound;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import verse.Decimals;

/** Decodes FLAC by RFC 9639, at every depth. The jFLAC library never returns from a file of 32 bits. */
final class FlacReader implements SoundReader {
    private static final int SYNC = 0x7ffc;
    private static final int LEFT_AND_SIDE = 8;
    private static final int SIDE_AND_RIGHT = 9;
    private static final int MID_AND_SIDE = 10;
    private static final long[][] FIXED_PREDICTORS = {{}, {1}, {2, -1}, {3, -3, 1}, {4, -6, 4, -1}};

    private final InputStream in;
    private final FlacBits bits;
    private final Format format;
    private final long[][] frame;

    /** 0 if the encoder did not know. */
    private final long totalFrames;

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
            in.skipNBytes(header & 0xff_ffff);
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
            if ((totalFrames > 0 && decoded >= totalFrames) || (totalFrames == 0 && bits.isAtEnd())) {
                return 0;
            }
            decodeFrame();
        }
        int count = Math.min(PIECE, size - given);
        float scale = Math.scalb(1f, 1 - format.bits());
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
        require(layout <= MID_AND_SIDE && (layout < LEFT_AND_SIDE ? layout + 1 : 2) == frame.length);
        for (int channel = 0; channel < frame.length; channel++) {
            if (frame[channel].length < size) {
                frame[channel] = new long[size];
            }
            boolean side = layout >= LEFT_AND_SIDE && channel == (layout == SIDE_AND_RIGHT ? 0 : 1);
            decodeChannel(frame[channel], format.bits() + (side ? 1 : 0));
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
        given = 0;
    }

    /** Finds the frame's size, and returns how its channels are stored. */
    private int readHeader() throws IOException {
        bits.startChecksum();
        require(bits.small(16) >> 1 == SYNC);
        int sizeCode = bits.small(4);
        int rateCode = bits.small(4);
        int layout = bits.small(8) >> 4;
        int numberBytes = Integer.numberOfLeadingZeros(~bits.small(8) << 24 | 1 << 23);
        bits.unsigned(8 * Math.max(0, numberBytes - 1));
        require(sizeCode != 0);
        size = switch (sizeCode) {
            case 1 -> 192;
            case 2, 3, 4, 5 -> 144 << sizeCode;
            case 6, 7 -> bits.small(8 * (sizeCode - 5)) + 1;
            default -> 1 << sizeCode;
        };
        int rateBits = rateCode < 12 ? 0 : rateCode == 12 ? 8 : 16;
        bits.unsigned(rateBits + 8);
        return layout;
    }

    private void decodeChannel(long[] samples, int depth) throws IOException {
        int type = bits.small(7);
        long wasted = bits.small(1) == 0 ? 0 : bits.unary() + 1;
        require(wasted < depth);
        int width = depth - (int) wasted;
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
            throw new IOException("it is damaged after " + Decimals.format(decoded / format.rate(), 2) + " s");
        }
    }
}
