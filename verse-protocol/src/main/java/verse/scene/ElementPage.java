package verse.scene;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import verse.wire.Elements;
import verse.wire.LayerType;

/** The values of 1,024 neighbouring elements, in 32 bits each for as long as that loses nothing. */
final class ElementPage {
    static final int SLOTS = 1024;

    private static final int[] NO_BITS = new int[0];

    private final BitSet present = new BitSet();
    private final int width;
    private final boolean real;
    private int[] narrow;
    private double @Nullable [] wide;

    ElementPage(LayerType type, int expectedSlots) {
        width = type.width();
        real = type.isReal();
        narrow = new int[expectedSlots * width];
    }

    boolean has(int slot) {
        return present.get(slot);
    }

    int nextSet(int slot) {
        return present.nextSetBit(slot);
    }

    double get(int slot, int component) {
        int at = slot * width + component;
        if (wide != null) {
            return wide[at];
        }
        return widen(narrow[at]);
    }

    private double widen(int bits) {
        return real ? Float.intBitsToFloat(bits) : (double) Integer.toUnsignedLong(bits);
    }

    /** The number of slots in a row that are set, from one that is. */
    int stretch(int slot) {
        return present.nextClearBit(slot) - slot;
    }

    void copy(int slot, int length, double[] values, int at) {
        if (wide != null) {
            System.arraycopy(wide, slot * width, values, at, length * width);
        } else if (real) {
            widenReals(narrow, slot * width, values, at, length * width);
        } else {
            widenIntegers(narrow, slot * width, values, at, length * width);
        }
    }

    float[] toFloats(float absent, DoubleUnaryOperator reader) {
        float[] values = new float[present.length() * width];
        Arrays.fill(values, absent);
        for (int slot = nextSet(0); slot >= 0; slot = nextSet(present.nextClearBit(slot))) {
            for (int at = slot * width, end = present.nextClearBit(slot) * width; at < end; at++) {
                values[at] = (float) reader.applyAsDouble(wide != null ? wide[at] : widen(narrow[at]));
            }
        }
        return values;
    }

    /** Sets neighbouring slots from neighbouring elements, and returns how many were empty. */
    int set(int slot, Elements elements, int start, int length) {
        makeRoom(slot + length - 1);
        double[] values = elements.sharedValues();
        int from = start * width;
        int at = slot * width;
        int count = length * width;
        if (!real) {
            narrowIntegers(values, from, narrow, at, count);
        } else if (wide != null || !narrowReals(values, from, narrow, at, count)) {
            System.arraycopy(values, from, widened(), at, count);
        }
        int empty = slot >= present.length()
                ? length
                : length - present.get(slot, slot + length).cardinality();
        present.set(slot, slot + length);
        return empty;
    }

    void clear(int slot) {
        present.clear(slot);
    }

    private double[] widened() {
        if (wide == null) {
            wide = new double[narrow.length];
            widenReals(narrow, 0, wide, 0, narrow.length);
            narrow = NO_BITS;
        }
        return wide;
    }

    /** Stops and returns false at a value that 32 bits cannot hold. */
    private static boolean narrowReals(double[] values, int from, int[] bits, int at, int count) {
        for (int i = 0; i < count; i++) {
            double value = values[from + i];
            if ((float) value != value) {
                return false;
            }
            bits[at + i] = Float.floatToRawIntBits((float) value);
        }
        return true;
    }

    private static void narrowIntegers(double[] values, int from, int[] bits, int at, int count) {
        for (int i = 0; i < count; i++) {
            bits[at + i] = (int) (long) values[from + i];
        }
    }

    private static void widenReals(int[] bits, int from, double[] values, int at, int count) {
        for (int i = 0; i < count; i++) {
            values[at + i] = Float.intBitsToFloat(bits[from + i]);
        }
    }

    private static void widenIntegers(int[] bits, int from, double[] values, int at, int count) {
        for (int i = 0; i < count; i++) {
            values[at + i] = (double) (bits[from + i] & 0xffff_ffffL);
        }
    }

    /** Pages start small, because a world may hold thousands of little meshes. */
    private void makeRoom(int slot) {
        if ((slot + 1) * width <= (wide == null ? narrow.length : wide.length)) {
            return;
        }
        int length = Math.max(8, Integer.highestOneBit(slot) * 2) * width;
        if (wide == null) {
            narrow = Arrays.copyOf(narrow, length);
        } else {
            wide = Arrays.copyOf(wide, length);
        }
    }
}
