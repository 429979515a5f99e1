package verse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

class ProgressTest {
    @Test
    void aLogGetsEachStatusOnce() throws InterruptedException {
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        CountDownLatch reports = new CountDownLatch(3);
        PrintStream err = System.err;
        System.setErr(new PrintStream(log, true, StandardCharsets.UTF_8));
        try (Progress progress = new Progress("")) {
            progress.show(() -> {
                reports.countDown();
                return reports.getCount() > 0 ? "finding paths" : "rendering";
            });
            reports.await();
        } finally {
            System.setErr(err);
        }
        assertThat(log.toString(StandardCharsets.UTF_8).lines()).containsExactly("finding paths", "rendering");
    }
}
