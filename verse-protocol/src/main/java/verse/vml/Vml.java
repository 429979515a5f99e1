package verse.vml;

import static java.util.Objects.requireNonNull;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.Random;
import java.util.function.Consumer;
import verse.FileSupport;
import verse.scene.Node;
import verse.scene.Scene;

/** Reads and writes scene files. */
public final class Vml {
    private Vml() {}

    /**
     * Reads a whole file. It opens no other file or address.
     *
     * @param warnings takes a line, with file and line number, for each thing that is passed over
     * @throws IOException with the file and line of a malformed value
     */
    public static Scene read(Path file, Consumer<String> warnings) throws IOException {
        try (Reader text = TextFiles.open(file, warnings)) {
            return SceneXml.read(new XmlInput(text, file.toString(), warnings));
        } catch (MalformedVml malformed) {
            throw new IOException(malformed.getMessage(), malformed);
        } catch (FileSystemException refused) {
            throw new IOException("cannot read " + file + ": " + FileSupport.reason(refused), refused);
        }
    }

    public static Scene read(Path file) throws IOException {
        return read(file, warning -> {});
    }

    /** Writes nodes, and their references to each other. An older file stays whole until the new one is. */
    public static void write(Collection<? extends Node> nodes, Path file) throws IOException {
        try {
            if (Files.isDirectory(file)) {
                throw new IOException("it is a folder");
            }
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                try (Writer device = Files.newBufferedWriter(file)) {
                    SceneXml.write(nodes, new XmlOutput(device));
                }
            } else {
                replace(nodes, Files.exists(file) ? file.toRealPath() : file);
            }
        } catch (UncheckedIOException failed) {
            throw new IOException(
                    "cannot write " + file + ": " + FileSupport.reason(requireNonNull(failed.getCause())), failed);
        } catch (IOException failed) {
            throw new IOException("cannot write " + file + ": " + FileSupport.reason(failed), failed);
        }
    }

    private static void replace(Collection<? extends Node> nodes, Path file) throws IOException {
        Path draft = file.resolveSibling(".verse-" + Long.toHexString(new Random().nextLong()) + ".tmp");
        try {
            try (FileChannel channel =
                    FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                FileSupport.keepPermissions(file, draft);
                Writer text = new BufferedWriter(Channels.newWriter(channel, StandardCharsets.UTF_8), 1 << 16);
                SceneXml.write(nodes, new XmlOutput(text));
                text.flush();
                channel.force(false);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
