package verse.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import verse.cli.Tool;
import verse.client.Futures;
import verse.client.Interest;
import verse.client.Session;
import verse.host.Host;
import verse.net.HostAddress;
import verse.scene.GeometryNode;
import verse.wire.Elements;
import verse.wire.NodeCommand.NodeDestroy;
import verse.wire.NodeType;
import verse.wire.Precision;

/** Moves a mesh of 32-bit vertices and as many quads to a host and back. */
final class MeshBench {
    private static final int USUAL_SIZE = 250_000;
    private static final int WARMING_ROUNDS = 8;
    private static final int ROUNDS = 9;
    private static final int LOSSY_ROUNDS = 20;
    private static final int RAW_BYTES_EACH = 3 * Float.BYTES + 4 * Integer.BYTES;
    private static final long PATIENCE_SECONDS = 60;

    record Seconds(double upload, double download) {}

    private final int size;
    private final Elements vertices;
    private final Elements quads;

    private MeshBench(int size) {
        this.size = size;
        double[] xyz = new double[3 * size];
        int[] corners = new int[4 * size];
        Arrays.setAll(xyz, i -> i * 0.25);
        int[] offsets = {0, 1, 501, 500};
        Arrays.setAll(corners, i -> (i / 4 + offsets[i % 4]) % size);
        vertices = Elements.vertices(0, 0, xyz).in(Precision.REAL32);
        quads = Elements.polygons(0, 0, corners);
    }

    static void speed(HostAddress host, @Nullable Path peer) throws IOException {
        MeshBench bench = new MeshBench(USUAL_SIZE);
        Seconds first = bench.round(host);
        bench.rounds(host, WARMING_ROUNDS);
        List<Seconds> ours = new ArrayList<>();
        List<Seconds> theirs = new ArrayList<>();
        for (int i = 0; i < ROUNDS; i++) {
            ours.add(bench.round(host));
            if (peer != null) {
                theirs.add(peerRound(peer));
            }
        }
        report("first round", List.of(first), theirs);
        report("warm", ours, theirs);
    }

    static void report(String state, List<Seconds> ours, List<Seconds> theirs) {
        Seconds own = median(ours);
        String beside = "";
        if (!theirs.isEmpty()) {
            Seconds other = median(theirs);
            beside = String.format(
                    Locale.ROOT,
                    "; the peer %.2f, %.2f: %.2fx, %.2fx",
                    rate(other.upload()),
                    rate(other.download()),
                    other.upload() / own.upload(),
                    other.download() / own.download());
        }
        Bench.report(
                "mesh, %s: upload %.2f, download %.2f million commands/s%s",
                state, rate(own.upload()), rate(own.download()), beside);
    }

    /** Leaves the mesh on the host, and returns its node and the seconds, with a space between them. */
    static String firstUpload(HostAddress host) throws IOException {
        MeshBench bench = new MeshBench(USUAL_SIZE);
        try (Session uploader = connect(host)) {
            int node = Futures.get(uploader.createNode(NodeType.GEOMETRY, "bench"));
            return node + " " + bench.upload(uploader, node);
        }
    }

    static double download(HostAddress host, int node) throws IOException {
        return download(host, node, USUAL_SIZE);
    }

    private static double download(HostAddress host, int node, int size) throws IOException {
        try (Session latecomer = connect(host)) {
            Futures.get(latecomer.settled());
            long startNs = System.nanoTime();
            latecomer.follow(node);
            awaitWhole(latecomer, node, size);
            return Bench.secondsSince(startNs);
        }
    }

    static void scale(HostAddress host) throws IOException {
        MeshBench usual = new MeshBench(USUAL_SIZE);
        usual.rounds(host, WARMING_ROUNDS);
        Seconds small = usual.rounds(host, ROUNDS);
        Seconds large = new MeshBench(10 * USUAL_SIZE).rounds(host, 3);
        Bench.report(
                "ten times the mesh: upload takes %.1fx, download %.1fx",
                large.upload() / small.upload(), large.download() / small.download());
    }

