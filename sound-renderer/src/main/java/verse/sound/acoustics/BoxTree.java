package verse.sound.acoustics;

import java.util.stream.IntStream;

/** A hierarchy of boxes around triangles, each split where rays are likely to meet the fewest. */
final class BoxTree {
    /** The least x, y and z, then the greatest. */
    static final int BOX = 6;

    static final int MAX_DEPTH = 80;

    private static final int LEAF = 4;
    private static final int BINS = 8;

    /** From here on, ranges are halved whatever their shape, which bounds the depth. */
    private static final int HALVING_DEPTH = 48;

    private static final double PADDING = 1e-7;

    final double[] boxes;

    /** For a leaf, where its triangles start in {@link #order}; otherwise the first of its two neighbouring children. */
    final int[] first;

    /** The triangles of a leaf, or 0. */
    final int[] counts;

    final int[] order;

    private int nodes = 1;

    BoxTree(Triangles triangles) {
        int count = triangles.count();
        boxes = new double[(2 * count + 1) * BOX];
        first = new int[2 * count + 1];
        counts = new int[2 * count + 1];
        order = IntStream.range(0, count).toArray();
        double[] corners = triangles.corners();
        double[] own = new double[count * BOX];
        for (int triangle = 0; triangle < count; triangle++) {
            for (int axis = 0; axis < 3; axis++) {
                int at = triangle * Triangles.STRIDE + axis;
                own[triangle * BOX + axis] =
                        Math.min(corners[at], Math.min(corners[at + 3], corners[at + 6])) - PADDING;
                own[triangle * BOX + 3 + axis] =
                        Math.max(corners[at], Math.max(corners[at + 3], corners[at + 6])) + PADDING;
            }
        }
        build(own, 0, 0, count, 0);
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
        if (to - from <= LEAF) {
            first[node] = from;
            counts[node] = to - from;
            return;
        }
        int split = depth < HALVING_DEPTH ? partition(own, from, to, middles) : from;
        split = split == from || split == to ? (from + to) >>> 1 : split;
        int left = nodes;
        nodes += 2;
        first[node] = left;
        build(own, left, from, split, depth + 1);
        build(own, left + 1, split, to, depth + 1);
    }

    private int partition(double[] own, int from, int to, double[] middles) {
        int axis = 0;
        for (int other = 1; other < 3; other++) {
            axis = middles[3 + other] - middles[other] > middles[3 + axis] - middles[axis] ? other : axis;
        }
        double least = middles[axis];
        double scale = 0.999 * BINS / (middles[3 + axis] - least + PADDING);
        double[] bins = new double[(BINS + 1) * BOX];
        int[] sizes = new int[BINS];
        for (int bin = 0; bin < BINS; bin++) {
            empty(bins, bin);
        }
        for (int at = from; at < to; at++) {
            int bin = (int) ((middle(own, order[at], axis) - least) * scale);
            sizes[bin]++;
            grow(bins, bin, own, order[at]);
        }
        int cut = cheapestCut(bins, sizes);
        int split = from;
        for (int at = from; at < to; at++) {
            int triangle = order[at];
            if ((int) ((middle(own, triangle, axis) - least) * scale) < cut) {
                order[at] = order[split];
                order[split++] = triangle;
            }
        }
        return split;
    }

    /** The cost of a side is its surface times its triangles. The box after the last bin is scratch. */
    private static int cheapestCut(double[] bins, int[] sizes) {
        double[] costs = new double[BINS];
        for (int side = 0; side < 2; side++) {
            empty(bins, BINS);
            int size = 0;
            for (int step = 0; step < BINS - 1; step++) {
                int bin = side == 0 ? step : BINS - 1 - step;
                size += sizes[bin];
                grow(bins, BINS, bins, bin);
                double x = bins[BINS * BOX + 3] - bins[BINS * BOX];
                double y = bins[BINS * BOX + 4] - bins[BINS * BOX + 1];
                double z = bins[BINS * BOX + 5] - bins[BINS * BOX + 2];
                costs[bin + 1 - side] += size == 0 ? Double.POSITIVE_INFINITY : size * (x * y + y * z + z * x);
            }
        }
        int best = 1;
        for (int cut = 2; cut < BINS; cut++) {
            best = costs[cut] < costs[best] ? cut : best;
        }
        return best;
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
