package verse.sound.space;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import verse.Decimals;

/** Collects the channels of a layout, and checks each. What is wrong is thrown as an IllegalArgumentException. */
final class Layout {
    private static final int MAX_CHANNELS = 64;
    private static final double MAX_METRES = 100;
    private static final double MAX_GAIN = 100;

    final List<Speaker> speakers = new ArrayList<>();

    /** What was guessed or left out. */
    final List<String> notes = new ArrayList<>();

    int channels;
    int lfe = -1;
    int mask;

    private final BitSet taken = new BitSet();

    /** On the next channel. */
    void add(double azimuth, double elevation, double metres) {
        add(new Speaker(channels, azimuth, elevation, metres));
    }

    void add(Speaker speaker) {
        if (!(Math.abs(speaker.azimuth()) <= 360 && Math.abs(speaker.elevation()) <= 90)) {
            throw new IllegalArgumentException("an azimuth is from -360 to 360, and an elevation from -90 to 90");
        }
        if (!(speaker.gain() >= 0 && speaker.gain() <= MAX_GAIN)) {
            throw new IllegalArgumentException("a gain is from 0 to 100");
        }
        take(speaker.channel());
        for (Speaker other : speakers) {
            if (other.direction().dot(speaker.direction()) > SphereMesh.SAME) {
                throw new IllegalArgumentException("channel " + (other.channel() + 1) + " has the same direction");
            }
            if ((other.metres() == 0) != (speaker.metres() == 0)) {
                throw new IllegalArgumentException("give a distance for every loudspeaker or for none");
            }
        }
        speakers.add(speaker);
    }

    /** The first subwoofer plays a bed's low-frequency effects, and no path. */
    void addSubwoofer(int channel) {
        take(channel);
        lfe = lfe < 0 ? channel : lfe;
    }

    /** Uses a channel up; without a loudspeaker it stays silent. */
    void take(int channel) {
        if (channel < 0 || channel >= MAX_CHANNELS) {
            throw new IllegalArgumentException("there can be " + MAX_CHANNELS + " channels at most, counted from 1");
        }
        if (taken.get(channel)) {
            throw new IllegalArgumentException("channel " + (channel + 1) + " is given twice");
        }
        taken.set(channel);
        channels = taken.length();
    }

    static double distance(double metres) {
        if (!(metres > 0 && metres <= MAX_METRES)) {
            throw new IllegalArgumentException("a distance is above 0 and at most 100 metres");
        }
        return metres;
    }

    /** A line for each channel. */
    List<String> describe() {
        return IntStream.range(0, channels)
                .mapToObj(channel -> "channel " + (channel + 1) + ": "
                        + speakers.stream()
                                .filter(speaker -> speaker.channel() == channel)
                                .map(Layout::describe)
                                .findFirst()
                                .orElse(channel == lfe ? "low-frequency effects" : "silent"))
                .toList();
    }

    private static String describe(Speaker speaker) {
        return "azimuth " + Decimals.format(speaker.azimuth(), 2) + ", elevation "
                + Decimals.format(speaker.elevation(), 2)
                + (speaker.metres() > 0 ? ", " + Decimals.format(speaker.metres(), 3) + " m" : "")
                + (speaker.gain() != 1 ? ", gain " + Decimals.format(speaker.gain(), 3) : "");
    }
}
