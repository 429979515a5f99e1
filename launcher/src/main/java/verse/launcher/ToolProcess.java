package verse.launcher;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import verse.cli.Relaunch;

/** A running tool, and the last lines that it has written. */
final class ToolProcess {
    private static final int KEPT_LINES = 200;
    private static final long POLL_MS = 20;
    private static final long STOP_WAIT_SECONDS = 15;

    /** A program that the tool has started can keep its output open. */
    private static final long DRAIN_MS = 1000;

    private final Process process;
    private final List<Thread> readers;
    private final Deque<String> lines = new ArrayDeque<>();

    ToolProcess(List<String> command, Consumer<String> results, Consumer<String> messages) throws IOException {
        process = Relaunch.helper(command).start();
        process.getOutputStream().close();
        readers = List.of(read(process.getInputStream(), results), read(process.getErrorStream(), messages));
    }

    private Thread read(InputStream stream, Consumer<String> listener) {
        Thread reader = new Thread(
                () -> {
                    try (BufferedReader in =
                            new BufferedReader(new InputStreamReader(stream, StandardCharsets.UTF_8))) {
                        for (String line = in.readLine(); line != null; line = in.readLine()) {
                            keep(line);
                            listener.accept(line);
                        }
                    } catch (IOException broken) {
                        keep("the rest of its output is lost: " + broken.getMessage());
                    }
                },
                "tool-output");
        reader.setDaemon(true);
        reader.start();
        return reader;
    }

    private synchronized void keep(String line) {
        if (lines.size() == KEPT_LINES) {
            lines.removeFirst();
        }
        lines.add(line);
    }

    synchronized List<String> lines() {
        return List.copyOf(lines);
    }

    /** Waits for a line that starts so, and returns its rest, or nothing if the tool ends first. */
    Optional<String> await(String start) throws InterruptedException {
        while (true) {
            boolean ended = endsWithin(POLL_MS);
            Optional<String> line =
                    lines().stream().filter(each -> each.startsWith(start)).findFirst();
            if (line.isPresent() || ended) {
                return line.map(each -> each.substring(start.length()));
            }
        }
    }

    boolean endsWithin(long milliseconds) throws InterruptedException {
        if (!process.waitFor(milliseconds, TimeUnit.MILLISECONDS)) {
            return false;
        }
        status();
        return true;
    }

    /** Waits for the tool's end, and for the last of its output. */
    int status() throws InterruptedException {
        int status = process.waitFor();
        for (Thread reader : readers) {
            reader.join(DRAIN_MS);
        }
        return status;
    }

    /** Ends tools side by side, and what they have started, which on Windows outlives them for a moment. */
    static void stop(Collection<ToolProcess> tools) {
        List<ProcessHandle> all = new ArrayList<>();
        for (ToolProcess tool : tools) {
            if (tool.process.isAlive()) {
                all.add(tool.process.toHandle());
                tool.process.descendants().forEach(all::add);
                tool.process.toHandle().destroy();
            }
        }
        // Unlike get, join lets the tools finish their files when this thread is interrupted.
        CompletableFuture.allOf(all.stream().map(ProcessHandle::onExit).toArray(CompletableFuture<?>[]::new))
                .completeOnTimeout(null, STOP_WAIT_SECONDS, TimeUnit.SECONDS)
                .join();
        all.forEach(ProcessHandle::destroyForcibly);
    }
}
