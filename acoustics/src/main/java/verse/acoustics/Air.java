package verse.acoustics;

import verse.Internal;

/** The air in a room, at the standard pressure. The humidity is relative, in percent. */
@Internal
public record Air(double celsius, double humidity) {
    public static final Air USUAL = new Air(20, 50);
    public static final double MIN_CELSIUS = -20;
    public static final double MAX_CELSIUS = 50;

    private static final double USUAL_KELVIN = 293.15;
    private static final double TRIPLE_POINT_KELVIN = 273.16;

    public double metresPerSecond() {
        return 343 * Math.sqrt(kelvin() / USUAL_KELVIN);
    }

    public Bands dbPerMetre() {
        return Bands.from(band -> dbPerMetre(Bands.hertz(band)));
    }

    /** ISO 9613-1, equations 3 to 5 and annex B. */
    public double dbPerMetre(double hertz) {
        double warmth = kelvin() / USUAL_KELVIN;
        double vapour = humidity * Math.pow(10, 4.6151 - 6.8346 * Math.pow(TRIPLE_POINT_KELVIN / kelvin(), 1.261));
        double oxygen = 24 + 4.04e4 * vapour * (0.02 + vapour) / (0.391 + vapour);
        double nitrogen = (9 + 280 * vapour * Math.exp(-4.170 * (Math.pow(warmth, -1.0 / 3) - 1))) / Math.sqrt(warmth);
        double square = hertz * hertz;
        return 8.686
                * square
                * (1.84e-11 * Math.sqrt(warmth)
                        + Math.pow(warmth, -2.5)
                                * (0.01275 * Math.exp(-2239.1 / kelvin()) / (oxygen + square / oxygen)
                                        + 0.1068 * Math.exp(-3352 / kelvin()) / (nitrogen + square / nitrogen)));
    }

    private double kelvin() {
        return celsius + 273.15;
    }
}
