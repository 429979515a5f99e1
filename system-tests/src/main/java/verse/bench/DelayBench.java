package verse.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import verse.cli.Tool;
import verse.client.Futures;
import verse.client.Session;
import verse.net.HostAddress;
import verse.wire.NodeCommand.NodeDestroy;
import verse.wire.NodeCommand.NodeName;
import verse.wire.NodeType;

/** How long small things take, with and without loss. */
final class DelayBench {
    private static final int ECHOES = 2000;
    private static final int LOGINS = 100;
    private static final int WARMING_LOGINS = 20;

    private DelayBench() {}

    static void echo(HostAddress host) throws IOException {
        for (int percent : List.of(0, 2)) {
            try (LossyRelay relay = LossyRelay.losing(host, percent / 100.0, 1);
                    Session session = MeshBench.connect(relay.address())) {
                int node = Futures.get(session.createNode(NodeType.TEXT, "bench"));
                List<Double> delays = new ArrayList<>();
                for (int i = 0; i < ECHOES; i++) {
                    String name = "bench " + i;
                    long startNs = System.nanoTime();
                    session.send(new NodeName(node, name));
                    Futures.get(session.await(scene ->
                            scene.node(node).filter(found -> found.name().equals(name))));
                    delays.add(1000 * Bench.secondsSince(startNs));
                }
                session.send(new NodeDestroy(node));
                Bench.report(
                        "echo at %d%% loss: p50 %.2f ms, p99 %.2f ms",
                        percent, Bench.percentile(delays, 0.5), Bench.percentile(delays, 0.99));
            }
        }
    }

    static void login(HostAddress host) throws IOException {
        logins(host, WARMING_LOGINS);
        List<Double> clean = logins(host, LOGINS);
        Bench.report(
                "login with no loss, warm: p50 %.1f ms, longest %.1f ms",
                Bench.percentile(clean, 0.5), Bench.percentile(clean, 1));
        try (LossyRelay relay = LossyRelay.losing(host, 0.1, 1)) {
            List<Double> lossy = logins(relay.address(), LOGINS);
            Bench.report(
                    "login at 10%% loss: %d of %d succeed, longest %.0f ms",
                    lossy.size(), LOGINS, Bench.percentile(lossy, 1));
        }
    }

    private static List<Double> logins(HostAddress host, int count) {
        List<Double> milliseconds = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            long startNs = System.nanoTime();
            try {
                Session session = MeshBench.connect(host);
                milliseconds.add(1000 * Bench.secondsSince(startNs));
                session.close();
            } catch (IOException failed) {
                Tool.say("a login failed: " + failed.getMessage());
            }
        }
        return milliseconds;
    }
}
