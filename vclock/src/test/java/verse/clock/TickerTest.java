package verse.clock;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;

class TickerTest {
    private long nowMs = 10_250;
    private final InstantSource time = () -> Instant.ofEpochMilli(nowMs);
    private final Ticker ticker = new Ticker(time.withZone(ZoneOffset.UTC), Duration.ofSeconds(1));

    @Test
    void latenessDoesNotAddUp() {
        for (int second = 11; second < 100_000; second++) {
            nowMs += ticker.nextWaitMs() + 7;
            assertThat(ticker.nextWaitMs()).isZero();
            assertThat(nowMs).isEqualTo(second * 1000L + 7);
            nowMs += 30;
        }
    }

    @Test
    void wakingEarlyIsNoTick() {
        nowMs = 10_999;
        assertThat(ticker.nextWaitMs()).isEqualTo(1);
    }

    @Test
    void aClockThatIsSetBackTicksAtOnce() {
        nowMs = 3_400;
        assertThat(List.of(ticker.nextWaitMs(), ticker.nextWaitMs())).containsExactly(0L, 600L);
    }
}
