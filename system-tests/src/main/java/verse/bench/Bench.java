package verse.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import verse.Internal;
import verse.cli.Tool;
import verse.net.HostAddress;

/** The entry point of {@code bench.jar}. */
@Internal
@CommandLine.Command(name = "bench", description = "Measures the suite.")
public final class Bench implements Tool.Job {
    private static final List<String> ALL = List.of("mesh", "scale", "loss", "echo", "login", "crowd", "idle", "heap");

    @Parameters(paramLabel = "protocol", description = "What to measure.")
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
            description = "Some of mesh, scale, loss, echo, login, crowd, idle and heap.")
    List<String> only = ALL;

    @Option(
            names = "-peer",
            paramLabel = "PROGRAM",
            description =
                    "A program that does one round of the mesh work with another client and host, and prints `seconds UPLOAD DOWNLOAD`.")
    @Nullable
    Path peer;

    public static void main(String[] args) {
        Tool.main(new Bench(), args);
    }

    @Override
    public void run() throws IOException, InterruptedException {
        if (!subject.equals("protocol") || !ALL.containsAll(only)) {
            throw new Tool.UsageException("the benchmark is `protocol`, and its parts are " + String.join(", ", ALL));
        }
        try (MeasuredHost host = address == null ? MeasuredHost.start() : MeasuredHost.at(address)) {
            for (String name : only) {
                switch (name) {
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
}