    static void underLoss(HostAddress host) throws IOException {
        MeshBench bench = new MeshBench(USUAL_SIZE);
        List<Double> completed = new ArrayList<>();
        for (int seed = 0; seed < LOSSY_ROUNDS; seed++) {
            try (LossyRelay relay = LossyRelay.losing(host, 0.1, seed);
                    Session session = connect(relay.address())) {
                int node = Futures.get(session.createNode(NodeType.GEOMETRY, "bench"));
                completed.add(bench.upload(session, node));
                session.send(new NodeDestroy(node));
            } catch (IOException failed) {
                Tool.say("an upload failed: " + failed.getMessage());
            }
        }
        Bench.report(
                "upload at 10%% loss: %d of %d complete, median %.2f s",
                completed.size(), LOSSY_ROUNDS, Bench.percentile(completed, 0.5));
    }

    /** The heap can be seen only from inside, so this always measures a host of our own in this process. */
    static void heap() throws IOException {
        MeshBench bench = new MeshBench(10 * USUAL_SIZE);
        try (Host host = Host.start();
                Session session = connect(host.address())) {
            int node = Futures.get(session.createNode(NodeType.GEOMETRY, "bench"));
            long before = liveBytes();
            session.send(bench.vertices.movedTo(node, 0), bench.quads.movedTo(node, 1));
            Futures.get(session.flush());
            long grown = liveBytes() - before;

            Bench.report(
                    "host's live heap for ten times the mesh: %.0f MB, %.2fx the raw data",
                    grown / 1e6, (double) grown / bench.size / RAW_BYTES_EACH);
        } finally {
            java.lang.ref.Reference.reachabilityFence(bench);
        }
    }

    private Seconds rounds(HostAddress host, int count) throws IOException {
        List<Seconds> rounds = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            rounds.add(round(host));
        }
        return median(rounds);
    }

    private Seconds round(HostAddress host) throws IOException {
        try (Session uploader = connect(host)) {
            int node = Futures.get(uploader.createNode(NodeType.GEOMETRY, "bench"));
            double upload = upload(uploader, node);
            try {
                return new Seconds(upload, download(host, node, size));
            } finally {
                uploader.send(new NodeDestroy(node));
            }
        }
    }

    /** The time until all has come back. */
    private double upload(Session session, int node) throws IOException {
        session.follow(node);
        Futures.get(session.settled());
        long startNs = System.nanoTime();
        session.send(vertices.movedTo(node, 0), quads.movedTo(node, 1));
        awaitWhole(session, node, size);
        return Bench.secondsSince(startNs);
    }

    private static void awaitWhole(Session session, int node, int size) throws IOException {
        boolean whole = Futures.get(session.await(scene -> scene.node(node, GeometryNode.class)
                        .filter(mesh -> mesh.vertices().count() == size
                                && mesh.polygons().count() == size)
                        .map(mesh -> true))
                .completeOnTimeout(false, PATIENCE_SECONDS, TimeUnit.SECONDS));
        if (!whole) {
            throw new IOException("the mesh was not whole after " + PATIENCE_SECONDS + " s");
        }
    }

    static Seconds peerRound(Path peer) throws IOException {
        Process process = new ProcessBuilder(peer.toAbsolutePath().toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        Matcher figures = Pattern.compile("seconds (\\d+\\.\\d+) (\\d+\\.\\d+)").matcher(output);
        if (!figures.find() || process.onExit().join().exitValue() != 0) {
            throw new IOException(peer + " failed, or did not print `seconds UPLOAD DOWNLOAD`");
        }
        return new Seconds(Double.parseDouble(figures.group(1)), Double.parseDouble(figures.group(2)));
    }

    static Session connect(HostAddress host) throws IOException {
        return Session.to(host)
                .interest(Interest.OUTLINE)
                .precision(Precision.REAL32)
                .reconnect(false)
                .connect();
    }

    private static Seconds median(List<Seconds> rounds) {
        return new Seconds(
                Bench.percentile(rounds.stream().map(Seconds::upload).toList(), 0.5),
                Bench.percentile(rounds.stream().map(Seconds::download).toList(), 0.5));
    }

    private static double rate(double seconds) {
        return 2 * USUAL_SIZE / seconds / 1e6;
    }

    private static long liveBytes() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
