package verse.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** What a whole process takes. The memory is its peak resident size, which only Linux tells. */
record Cost(double seconds, double megabytes) {
    static Cost of(ProcessBuilder command) throws IOException, InterruptedException {
        long startNs = System.nanoTime();
        Process process = command.redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        double megabytes = Double.NaN;
        while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
            try {
                megabytes = Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
                        .filter(line -> line.startsWith("VmHWM"))
                        .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) / 1024)
                        .findFirst()
                        .orElse(megabytes);
            } catch (IOException ended) {
                // The last reading stands.
            }
        }
        if (process.exitValue() != 0) {
            throw new IOException(String.join(" ", command.command()) + " failed");
        }
        return new Cost(Bench.secondsSince(startNs), megabytes);
    }
}
