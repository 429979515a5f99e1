package verse.acoustics;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import verse.Internal;

/** An immutable value for each of the ten octaves from 31.5 Hz to 16 kHz. */
@Internal
public final class Bands {
    public static final int COUNT = 10;
    public static final List<String> NAMES = List.of("31.5", "63", "125", "250", "500", "1k", "2k", "4k", "8k", "16k");
    public static final Bands ZERO = all(0);

    /** What air takes at 20 °C and 50% humidity, by ISO 9613-1. */
    public static final Bands AIR_DB_PER_METRE =
            of(0.03, 0.12, 0.45, 1.32, 2.73, 4.66, 9.86, 29.4, 104, 359).map(perKilometre -> perKilometre / 1000);

    public static final int OF_1_KHZ = 5;

    private final double[] values;

    private Bands(double[] values) {
        this.values = values;
    }

    public static Bands of(double... values) {
        if (values.length != COUNT) {
            throw new IllegalArgumentException("there are " + COUNT + " bands, not " + values.length);
        }
        return new Bands(values.clone());
    }

    public static Bands all(double value) {
        return from(band -> value);
    }

    public static Bands from(IntToDoubleFunction valueOfBand) {
        double[] values = new double[COUNT];
        Arrays.setAll(values, valueOfBand);
        return new Bands(values);
    }

    /** The middle of a band; halves give the edges. */
    public static double hertz(double band) {
        return 1000 * Math.pow(2, band - OF_1_KHZ);
    }

    /** The ratio of energies that a level stands for. */
    public static double fromDb(double decibels) {
        return Math.exp(decibels * (Math.log(10) / 10));
    }

    public Bands times(Bands other) {
        return from(band -> values[band] * other.values[band]);
    }

    public double get(int band) {
        return values[band];
    }

    /** The mean of 500 Hz and 1 kHz, by which a room is usually quoted. */
    public double middle() {
        return (values[OF_1_KHZ - 1] + values[OF_1_KHZ]) / 2;
    }

    public double max() {
        double most = values[0];
        for (double value : values) {
            most = value > most ? value : most;
        }
        return most;
    }

    public Bands map(DoubleUnaryOperator change) {
        return from(band -> change.applyAsDouble(values[band]));
    }

    public List<Double> toList() {
        return Arrays.stream(values).boxed().toList();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Bands bands && Arrays.equals(values, bands.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return Arrays.toString(values);
    }
}
