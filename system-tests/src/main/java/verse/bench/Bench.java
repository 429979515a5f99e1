package verse.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import verse.Internal;
import verse.cli.Relaunch;
import verse.cli.Tool;
import verse.net.HostAddress;
import verse.sound.run.JavaFlags;
import verse.viewer.Restart;

/** The entry point of {@code bench.jar}. */
@Internal
@CommandLine.Command(name = "bench", description = "Measures the suite.")
public final class Bench implements Tool.Job {
    private static final Map<String, List<String>> PARTS = Map.of(
            "protocol",
            List.of("mesh", "cold", "start", "scale", "loss", "echo", "login", "crowd", "idle", "heap"),
            "sound",
            List.of("peer", "fidelity", "live"),
            "acoustics",
            List.of("search", "heard", "measured", "pair", "grid", "rays"),
            "viewer",
            List.of("frames", "edit", "crowd", "start", "window"),
            "vcall",
            List.of("tree"),
            "blender",
            List.of("move", "mesh", "undrawn", "idle"),
            "models",
            List.of("size"),
            "scripting",
            List.of("driver", "max", "python", "many", "mesh", "growth", "start"));

    @Parameters(
            paramLabel = "SUBJECT",
            description = "protocol, sound, acoustics, models, viewer, scripting, vcall or blender.")
    String subject = "";

    @Option(
            names = "-ip",
            paramLabel = "HOST[:PORT]",
            description = "The host to measure (default: one of our own, in a new process).")
    @Nullable
    HostAddress address;

    @Option(
            names = "-only",
            paramLabel = "NAME",
            split = ",",
            description = "Only these parts; a wrong name lists them.")
    List<String> only = List.of();

    @Option(
            names = "-peer",
            paramLabel = "PROGRAM",
            description =
                    "For acoustics, a Python that has pyroomacoustics. For protocol, a program that does one round of the mesh work with another client and host, and prints `seconds UPLOAD DOWNLOAD`.")
    @Nullable
    Path peer;

    @Option(
            names = "-rooms",
            paramLabel = "FOLDER",
            description = "For acoustics: the round robins' rooms as VML, with measured.tsv and control.vml.")
    @Nullable
    Path rooms;

    @Option(
            names = "-before",
            paramLabel = "FOLDER",
            description = "For protocol: another release's verse.jar and vcall.jar, whose start is measured too.")
    @Nullable
    Path before;

    private final List<String> arguments;

    private Bench(List<String> arguments) {
        this.arguments = arguments;
    }

    public static void main(String[] args) {
        Tool.main(new Bench(List.of(args)), args);
    }

    /** The engine is measured with the flags that its own jar gives it. */
    @Override
    public Integer call() throws IOException, InterruptedException {
        Optional<List<String>> again = switch (subject) {
            case "sound", "acoustics" ->
                JavaFlags.missing().map(flags -> Relaunch.command(Bench.class, flags, arguments));
            case "viewer", "vcall", "blender" -> Restart.command(Bench.class, true, arguments);
            default -> Optional.empty();
        };
        return again.isPresent() ? Relaunch.run(again.get()) : Tool.Job.super.call();
    }

    @Override
    public void run() throws IOException, InterruptedException {
        List<String> all = PARTS.get(subject);
        if (all == null) {
            throw new Tool.UsageException("the benchmarks are " + String.join(", ", new TreeSet<>(PARTS.keySet())));
        }
        if (!all.containsAll(only)) {
            throw new Tool.UsageException("the parts of " + subject + " are " + String.join(", ", all));
        }
        List<String> parts = only.isEmpty() ? all : only;
        switch (subject) {
            case "sound" -> SoundBench.run(parts);
            case "acoustics" -> AcousticsBench.run(parts, rooms, peer);
            case "viewer" -> ViewerBench.run(parts);
            case "models" -> ModelBench.run();
            case "vcall" -> VCallBench.run();
            case "blender" -> BlenderBench.run(parts);
            case "scripting" -> ScriptingBench.run(parts);
            default -> measureProtocol(parts);
        }
    }

    private void measureProtocol(List<String> parts) throws IOException, InterruptedException {
        try (MeasuredHost host = address == null ? MeasuredHost.start() : MeasuredHost.at(address)) {
            for (String name : parts) {
                switch (name) {
                    case "start" -> CommandBench.run(host.address(), before);
                    case "cold" -> FirstTransfer.run(peer);
                    case "mesh" -> MeshBench.speed(host.address(), peer);
                    case "scale" -> MeshBench.scale(host.address());
                    case "loss" -> MeshBench.underLoss(host.address());
                    case "echo" -> DelayBench.echo(host.address());
                    case "login" -> DelayBench.login(host.address());
                    case "crowd" -> CrowdBench.moving(host);
                    case "idle" -> CrowdBench.idle(host);
                    default -> MeshBench.heap();
                }
            }
        }
    }

    @SuppressWarnings("AnnotateFormatMethod")
    static void report(String format, Object... figures) {
        System.out.println(String.format(Locale.ROOT, format, figures));
    }

    static double secondsSince(long startNs) {
        return (System.nanoTime() - startNs) / 1e9;
    }

    static double percentile(Collection<Double> samples, double share) {
        double[] sorted =
                samples.stream().mapToDouble(sample -> sample).sorted().toArray();
        return sorted.length == 0 ? Double.NaN : sorted[(int) Math.ceil(share * sorted.length) - 1];
    }

    /** Starts a tool's jar, which lies where this one was built. */
    static ProcessBuilder tool(String name, String... arguments) throws IOException {
        Path jar = built(name.equals("verse") ? "verse-protocol" : name, name + ".jar");
        return new ProcessBuilder(Stream.concat(
                        Stream.of(
                                Path.of(System.getProperty("java.home"), "bin", "java")
                                        .toString(),
                                "-jar",
                                jar.toString()),
                        Stream.of(arguments))
                .toList());
    }

    static Path built(String module, String name) throws IOException {
        Path file = Path.of(System.getProperty("java.class.path"))
                .toAbsolutePath()
                .resolveSibling("../../" + module + "/target/" + name)
                .normalize();
        if (!Files.exists(file)) {
            throw new IOException("this benchmark needs " + file + "; `./run build` makes it");
        }
        return file;
    }
}
