package verse.formats.room;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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

    /** Other words for a preset. Those of two words keep glass wool from being taken for glass. */
    private static final Map<String, Preset> SYNONYMS = Map.ofEntries(
            Map.entry("glasswool", ROCKWOOL),
            Map.entry("mineralwool", ROCKWOOL),
            Map.entry("stonewool", ROCKWOOL),
            Map.entry("fiberglass", ROCKWOOL),
            Map.entry("fibreglass", ROCKWOOL),
            Map.entry("glassfiber", ROCKWOOL),
            Map.entry("glassfibre", ROCKWOOL),
            Map.entry("gypsumboard", PLASTERBOARD),
            Map.entry("drywall", PLASTERBOARD),
            Map.entry("paneling", PANELLING),
            Map.entry("woodpanel", PANELLING),
            Map.entry("woodpaneling", PANELLING),
            Map.entry("woodpanelling", PANELLING),
            Map.entry("wooden", WOOD),
            Map.entry("timber", WOOD),
            Map.entry("seat", SEATS),
            Map.entry("seating", SEATS));

    /** Products whose name has a preset's word, and whose absorption is far from that preset's. */
    private static final Pattern UNLIKE = Pattern.compile("(?i)acoustic|perforat|absorb|wood.?wool");

    @SuppressWarnings("ImmutableEnumChecker")
    private final Absorption absorption;

    Preset(double... from125Hertz) {
        absorption = Absorption.from125Hertz(from125Hertz);
    }

    Absorption absorption() {
        return absorption;
    }

    /** Scattering is of the order that room acoustic programs advise; masses are of usual thicknesses. A lining has the default wall behind it. */
    Build build() {
        return switch (this) {
            case CONCRETE -> Build.of(0.1, 0.1, 350);
            case BRICK, STONE -> Build.of(0.1, 0.2, 250);
            case MARBLE -> Build.of(0.05, 0.05, 250);
            case PLASTERBOARD -> Build.of(0.1, 0.1, 20);
            case GLASS -> Build.of(0.05, 0.05, 15);
            case WOOD -> Build.of(0.1, 0.1, 20);
            case CURTAIN -> Build.of(0.2, 0.5, 0.5);
            case SEATS, AUDIENCE -> Build.of(0.3, 0.7, 50);
            case PLASTER, PANELLING, LINOLEUM, CARPET, ROCKWOOL, CEILING_TILE -> Build.DEFAULT;
        };
    }

    static Optional<Preset> named(String name) {
        String wanted = name.strip().replace(' ', '_').replace('-', '_');
        return Stream.of(values())
                .filter(preset -> preset.name().equalsIgnoreCase(wanted))
                .findFirst();
    }

    static boolean exists(String name) {
        return named(name).isPresent() || name.equalsIgnoreCase(Absorption.NONE);
    }

    /** The first preset among the words of a name such as Concrete.001, Carpet_grey or redBricks. */
    static Optional<Preset> within(String name) {
        List<String> words = Stream.of(name.split("\\P{L}+|(?<=\\p{Ll})(?=\\p{Lu})"))
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
        return IntStream.range(0, words.size())
                .boxed()
                .flatMap(at ->
                        Stream.of(words.get(at) + (at + 1 < words.size() ? words.get(at + 1) : ""), words.get(at)))
                .flatMap(word -> Stream.of(word, word.replaceFirst("e?s$", ""), word.replaceFirst("s$", "")))
                .flatMap(word -> Stream.concat(
                        Stream.of(values())
                                .filter(preset ->
                                        preset.toString().replace("_", "").equals(word)),
                        Stream.ofNullable(SYNONYMS.get(word))))
                .findFirst()
                .filter(preset -> preset == CEILING_TILE
                        || preset == ROCKWOOL
                        || !UNLIKE.matcher(name).find());
    }

    static String names() {
        return Stream.of(values()).map(Preset::toString).collect(Collectors.joining(", "));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
