package verse.formats.model;

import verse.scene.GeometryLayer;

/** Gives equal points one id, so that polygons which a file keeps apart share their vertices. */
final class PointSet {
    private final Doubles coordinates = new Doubles();

    /** Open addressing; each slot has an id plus one. */
    private int[] slots = new int[16];

    int count() {
        return coordinates.size() / 3;
    }

    double get(int point, int axis) {
        return coordinates.get(3 * point + axis);
    }

    /** Makes room in an empty set. */
    void expect(int points) {
        slots = count() == 0
                ? new int[4 * Integer.highestOneBit(Math.min(points, GeometryLayer.MAX_ELEMENTS) | 4)]
                : slots;
    }

    /** Adds a point that is shared with no other. */
    int append(double x, double y, double z) {
        coordinates.add(x);
        coordinates.add(y);
        coordinates.add(z);
        return Limits.check(count(), GeometryLayer.MAX_ELEMENTS, "vertices in one mesh") - 1;
    }

    int add(double x, double y, double z) {
        int slot = slot(x, y, z);
        if (slots[slot] != 0) {
            return slots[slot] - 1;
        }
        slots[slot] = append(x, y, z) + 1;
        if (2 * count() > slots.length) {
            slots = new int[2 * slots.length];
            for (int point = 0; point < count(); point++) {
                slots[slot(get(point, 0), get(point, 1), get(point, 2))] = point + 1;
            }
        }
        return count() - 1;
    }

    private int slot(double x, double y, double z) {
        int slot = (int) mix(mix(mix(0, x), y), z) & (slots.length - 1);
        while (slots[slot] != 0
                && !(get(slots[slot] - 1, 0) == x && get(slots[slot] - 1, 1) == y && get(slots[slot] - 1, 2) == z)) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private static long mix(long hash, double value) {
        // Adding zero makes -0 equal to 0.
        long bits = hash ^ Double.doubleToRawLongBits(value + 0.0);
        bits = (bits ^ bits >>> 32) * 0x9e3779b97f4a7c15L;
        return bits ^ bits >>> 32;
    }
}
