package verse.formats.subdivision;

import java.util.Arrays;

/** Whole numbers by index. Memory is taken only near the indexes that are used. */
final class IntPages {
    private static final int BITS = 12;
    private static final int MASK = (1 << BITS) - 1;
    private static final int[] EMPTY = {};

    private final int absent;
    private int[][] pages = {};

    IntPages(int absent) {
        this.absent = absent;
    }

    int get(int index) {
        int[] page = index >>> BITS < pages.length ? pages[index >>> BITS] : EMPTY;
        return (index & MASK) < page.length ? page[index & MASK] : absent;
    }

    /** Returns whether that was a change. */
    boolean set(int index, int value) {
        if (get(index) == value) {
            return false;
        }
        int number = index >>> BITS;
        if (number >= pages.length) {
            int known = pages.length;
            pages = Arrays.copyOf(pages, 2 * number + 1);
            Arrays.fill(pages, known, pages.length, EMPTY);
        }
        int size = pages[number].length;
        if ((index & MASK) >= size) {
            pages[number] = Arrays.copyOf(pages[number], 2 * Integer.highestOneBit((index & MASK) | 15));
            Arrays.fill(pages[number], size, pages[number].length, absent);
        }
        pages[number][index & MASK] = value;
        return true;
    }
}
