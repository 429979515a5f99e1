package verse.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class NetworkThreadTest {
    @Test
    void aTaskBehindAQueuedPumpGetsAPumpOfItsOwn() {
        AtomicBoolean done = new AtomicBoolean();
        CompletableFuture<Void> pumpedAfter = new CompletableFuture<>();
        try (NetworkThread thread = new NetworkThread("test", true)) {
            thread.execute(() -> {
                thread.pumpWith(nowNs -> {
                    if (done.get()) {
                        pumpedAfter.complete(null);
                    }
                    return nowNs + TimeUnit.HOURS.toNanos(1);
                });
                thread.execute(() -> done.set(true));
            });
            assertThat(pumpedAfter).succeedsWithin(Duration.ofSeconds(30));
        }
    }
}
