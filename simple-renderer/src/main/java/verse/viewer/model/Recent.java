package verse.viewer.model;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** A cache that forgets what was not asked for in the last round. */
final class Recent<K, V> {
    private Map<K, V> old = new HashMap<>();
    private Map<K, V> current = new LinkedHashMap<>();

    void startRound() {
        old = current;
        current = new LinkedHashMap<>();
    }

    /** The renewer runs once a round for each key, and is given the last round's value if there was one. */
    V get(K key, Function<Optional<V>, V> renewer) {
        V value = current.get(key);
        if (value == null) {
            value = renewer.apply(Optional.ofNullable(old.remove(key)));
            current.put(key, value);
        }
        return value;
    }

    Collection<V> values() {
        return current.values();
    }
}
