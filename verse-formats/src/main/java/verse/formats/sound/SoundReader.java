package verse.formats.sound;

import java.io.Closeable;
import java.io.IOException;
import verse.Decimals;
import verse.Internal;

/** A sound that is read from start to end, by one thread. */
@Internal
public interface SoundReader extends Closeable {
    /** The most frames that one read gives. */
    int PIECE = 4096;

    /** Far above any real signal, and far below what would overflow a filter. */
    float MAX_SAMPLE = 1e5f;

    static boolean isUsable(double sample) {
        return Math.abs(sample) <= MAX_SAMPLE;
    }

    /** That of the last piece. Only the rate can change within a sound. */
    Format format();

    /** Fills the start of each channel with samples from -1 to 1, and returns how many: 0 at the end. */
    int read(float[][] channels) throws IOException;

    /**
     * What a sound is stored as.
     *
     * @param bits those of whole-number samples, and 32 for any others
     * @param mask the loudspeakers as WAV's channel mask names them, 0 if the file does not say, or {@link #B_FORMAT}
     */
    record Format(double rate, int channels, int bits, int mask) {
        /** Ambisonics in the order and scale of Furse and Malham. */
        public static final int B_FORMAT = -1;

        private static final int MAX_CHANNELS = 256;

        public Format(double rate, int channels, int bits) {
            this(rate, channels, bits, 0);
        }

        Format withMask(int newMask) {
            return new Format(rate, channels, bits, newMask);
        }

        public static boolean isRate(double rate) {
            return rate >= 1_000 && rate <= 768_000;
        }

        public static Format checked(double rate, int channels, int bits) throws IOException {
            if (!isRate(rate)) {
                throw new IOException("its rate, " + Decimals.format(rate, 2) + " Hz, is not from 1 to 768 kHz");
            }
            if (channels < 1 || channels > MAX_CHANNELS) {
                throw new IOException("it has " + channels + " channels, and can have from 1 to " + MAX_CHANNELS);
            }
            return new Format(rate, channels, bits);
        }
    }

    /** Opens the same sound again and again. */
    @FunctionalInterface
    interface Opener {
        SoundReader open() throws IOException;
    }
}
