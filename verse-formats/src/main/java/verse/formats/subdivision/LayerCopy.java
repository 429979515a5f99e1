package verse.formats.subdivision;

import java.util.function.IntConsumer;
import verse.scene.Conventions;
import verse.scene.GeometryLayer;

/** A layer's values as floats, which can be read without the mirror. Every vertex id fits one exactly. */
final class LayerCopy {
    /** Gives one of the values of an element that is set. */
    @FunctionalInterface
    interface Reader {
        double read(int id, int component);
    }

    final boolean perVertex;

    private final GeometryLayer layer;
    private final Reader reader;
    private final int width;
    private final int absent;
    private final IntPages bits;
    private long revision = -1;

    LayerCopy(GeometryLayer layer, double absentValue, Reader reader) {
        this.layer = layer;
        this.reader = reader;
        perVertex = layer.type().isPerVertex();
        width = layer.type().width();
        absent = Float.floatToIntBits((float) absentValue);
        bits = new IntPages(absent);
    }

    /** A copy in which whole numbers run from 0 to 1. */
    static LayerCopy normalised(GeometryLayer layer) {
        double full = Conventions.fullScale(layer.type());
        return new LayerCopy(layer, layer.defaultValue() / full, (id, component) -> layer.value(id, component) / full);
    }

    /** Catches up with the mirror, and names each element that has changed. */
    void sync(IntConsumer changed) {
        layer.eachChangedSince(Math.max(0, revision), id -> {
            boolean differs = false;
            boolean has = layer.has(id);
            for (int component = 0; component < width; component++) {
                differs |= bits.set(
                        id * width + component,
                        has ? Float.floatToIntBits((float) reader.read(id, component)) : absent);
            }
            if (differs) {
                changed.accept(id);
            }
        });
        revision = layer.revision();
    }

    float get(int id, int component) {
        return Float.intBitsToFloat(bits.get(id * width + Math.min(component, width - 1)));
    }

    /** The value at a polygon's corner, whatever the layer is kept by. A layer of points gives one of its axes. */
    float atCorner(int polygon, int corner, int vertex, int axis) {
        return perVertex ? get(vertex, axis) : get(polygon, corner);
    }
}
