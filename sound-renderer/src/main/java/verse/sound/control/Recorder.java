package verse.sound.control;

import static java.util.Objects.requireNonNull;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.File;
import java.io.FileWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import verse.AtomicFile;
import verse.FileSupport;
import verse.sound.uvsrp.Message;
import verse.sound.uvsrp.Recording;
import verse.sound.uvsrp.Timed;

/** Writes messages to a recording. Sounds in its folder or below get relative names, so that the folder can move. */
final class Recorder implements Closeable {
    private final Path file;
    private final Path folder;
    private final Writer out;
    private final double startSeconds;

    Recorder(Path file, double startSeconds) throws IOException {
        this.file = file;
        this.startSeconds = startSeconds;
        try {
            AtomicFile.refuseWorld(file);
            // A file's channel would close when Ctrl-C interrupts a write.
            Files.newOutputStream(file).close();
            out = new BufferedWriter(new FileWriter(file.toFile(), StandardCharsets.UTF_8));
            folder = requireNonNull(file.toAbsolutePath().normalize().getParent());
            out.write("# UVSRP recording, format 1: seconds, address, arguments\n");
        } catch (IOException unwritable) {
            throw failure(unwritable);
        }
    }

    Path file() {
        return file;
    }

    void write(Message message, double seconds) throws IOException {
        Message kept = message;
        if (message.address().equals("/source/open") && message.text(1, "URL").startsWith(folder + File.separator)) {
            String relative = folder.relativize(Path.of(message.text(1, "URL")))
                    .toString()
                    .replace(File.separatorChar, '/');
            List<Object> arguments = new ArrayList<>(message.arguments());
            arguments.set(1, relative.contains(":") ? "./" + relative : relative);
            kept = new Message(message.address(), arguments);
        }
        try {
            out.write(Recording.line(new Timed(Math.max(0, seconds - startSeconds), kept)) + "\n");
        } catch (IOException full) {
            throw failure(full);
        }
    }

    void flush() throws IOException {
        try {
            out.flush();
        } catch (IOException full) {
            throw failure(full);
        }
    }

    @Override
    public void close() throws IOException {
        try (out) {
            flush();
        }
    }

    private IOException failure(IOException cause) {
        return new IOException("cannot record to " + file + ": " + FileSupport.reason(cause), cause);
    }
}
