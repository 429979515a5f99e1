package verse.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import verse.client.Ping;
import verse.net.HostAddress;

/** From the start of a process to its screenshot of a binary PLY file, for the viewer's jar and for F3D in turns. */
final class StartBench {
    private static final int ROUNDS = 7;

    private StartBench() {}

    static void run() throws IOException, InterruptedException {
        if (Ping.send(HostAddress.DEFAULT, Duration.ofSeconds(1)).isPresent()) {
            throw new IOException(
                    "a host runs on this machine, and the viewer would add the models to its world; stop it first");
        }
        Path folder = Files.createTempDirectory("verse-bench");
        Path model = folder.resolve("hills.ply");
        Path picture = folder.resolve("hills.png");
        try {
            for (int side : new int[] {1, 708}) {
                write(side, model);
                List<Cost> ours = new ArrayList<>();
                List<Cost> peers = new ArrayList<>();
                for (int round = 0; round < ROUNDS; round++) {
                    peers.add(peer(model, picture));
                    ours.add(Cost.of(Bench.tool("simple-renderer", model.toString(), "-screenshot=" + picture)));
                }
                Cost own = median(ours);
                Cost peer = median(peers);
                Bench.report(
                        "%,d triangles: ours %.2f s and %.0f MB, F3D %.2f s and %.0f MB: %.2fx the time, %.2fx the memory",
                        2 * side * side,
                        own.seconds(),
                        own.megabytes(),
                        peer.seconds(),
                        peer.megabytes(),
                        own.seconds() / peer.seconds(),
                        own.megabytes() / peer.megabytes());
            }
        } finally {
            for (Path made : List.of(model, picture, folder)) {
                Files.deleteIfExists(made);
            }
        }
    }

    /** With no configuration file, F3D draws neither grid nor axes and smooths no edges. */
    private static Cost peer(Path model, Path picture) throws IOException, InterruptedException {
        try {
            return Cost.of(new ProcessBuilder(
                    "f3d", "--dry-run", "--resolution=640,480", "--output=" + picture, model.toString()));
        } catch (IOException absent) {
            throw new IOException(
                    "the peer does not run; install the package f3d (" + absent.getMessage() + ")", absent);
        }
    }

    private static Cost median(List<Cost> costs) {
        return new Cost(
                Bench.percentile(costs.stream().map(Cost::seconds).toList(), 0.5),
                Bench.percentile(costs.stream().map(Cost::megabytes).toList(), 0.5));
    }

    private static void write(int side, Path file) throws IOException {
        int points = (side + 1) * (side + 1);
        String header = "ply\nformat binary_little_endian 1.0\nelement vertex " + points
                + "\nproperty float x\nproperty float y\nproperty float z\nelement face " + 2 * side * side
                + "\nproperty list uchar int vertex_indices\nend_header\n";
        ByteBuffer bytes = ByteBuffer.allocate(header.length() + 12 * points + 26 * side * side)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(header.getBytes(StandardCharsets.US_ASCII));
        for (int at = 0; at < points; at++) {
            int row = at / (side + 1);
            float x = (float) (at % (side + 1)) / side;
            float y = (float) row / side;
            bytes.putFloat(x).putFloat(y).putFloat((float) (0.04 * Math.sin(20 * x) * Math.cos(17 * y)));
        }
        for (int at = 0; at < side * side; at++) {
            int first = at + at / side;
            bytes.put((byte) 3).putInt(first).putInt(first + 1).putInt(first + side + 1);
            bytes.put((byte) 3).putInt(first + 1).putInt(first + side + 2).putInt(first + side + 1);
        }
        Files.write(file, bytes.array());
    }
}
