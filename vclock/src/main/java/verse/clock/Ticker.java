package verse.clock;

import java.time.Clock;
import java.time.Duration;

/** Waits for whole periods of the wall clock. Each wait is aimed at the clock afresh, so errors do not add up. */
final class Ticker {
    private final Clock clock;
    private final long periodMs;
    private long lastTick;

    Ticker(Clock clock, Duration period) {
        this.clock = clock;
        periodMs = period.toMillis();
        lastTick = Math.floorDiv(clock.millis(), periodMs);
    }

    void awaitTick() throws InterruptedException {
        for (long waitMs = nextWaitMs(); waitMs > 0; waitMs = nextWaitMs()) {
            Thread.sleep(waitMs);
        }
    }

    /** The time until the next tick, or 0 once for each tick that has come. A clock that is set back ticks too. */
    long nextWaitMs() {
        long nowMs = clock.millis();
        long tick = Math.floorDiv(nowMs, periodMs);
        if (tick != lastTick) {
            lastTick = tick;
            return 0;
        }
        return periodMs - Math.floorMod(nowMs, periodMs);
    }
}
