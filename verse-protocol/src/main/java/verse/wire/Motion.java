package verse.wire;

import org.jspecify.annotations.Nullable;

/** A value at a moment, and how it goes on from there. An absent term is zero. */
public record Motion<V>(
        Timestamp time,
        V value,
        @Nullable V speed,
        @Nullable V acceleration,
        @Nullable V dragNormal,
        double drag) {
    /** A value that stays as it is. */
    public static <V> Motion<V> still(V value) {
        return new Motion<>(Timestamp.ZERO, value, null, null, null, 0);
    }
}
