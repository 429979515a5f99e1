package verse.acoustics;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import verse.Internal;

/** How much energy a source sends in each direction, relative to straight ahead. */
@Internal
public enum Directivity {
    OMNI,
    CARDIOID,
    TALKER;

    /** How much weaker speech is behind the head, in dB: rounded from Chu and Warnock, NRC Canada report RR-104, 2002. */
    private static final Bands TALKER_BEHIND_DB = Bands.of(0, 1, 2, 4, 5, 7, 13, 17, 22, 25);

    /** No real loudspeaker has a deeper null. */
    private static final double LEAST_ENERGY = 1e-4;

    public static Optional<Directivity> named(String name) {
        return Stream.of(values())
                .filter(each -> each.name().equalsIgnoreCase(name.strip()))
                .findFirst();
    }

    /** At an angle from straight ahead, given by its cosine. */
    public double energy(double cosine, int band) {
        return switch (this) {
            case OMNI -> 1;
            case CARDIOID -> Math.max(LEAST_ENERGY, (1 + cosine) * (1 + cosine) / 4);
            case TALKER -> Bands.fromDb(-TALKER_BEHIND_DB.get(band) * (1 - cosine) / 2);
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
