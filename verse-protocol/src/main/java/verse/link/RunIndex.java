package verse.link;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The unacknowledged entries that each hold several neighbouring vertices or polygons. Finding them by range, and not
 * each element by its address, is what makes a mesh cheap to send.
 */
final class RunIndex {
    private final Map<Long, NavigableMap<Integer, Entry>> byLayer = new HashMap<>();

    static long layerOf(int node, int layer) {
        return (long) node << Integer.SIZE | (layer & 0xffff);
    }

    /** A run with an id from {@code first} to {@code last}, or null. */
    @Nullable
    Entry overlapping(long layer, int first, int last) {
        NavigableMap<Integer, Entry> runs = byLayer.isEmpty() ? null : byLayer.get(layer);
        Map.Entry<Integer, Entry> below = runs == null ? null : runs.floorEntry(last);
        return below != null && below.getKey() + below.getValue().runCount > first ? below.getValue() : null;
    }

    void add(Entry run) {
        byLayer.computeIfAbsent(run.addressHigh, unused -> new TreeMap<>()).put((int) run.addressLow, run);
    }

    void remove(Entry run) {
        NavigableMap<Integer, Entry> runs = requireNonNull(byLayer.get(run.addressHigh));
        runs.remove((int) run.addressLow);
        if (runs.isEmpty()) {
            byLayer.remove(run.addressHigh);
        }
    }
}
