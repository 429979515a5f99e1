package verse.formats.model;

import java.util.Arrays;
import verse.Internal;

/** A growing array. */
@Internal
public final class Doubles {
    private double[] values = new double[12];
    private int size;

    public void add(double value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, size + size / 2);
        }
        values[size++] = value;
    }

    public double get(int index) {
        return values[index];
    }

    public int size() {
        return size;
    }

    public void clear() {
        size = 0;
    }
}
