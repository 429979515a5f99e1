package verse.acoustics;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** A bounding volume hierarchy, split by the binned surface area heuristic (Wald, 2007). */
final class Bvh {
    /** The least x, y and z, then the greatest. */
    static final int BOX = 6;

    static final int MAX_DEPTH = 80;

    private static final int LEAF = 6;
    private static final int BINS = 12;
    /** Going down a level costs as much as this many triangles. */
    private static final double STEP_COST = 1.2;
    /** Larger ranges are priced by about so many of their triangles. */
    private static final int SAMPLE = 2048;

    /** From here on, ranges are halved whatever their shape, which bounds the depth. */
    private static final int HALVING_DEPTH = 48;

    static final double PADDING = 1e-7;

    final double[] boxes;

    /** For a leaf, where its triangles start in {@link #order}; otherwise the first of its two neighbouring children. */
    final int[] first;

    /** The triangles of a leaf, or 0. */
    final int[] counts;

    final int[] order;

    private final int leafSize;
    private final double[] bins = new double[(BINS + 1) * BOX];
    private final int[] sizes = new int[BINS];
    private final double[] costs = new double[BINS];
    private int nodes = 1;

    /** Takes a box for each triangle. */
    Bvh(double[] own) {
        this(own, LEAF);
    }

    Bvh(double[] own, int leafSize) {
        this.leafSize = leafSize;
        int count = own.length / BOX;
        boxes = new double[(2 * count + 1) * BOX];
        first = new int[2 * count + 1];
        counts = new int[2 * count + 1];
        order = IntStream.range(0, count).toArray();
        build(own, 0, 0, count, 0);
    }

    private Bvh(Bvh shape, double[] own) {
        leafSize = shape.leafSize;
        nodes = shape.nodes;
        first = shape.first;
        counts = shape.counts;
        order = shape.order;
        boxes = new double[nodes * BOX];
        // Children come after their parents.
        for (int node = nodes - 1; node >= 0 && own.length > 0; node--) {
            empty(boxes, node);
            for (int at = first[node]; at < first[node] + (counts[node] > 0 ? counts[node] : 2); at++) {
                if (counts[node] > 0) {
                    grow(boxes, node, own, order[at]);
                } else {
                    grow(boxes, node, boxes, at);
                }
            }
        }
    }

    /** The same tree around the same things, which have moved. */
    Bvh refitted(double[] own) {
        return new Bvh(this, own);
    }

    double surface(int node) {
        return surface(boxes, node);
    }

    /** Visits the things in the leaves whose boxes pass a test. */
    void each(int node, AcousticScene.BoxTest test, IntConsumer visitor) {
        if (!test.passes(boxes, node * BOX)) {
            return;
        }
        if (counts[node] == 0) {
            each(first[node], test, visitor);
            each(first[node] + 1, test, visitor);
        }
        for (int at = first[node]; at < first[node] + counts[node]; at++) {
            visitor.accept(order[at]);
        }
    }

    private void build(double[] own, int node, int from, int to, int depth) {
        empty(boxes, node);
        double[] middles = new double[BOX];
        empty(middles, 0);
        for (int at = from; at < to; at++) {
            grow(boxes, node, own, order[at]);
            for (int axis = 0; axis < 3; axis++) {
                double middle = middle(own, order[at], axis);
                middles[axis] = middle < middles[axis] ? middle : middles[axis];
                middles[3 + axis] = middle > middles[3 + axis] ? middle : middles[3 + axis];
            }
        }
        int split = to - from > 1 && depth < HALVING_DEPTH ? partition(own, node, from, to, middles) : from;
        if (split == from && to - from <= leafSize) {
            first[node] = from;
            counts[node] = to - from;
            return;
        }
        split = split == from || split == to ? (from + to) >>> 1 : split;
        int left = nodes;
        nodes += 2;
        first[node] = left;
        build(own, left, from, split, depth + 1);
        build(own, left + 1, split, to, depth + 1);
    }

    /** Returns {@code from} if a leaf is cheaper than any split. */
    private int partition(double[] own, int node, int from, int to, double[] middles) {
        double cheapest = to - from <= leafSize ? (to - from - STEP_COST) * surface(boxes, node) : Double.MAX_VALUE;
        int axis = -1;
        int cut = 0;
        for (int candidate = 0; candidate < 3; candidate++) {
            price(own, from, to, middles, candidate);
            for (int at = 1; at < BINS; at++) {
                if (costs[at] < cheapest) {
                    cheapest = costs[at];
                    axis = candidate;
                    cut = at;
                }
            }
        }
        int split = from;
        for (int at = from; at < to && axis >= 0; at++) {
            int triangle = order[at];
            if ((int) ((middle(own, triangle, axis) - middles[axis]) * scale(middles, axis)) < cut) {
                order[at] = order[split];
                order[split++] = triangle;
            }
        }
        return split;
    }

    /** Fills {@link #costs}. The cost of a side is its surface times its triangles. The box after the last bin is scratch. */
    private void price(double[] own, int from, int to, double[] middles, int axis) {
        for (int bin = 0; bin < BINS; bin++) {
            empty(bins, bin);
            sizes[bin] = 0;
            costs[bin] = 0;
        }
        double scale = scale(middles, axis);
        for (int at = from; at < to; at += 1 + (to - from) / SAMPLE) {
            int bin = (int) ((middle(own, order[at], axis) - middles[axis]) * scale);
            sizes[bin]++;
            grow(bins, bin, own, order[at]);
        }
        for (int side = 0; side < 2; side++) {
            empty(bins, BINS);
            int size = 0;
            for (int step = 0; step < BINS - 1; step++) {
                int bin = side == 0 ? step : BINS - 1 - step;
                size += sizes[bin];
                if (sizes[bin] > 0) {
                    grow(bins, BINS, bins, bin);
                }
                costs[bin + 1 - side] += size == 0 ? Double.POSITIVE_INFINITY : size * surface(bins, BINS);
            }
        }
    }

    private static double scale(double[] middles, int axis) {
        return 0.999 * BINS / (middles[3 + axis] - middles[axis] + PADDING);
    }

    private static double surface(double[] boxes, int box) {
        double x = boxes[box * BOX + 3] - boxes[box * BOX];
        double y = boxes[box * BOX + 4] - boxes[box * BOX + 1];
        double z = boxes[box * BOX + 5] - boxes[box * BOX + 2];
        return x * y + y * z + z * x;
    }

    private static double middle(double[] boxes, int box, int axis) {
        return boxes[box * BOX + axis] + boxes[box * BOX + 3 + axis];
    }

    private static void empty(double[] boxes, int box) {
        for (int at = box * BOX; at < box * BOX + 3; at++) {
            boxes[at] = Double.POSITIVE_INFINITY;
            boxes[at + 3] = Double.NEGATIVE_INFINITY;
        }
    }

    private static void grow(double[] boxes, int box, double[] others, int other) {
        for (int axis = 0; axis < 3; axis++) {
            int at = box * BOX + axis;
            double least = others[other * BOX + axis];
            double most = others[other * BOX + 3 + axis];
            boxes[at] = least < boxes[at] ? least : boxes[at];
            boxes[at + 3] = most > boxes[at + 3] ? most : boxes[at + 3];
        }
    }
}
