package verse.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import verse.Decimals;
import verse.client.Futures;
import verse.client.Session;
import verse.scene.GeometryNode;

/** Runs the scripts beside this class in {@code scripting.jar}, each part on a new host. */
final class ScriptingBench {
    private static final String TYPICAL = "m.sin(b.Get('curframe') / 10.0) * ob('Cube').LocX + self.LocY";
    private static final List<String> MIX = List.of(
            TYPICAL,
            "max(-9, " + TYPICAL + ")",
            "min(1.0, max(0.0, (frame - 20) / 40.0))",
            "abs(sin(frame / 8.0)) * p.amplitude",
            "b.Get('curframe') % 24 / 24.0",
            "0.5 * 9.81 * (frame / 25.0) ** 2",
            "1 if ob('Cube').LocX > 1.5 else 0",
            "(b.Get('curframe') % 10 < 5) * self.LocY",
            "p.amplitude * cos(2 * pi * frame / p.period) * exp(-frame / 100.0)",
            "n.noise((frame / 10.0, self.LocY, 0)) * 0.3");
    private static final int GROWTH_ELEMENTS = 2000;
    private static final int ROUNDS = 9;
    private static final int WARM_FRAMES = 900;
    private static final int FRAMES = 600;

    private final MeasuredHost host;

    private ScriptingBench(MeasuredHost host) {
        this.host = host;
    }

    static void run(List<String> parts) throws IOException, InterruptedException {
        for (String part : parts) {
            try (MeasuredHost host = MeasuredHost.start()) {
                ScriptingBench bench = new ScriptingBench(host);
                switch (part) {
                    case "driver" -> bench.driver("a mix of ten drivers (target 3x)", MIX);
                    case "max" -> bench.driver("one inside max", MIX.subList(1, 2));
                    case "python" -> bench.driver("one that needs Python", List.of("sum([1, " + TYPICAL + "])"));
                    case "growth" -> bench.growth();
                    case "many" -> bench.many();
                    case "mesh" -> bench.mesh();
                    default -> bench.start();
                }
            }
        }
    }

    private void driver(String title, List<String> expressions) throws IOException, InterruptedException {
        Process peer;
        try {
            peer = new ProcessBuilder("python3", unpack("drivers.py")).start();
        } catch (IOException missing) {
            throw new IOException("this benchmark's peer is python3; install it", missing);
        }
        List<Process> both = List.of(script("drivers.py"), peer);
        List<List<Double>> rates = List.of(new ArrayList<>(), new ArrayList<>());
        for (Process side : both) {
            tell(side, String.join("\t", expressions));
        }
        for (int round = -ROUNDS; round < ROUNDS; round++) {
            double[][] answers = new double[2][];
            for (int side = 0; side < 2; side++) {
                tell(both.get(side), "go");
                answers[side] = Decimals.parseAll(line(both.get(side)));
                if (round >= 0) {
                    rates.get(side).add(answers[side][0] / 1e6);
                }
            }
            for (int at = 0; at < expressions.size(); at++) {
                if (!expressions.get(at).contains("noise")
                        && Math.abs(answers[0][at + 1] - answers[1][at + 1]) > 1e-6) {
                    throw new IOException(expressions.get(at) + " gave " + answers[0][at + 1] + ", and in CPython "
                            + answers[1][at + 1]);
                }
            }
        }
        for (Process side : both) {
            side.outputWriter().close();
            side.waitFor();
        }
        double ours = Bench.percentile(rates.get(0), 0.5);
        double theirs = Bench.percentile(rates.get(1), 0.5);
        Bench.report("%s: %.2f million a second, CPython 3 %.2f million: %.2fx", title, ours, theirs, ours / theirs);
    }

    private void many() throws IOException, InterruptedException {
        Process player = script("many.py", "-frames=2:" + (WARM_FRAMES + FRAMES), "-fps=60");
        List<Double> gaps = new ArrayList<>();
        long lastNs = 0;
        for (int frame = 0; frame < WARM_FRAMES + FRAMES; ) {
            frame = Integer.parseInt(line(player));
            if (frame > WARM_FRAMES) {
                gaps.add(1000 * Bench.secondsSince(lastNs));
            }
            lastNs = System.nanoTime();
        }
        player.waitFor();
        Bench.report(
                "10,000 drivers, sent to a host: %.1f frames a second (target 60), 99%% of frames within %.0f ms; the host has the last after %.2f s",
                1000 / gaps.stream().mapToDouble(gap -> gap).average().orElseThrow(),
                Bench.percentile(gaps, 0.99),
                Bench.secondsSince(lastNs));
    }

    private void mesh() throws IOException, InterruptedException {
        long startNs = System.nanoTime();
        Process script = script("mesh.py");
        double inside = Decimals.parse(line(script));
        script.waitFor();
        double whole = Bench.secondsSince(startNs);
        try (Session session = Session.to(host.address()).connect()) {
            Futures.get(session.settled());
            Bench.report(
                    "%d faces from script to host: %.2f s (target 3 s); %.2f s with the program's start and end",
                    session.read(scene -> scene.named("Grid", GeometryNode.class)
                            .orElseThrow()
                            .polygons()
                            .count()),
                    inside,
                    whole);
        }
    }

    private void growth() throws IOException {
        Process script = script("growth.py");
        tell(script, String.valueOf(GROWTH_ELEMENTS));
        for (String line : script.inputReader().lines().toList()) {
            String[] fields = line.split("\t", -1);
            double small = Decimals.parse(fields[1]);
            double large = Decimals.parse(fields[2]);
            Bench.report("%-30s %7.3f s; ten times the size %7.3f s: %4.1fx", fields[0], small, large, large / small);
        }
        if (script.onExit().join().exitValue() != 0) {
            throw new IOException("the script failed");
        }
    }

    private void start() throws IOException, InterruptedException {
        List<Double> seconds = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            long startNs = System.nanoTime();
            if (script("start.py").waitFor() != 0) {
                throw new IOException("the script failed");
            }
            seconds.add(Bench.secondsSince(startNs));
        }
        Bench.report(
                "a one-line script: median %.2f s, worst %.2f s (target 1.2 s)",
                Bench.percentile(seconds, 0.5), Bench.percentile(seconds, 1));
    }

    private Process script(String name, String... options) throws IOException {
        return Bench.tool(
                        "scripting",
                        Stream.concat(Stream.of("-ip=" + host.address(), unpack(name)), Stream.of(options))
                                .toArray(String[]::new))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }

    static String unpack(String name) throws IOException {
        Path file = Files.createTempFile("bench", name);
        file.toFile().deleteOnExit();
        try (InputStream in = requireNonNull(ScriptingBench.class.getResourceAsStream(name))) {
            return Files.write(file, in.readAllBytes()).toString();
        }
    }

    static void tell(Process process, String line) throws IOException {
        process.outputWriter().append(line).append('\n').flush();
    }

    static String line(Process process) throws IOException {
        return Optional.ofNullable(process.inputReader().readLine())
                .orElseThrow(() -> new IOException("a script ended early"));
    }
}
