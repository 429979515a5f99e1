package verse.sound.space;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.joml.Vector3dc;
import verse.Internal;
import verse.acoustics.SphericalHarmonics;

/**
 * A finished mix that lies around the listener: channels for loudspeakers, or an ambisonic field. All beds are summed
 * into one set of inputs, first one for each place of a loudspeaker and then those of each order's field.
 *
 * @param order that of a field, or 0
 * @param inputs where each channel goes
 */
@Internal
public record Bed(String name, int order, List<Integer> inputs) {
    public static final int PLACES = Surround.PLACES.size();
    public static final int LFE = Surround.PLACES.indexOf(Surround.LFE);
    public static final int INPUTS = firstInput(SphericalHarmonics.MAX_ORDER + 1);

    public static Bed field(int order) {
        return new Bed(
                "AmbiX of order " + order,
                order,
                IntStream.range(firstInput(order), firstInput(order + 1))
                        .boxed()
                        .toList());
    }

    /** The loudspeakers of a mask, if it names one for each channel. */
    public static Optional<Bed> ofMask(int mask, int channels) {
        List<Surround.Place> places = Surround.places(mask);
        return places.size() == channels
                ? Optional.of(new Bed(
                        Surround.name(places),
                        0,
                        places.stream().map(Surround.PLACES::indexOf).toList()))
                : Optional.empty();
    }

    /** The loudspeakers that files of so many channels are mostly for. */
    public static Optional<Bed> usual(int channels) {
        return ofMask(Surround.usualMask(channels), channels);
    }

    public static int firstInput(int order) {
        return order <= 1 ? PLACES : firstInput(order - 1) + SphericalHarmonics.count(order - 1);
    }

    public static Vector3dc direction(int place) {
        return Directions.of(
                Surround.PLACES.get(place).azimuth(), Surround.PLACES.get(place).elevation());
    }
}
