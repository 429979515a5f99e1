package verse.formats.subdivision;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleUnaryOperator;
import verse.scene.Conventions;
import verse.scene.GeometryLayer;

/** A layer's values as floats, which can be read without the mirror. Every vertex id fits one exactly. */
final class LayerCopy {
    /** As in {@link GeometryLayer#page}. */
    private static final int PAGE_BITS = 10;

    private static final int SLOT_MASK = (1 << PAGE_BITS) - 1;
    private static final float[] EMPTY = {};

    final boolean perVertex;
    private final GeometryLayer layer;
    private final DoubleUnaryOperator reader;
    private final int width;
    private final float absent;
    private float[][] pages = {};
    private long revision = -1;

    /** The reader translates each value that is set. */
    LayerCopy(GeometryLayer layer, double absentValue, DoubleUnaryOperator reader) {
        this.layer = layer;
        this.reader = reader;
        perVertex = layer.type().isPerVertex();
        width = layer.type().width();
        absent = (float) absentValue;
    }

    /** A copy in which whole numbers run from 0 to 1. */
    static LayerCopy normalised(GeometryLayer layer) {
        double full = Conventions.fullScale(layer.type());
        return new LayerCopy(layer, layer.defaultValue() / full, value -> value / full);
    }

    /** Catches up with the mirror, and marks each element that has changed. */
    void sync(BitSet changed) {
        for (int number : layer.pagesChangedSince(Math.max(0, revision)).toArray()) {
            if (number >= pages.length) {
                int known = pages.length;
                pages = Arrays.copyOf(pages, 2 * number + 1);
                Arrays.fill(pages, known, pages.length, EMPTY);
            }
            float[] old = pages[number];
            pages[number] = layer.page(number, absent, reader);
            mark(old, pages[number], number << PAGE_BITS, changed);
        }
        revision = layer.revision();
    }

    float get(int id, int component) {
        int number = id >>> PAGE_BITS;
        float[] page = number < pages.length ? pages[number] : EMPTY;
        int at = (id & SLOT_MASK) * width + Math.min(component, width - 1);
        return at < page.length ? page[at] : absent;
    }

    /** The value at a polygon's corner, whatever the layer is kept by. A layer of points gives one of its axes. */
    float atCorner(int polygon, int corner, int vertex, int axis) {
        return perVertex ? get(vertex, axis) : get(polygon, corner);
    }

    /** Where one of the two pages ends, all the rest counts as changed. */
    private void mark(float[] old, float[] now, int firstId, BitSet changed) {
        int shared = Math.min(old.length, now.length) / width;
        for (int slot = 0; slot < shared; slot++) {
            if (!Arrays.equals(old, slot * width, (slot + 1) * width, now, slot * width, (slot + 1) * width)) {
                changed.set(firstId + slot);
            }
        }
        changed.set(firstId + shared, firstId + Math.max(old.length, now.length) / width);
    }
}
