package verse.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import verse.FileSupport;
import verse.acoustics.AcousticScene;
import verse.acoustics.Air;
import verse.acoustics.DiffuseRoom;
import verse.acoustics.LateField;
import verse.acoustics.PathFinder;
import verse.acoustics.Triangles;
import verse.formats.Frame;
import verse.formats.room.MaterialTable;
import verse.sound.world.SceneReader;
import verse.sound.world.SceneSnapshot;
import verse.vml.Vml;

/** Legs of rays a second, from one wall to the next, beside pyroomacoustics and Embree. */
final class RaysBench {
    private static final long LEGS = 4_000_000;
    private static final int ROUNDS = 3;
    private static final int PEER_RAYS = 5000;

    private RaysBench() {}

    static void run(Path file, String source, String receiver, @Nullable Path python)
            throws IOException, InterruptedException {
        SceneSnapshot room = new SceneReader(
                        new SceneReader.Settings(List.of(receiver), List.of(source), Frame.WORLD, MaterialTable.EMPTY))
                .read(Vml.read(file), Instant.EPOCH);
        double both = legsPerSecond(room, true);
        double one = legsPerSecond(room, false);
        Bench.report(
                "%s: %.2f million legs a second on all cores and %.2f on one, with ten bands, scattering and a receiver",
                FileSupport.stem(file), both / 1e6, one / 1e6);
        try {
            double embree = Embree.legsPerSecond(
                    room.triangles(), room.emitters().get(0).place());
            Bench.report(
                    "  Embree, on one core, only finding the next wall: %.2f million, which is %.1f times our one core",
                    embree / 1e6, embree / one);
        } catch (UnsatisfiedLinkError missing) {
            Bench.report("  Embree 3 is not installed");
        }
        if (python == null) {
            Bench.report("  -peer=PYTHON adds pyroomacoustics");
            return;
        }
        double peer = peerLegsPerSecond(room, python);
        Bench.report(
                "  pyroomacoustics, with one band and no scattering: %.3f million; we are %.1f times as fast, and %.1f on one core",
                peer / 1e6, both / peer, one / peer);
    }

    private static double legsPerSecond(SceneSnapshot room, boolean parallel) {
        AcousticScene scene = room.toScene();
        return IntStream.range(0, ROUNDS)
                .mapToDouble(seed -> {
                    long startNs = System.nanoTime();
                    LateField field = new LateField(
                            scene,
                            room.emitters().get(0).source(),
                            List.of(room.listener().place()),
                            new LateField.Settings(0, Air.USUAL, seed));
                    field.trace(LEGS, parallel);
                    return field.legs() / Bench.secondsSince(startNs);
                })
                .max()
                .orElseThrow();
    }

    /** Its rays last a second each, and so have as many legs as the mean free path 4V/S goes into 343 m. */
    private static double peerLegsPerSecond(SceneSnapshot room, Path python) throws IOException, InterruptedException {
        PathFinder finder = new PathFinder(0, 0, Air.USUAL);
        finder.update(room.toScene(), room.listener().place(), Map.of());
        DiffuseRoom size = finder.room().orElseThrow();
        Triangles triangles = room.triangles();
        Path file = Files.createTempFile("triangles", ".txt");
        try (InputStream script = requireNonNull(RaysBench.class.getResourceAsStream("pyroomacoustics_rays.py"))) {
            Files.write(
                    file,
                    IntStream.range(0, triangles.count())
                            .mapToObj(triangle -> IntStream.range(0, 3)
                                    .mapToObj(corner -> words(triangles.corner(triangle, corner, new Vector3d()), " "))
                                    .collect(Collectors.joining(" ")))
                            .toList());
            Process peer = new ProcessBuilder(
                            python.toString(),
                            "-",
                            file.toString(),
                            words(room.emitters().get(0).place(), ","),
                            words(room.listener().place(), ","),
                            Integer.toString(PEER_RAYS),
                            "1")
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            try (OutputStream in = peer.getOutputStream()) {
                script.transferTo(in);
            }
            String seconds = new String(peer.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (peer.waitFor() != 0) {
                throw new IOException(python + " could not run pyroomacoustics");
            }
            return PEER_RAYS
                    * Air.USUAL.metresPerSecond()
                    * size.squareMetres()
                    / (4 * size.cubicMetres())
                    / Double.parseDouble(seconds);
        } finally {
            Files.delete(file);
        }
    }

    private static String words(Vector3dc point, String between) {
        return point.x() + between + point.y() + between + point.z();
    }
}
