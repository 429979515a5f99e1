package verse.scene;

import java.util.Arrays;
import java.util.BitSet;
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
        return real ? Float.intBitsToFloat(narrow[at]) : (double) Integer.toUnsignedLong(narrow[at]);
    }

    void copy(int slot, double[] values, int at) {
        for (int i = 0; i < width; i++) {
            values[at + i] = get(slot, i);
        }
    }

    /** Returns true if the slot was empty. */
    boolean set(int slot, Elements elements, int index) {
        makeRoom(slot);
        for (int i = 0; i < width; i++) {
            put(slot * width + i, elements.value(index, i));
        }
        boolean wasEmpty = !present.get(slot);
        present.set(slot);
        return wasEmpty;
    }

    void clear(int slot) {
        present.clear(slot);
    }

    private void put(int at, double value) {
        if (wide == null && real && (float) value != value) {
            double[] widened = new double[narrow.length];
            Arrays.setAll(widened, i -> Float.intBitsToFloat(narrow[i]));
            wide = widened;
            narrow = NO_BITS;
        }
        if (wide != null) {
            wide[at] = value;
        } else {
            narrow[at] = real ? Float.floatToRawIntBits((float) value) : (int) (long) value;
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
