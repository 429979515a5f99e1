package verse.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import verse.client.Interest;
import verse.client.Session;

/** The viewer's own jar: how soon it takes a key while a large world arrives, and what it costs when that is still. */
final class WindowBench {
    private static final int SETTLING_SECONDS = 20;
    private static final int IDLE_SECONDS = 20;
    private static final int BETWEEN_KEYS_MS = 40;

    private WindowBench() {}

    static void run() throws IOException, InterruptedException {
        try (MeasuredHost host = MeasuredHost.start();
                Session session =
                        Session.to(host.address()).interest(Interest.OUTLINE).connect()) {
            session.upload(Shapes.hills(1000).scene());
            Process viewer = Bench.tool("simple-renderer", "-ip=" + host.address(), "-loudkeys")
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            try (BufferedReader echoes = viewer.inputReader()) {
                String window = XDoTool.run(
                        "search", "--sync", "--onlyvisible", "--pid", Long.toString(viewer.pid()), "--name", ".");
                XDoTool.run("windowfocus", "--sync", window);
                long startNs = System.nanoTime();
                List<Double> waits = new ArrayList<>();
                while (viewer.isAlive() && !XDoTool.run("getwindowname", window).contains(" 1000000 ")) {
                    long pressedNs = System.nanoTime();
                    XDoTool.run("key", "--delay", "0", "y");
                    echoes.readLine();
                    waits.add(1000 * Bench.secondsSince(pressedNs));
                    Thread.sleep(BETWEEN_KEYS_MS);
                }
                Bench.report(
                        "a million polygons were in the window after %.1f s; meanwhile %d keys were taken in %.0f ms (median), %.0f ms (worst)",
                        Bench.secondsSince(startNs),
                        waits.size(),
                        Bench.percentile(waits, 0.5),
                        Bench.percentile(waits, 1));
                TimeUnit.SECONDS.sleep(SETTLING_SECONDS);
                Duration before = viewer.info().totalCpuDuration().orElseThrow();
                TimeUnit.SECONDS.sleep(IDLE_SECONDS);
                Bench.report(
                        "the still world costs %.2f%% of a core",
                        viewer.info()
                                        .totalCpuDuration()
                                        .orElseThrow()
                                        .minus(before)
                                        .toMillis()
                                / 10.0
                                / IDLE_SECONDS);
            } finally {
                viewer.destroy();
                viewer.waitFor();
            }
        }
    }
}
