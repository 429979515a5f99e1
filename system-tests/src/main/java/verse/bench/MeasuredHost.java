package verse.bench;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import verse.command.VerseTool;
import verse.net.HostAddress;

/** The host under measurement. Its CPU time is known only if it was started here. */
record MeasuredHost(HostAddress address, @Nullable Process process) implements AutoCloseable {
    static MeasuredHost at(HostAddress address) {
        return new MeasuredHost(address, null);
    }

    static MeasuredHost start() throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java,
                        "-cp",
                        System.getProperty("java.class.path"),
                        VerseTool.class.getName(),
                        "serve",
                        "-port=0")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String line = process.inputReader().readLine();
        if (line == null) {
            throw new IOException("the host did not start; `./run verse serve -port=0` shows why");
        }
        return new MeasuredHost(HostAddress.parse(line.substring(line.lastIndexOf(' ') + 1)), process);
    }

    double cpuSeconds() {
        return process == null ? Double.NaN : cpuSeconds(process.toHandle());
    }

    static double cpuSeconds(ProcessHandle handle) {
        return handle.info()
                .totalCpuDuration()
                .map(time -> time.toNanos() / 1e9)
                .orElse(Double.NaN);
    }

    @Override
    public void close() {
        if (process != null) {
            process.destroy();
        }
    }
}
