package verse.wire;

import java.time.Instant;

/**
 * A moment on the host's clock: seconds since 1970, and a fraction in units of 2<sup>-32</sup> s.
 *
 * @param seconds whole seconds, as an unsigned 32-bit number
 * @param fraction the rest, from 0 to 2<sup>32</sup> - 1
 */
public record Timestamp(long seconds, long fraction) {
    /** The start of 1970, which in a {@link Motion} means that no time is given. */
    public static final Timestamp ZERO = new Timestamp(0, 0);

    private static final long NANOS_PER_SECOND = 1_000_000_000;

    /** Converts an instant from 1970 to 2106 without loss; outside those years the seconds wrap round. */
    public static Timestamp of(Instant instant) {
        // Rounding up here and down in toInstant keeps every nanosecond.
        long fraction = (((long) instant.getNano() << 32) + NANOS_PER_SECOND - 1) / NANOS_PER_SECOND;
        return new Timestamp(instant.getEpochSecond() & 0xffff_ffffL, fraction);
    }

    /** Converts to an instant, rounded down to a nanosecond. */
    public Instant toInstant() {
        return Instant.ofEpochSecond(seconds, (fraction * NANOS_PER_SECOND) >>> 32);
    }
}
