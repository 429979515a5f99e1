package verse.net;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.CompletableFuture;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import java.util.concurrent.TimeUnit;
import static org.assertj.core.api.Assertions.assertThat;

class NetworkThreadTest {
    @Test
    void aTaskBehindAQueuedPumpGetsAPumpOfItsOwn() {
        AtomicBoolean done = new AtomicBoolean();
        CompletableFuture<Void> pumpedAfter = new CompletableFuture<>();
        try (NetworkThread thread = new NetworkThread("test", true)) {
            thread.execute(() -> {
                thread.pumpWith(nowNs -> {
                    if (done.get()) { pumpedAfter.complete(null); }
                    return nowNs + TimeUnit.HOURS.toNanos(1);
                });
                thread.execute(() -> done.set(true));
            });
            assertThat(pumpedAfter).succeedsWithin(Duration.ofSeconds(30));
        }
    }
}
