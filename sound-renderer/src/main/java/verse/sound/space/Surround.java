package verse.sound.space;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Where the channels of a WAV file's mask stand, by ITU-R BS.775 and BS.2051. */
final class Surround {
    /** The formats that have names. */
    static final Map<String, Integer> MASKS = Map.of("stereo", 0x3, "5.1", 0x3f, "7.1", 0x63f, "7.1.4", 0x2d63f);

    /** A direction in degrees. */
    record Place(double azimuth, double elevation) {}

    /** The channel of low-frequency effects has no direction, and no loudspeaker stands here. */
    static final Place LFE = new Place(0, -90);

    private static final int QUAD = 0x33;
    private static final int BACKS = 0x30;
    private static final int SIDES = 0x600;
    private static final int BITS = 18;

    /** All that a mask can name. */
    static final List<Place> PLACES = IntStream.of((1 << BITS) - 1, BACKS, QUAD)
            .boxed()
            .flatMap(mask -> places(mask).stream())
            .distinct()
            .toList();

    private Surround() {}

    /** The mask that files of so many channels mostly have, or 0. */
    static int usualMask(int channels) {
        return switch (channels) {
            case 1 -> 0x4;
            case 2 -> 0x3;
            case 3 -> 0x7;
            case 5 -> 0x37;
            case 6 -> 0x3f;
            case 7 -> 0x70f;
            case 8 -> 0x63f;
            case 10 -> 0x2d03f;
            case 12 -> 0x2d63f;
            default -> 0;
        };
    }

    /** In the order of the channels. */
    static List<Place> places(int mask) {
        return IntStream.range(0, BITS)
                .filter(bit -> (mask >> bit & 1) != 0)
                .mapToObj(bit -> place(bit, mask))
                .toList();
    }

    /** As in "7.1.4": at ear height, for effects, and above. */
    static String name(List<Place> places) {
        long above = places.stream().filter(place -> place.elevation() > 0).count();
        long level = places.stream().filter(place -> place.elevation() == 0).count();
        return level + (places.contains(LFE) ? ".1" : ".0") + (above > 0 ? "." + above : "");
    }

    private static Place place(int bit, int mask) {
        // A single pair of surrounds stands at 110°, whichever name it has.
        boolean twoPairs = (mask & BACKS) != 0 && (mask & SIDES) != 0;
        double front = mask == QUAD ? 45 : 30;
        double back = twoPairs || mask == QUAD ? 135 : 110;
        double side = twoPairs ? 90 : 110;
        double[] azimuths = {front, -front, 0, 0, back, -back, 15, -15, 180, side, -side, 0, 45, 0, -45, 135, 180, -135
        };
        return bit == 3 ? LFE : new Place(azimuths[bit], bit < 11 ? 0 : bit == 11 ? 90 : 45);
    }
}
