package verse.sound.control;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import verse.Internal;
import verse.sound.uvsrp.RecordingReader;

/** Gives a recording's messages to a controller as their times come. */
@Internal
public final class Replay implements AutoCloseable {
    private final RecordingReader reader;
    private final Path folder;
    private final Consumer<String> problems;
    private double lastSeconds;

    public Replay(Path file, Consumer<String> problems) throws IOException {
        reader = new RecordingReader(file, problems);
        folder = requireNonNull(file.toAbsolutePath().normalize().getParent());
        this.problems = problems;
    }

    public Path file() {
        return reader.file();
    }

    /** Plays what is due before {@code untilSeconds}, if the recording began at {@code startSeconds}. */
    public void play(Controller controller, double startSeconds, double untilSeconds) {
        double until = untilSeconds - startSeconds;
        for (Optional<RecordingReader.Entry> next = reader.nextBefore(until);
                next.isPresent();
                next = reader.nextBefore(until)) {
            RecordingReader.Entry entry = next.get();
            lastSeconds = entry.timed().seconds();
            controller
                    .accept(entry.timed().message(), startSeconds + lastSeconds, folder)
                    .ifPresent(problem -> problems.accept(file() + ", line " + entry.line() + ": " + problem));
        }
    }

    public boolean isOver() {
        return reader.isAtEnd();
    }

    /** The time of the last message so far, within the recording. */
    public double lastSeconds() {
        return lastSeconds;
    }

    @Override
    public void close() {
        reader.close();
    }
}
