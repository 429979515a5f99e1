package verse.wire;

import org.jspecify.annotations.Nullable;

/**
 * A value at a moment, and how it goes on from there. An absent term is zero.
 *
 * @param <V> {@link Vec3} for a position, or {@link Quat} for a rotation
 * @param time when the value held, on the host's clock; with {@link Timestamp#ZERO} nothing moves
 * @param value the position in metres, or the rotation, in the parent's space
 * @param speed metres a second, or the turn in one second about the parent's axes; or null
 * @param acceleration the change of the speed in one second, or null
 * @param dragNormal the direction of the drag, or null
 * @param drag its strength; this suite passes drag on and does not apply it
 */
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
