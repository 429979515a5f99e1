package verse.wire;

import java.time.Instant;

/** A moment on the host's clock: seconds since 1970, and a fraction in units of 2<sup>-32</sup> s. */
public record Timestamp(long seconds, long fraction) {
    public static final Timestamp ZERO = new Timestamp(0, 0);
    private static final long NANOS_PER_SECOND = 1_000_000_000;

    public static Timestamp of(Instant instant) {
        // Rounding up here and down in toInstant keeps every nanosecond.
        long fraction = (((long) instant.getNano() << 32) + NANOS_PER_SECOND - 1) / NANOS_PER_SECOND;
        return new Timestamp(instant.getEpochSecond() & 0xffff_ffffL, fraction);
    }

    public Instant toInstant() {
        return Instant.ofEpochSecond(seconds, (fraction * NANOS_PER_SECOND) >>> 32);
    }
}
