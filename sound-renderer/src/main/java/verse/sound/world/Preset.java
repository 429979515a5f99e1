package verse.sound.world;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import verse.sound.dsp.Bands;

/**
 * Absorptions from 125 Hz up, after Michael Vorländer, Auralization, Springer 2008. Beyond the table's ends its last
 * values hold.
 */
enum Preset {
    CONCRETE(0.02, 0.03, 0.03, 0.03, 0.04, 0.07, 0.07),
    BRICK(0.03, 0.03, 0.03, 0.04, 0.05, 0.07, 0.07),
    STONE(0.02, 0.02, 0.03, 0.04, 0.05, 0.05, 0.05),
    MARBLE(0.01, 0.01, 0.01, 0.02, 0.02, 0.02, 0.02),
    PLASTER(0.02, 0.02, 0.03, 0.03, 0.04, 0.05, 0.05),
    PLASTERBOARD(0.15, 0.1, 0.06, 0.04, 0.04, 0.05, 0.05),
    GLASS(0.1, 0.05, 0.04, 0.03, 0.03, 0.03, 0.03),
    WOOD(0.18, 0.12, 0.1, 0.09, 0.08, 0.07, 0.07),
    PANELLING(0.27, 0.23, 0.22, 0.15, 0.1, 0.07, 0.06),
    LINOLEUM(0.02, 0.03, 0.03, 0.03, 0.03, 0.02),
    CARPET(0.08, 0.08, 0.3, 0.6, 0.75, 0.8, 0.8),
    CURTAIN(0.3, 0.45, 0.65, 0.56, 0.59, 0.71, 0.71),
    SEATS(0.44, 0.6, 0.77, 0.89, 0.82, 0.7, 0.7),
    AUDIENCE(0.6, 0.74, 0.88, 0.96, 0.93, 0.85, 0.85),
    ROCKWOOL(0.22, 0.6, 0.92, 0.9, 0.88, 0.88, 0.88),
    CEILING_TILE(0.49, 0.53, 0.53, 0.75, 0.92, 0.99);

    private static final int BAND_OF_125_HZ = 2;

    @SuppressWarnings("ImmutableEnumChecker")
    final Bands absorption;

    Preset(double... from125Hertz) {
        absorption = from125Hertz(from125Hertz);
    }

    static Bands from125Hertz(double... values) {
        return Bands.from(band -> values[Math.max(0, Math.min(values.length - 1, band - BAND_OF_125_HZ))]);
    }

    static Optional<Preset> named(String name) {
        String wanted = name.strip().replace(' ', '_').replace('-', '_');
        return Stream.of(values())
                .filter(preset -> preset.name().equalsIgnoreCase(wanted))
                .findFirst();
    }

    static String names() {
        return Stream.of(values())
                .map(preset -> preset.name().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(", "));
    }
}
