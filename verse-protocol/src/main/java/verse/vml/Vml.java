package verse.vml;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.function.Consumer;
import verse.AtomicFile;
import verse.FileSupport;
import verse.Internal;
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

    /** Reads a file as {@link #read(Path, Consumer)} does, and discards the warnings about what is passed over. */
    public static Scene read(Path file) throws IOException {
        return read(file, warning -> {});
    }

    /** Writes nodes, and their references to each other. An older file stays whole until the new one is. */
    public static void write(Collection<? extends Node> nodes, Path file) throws IOException {
        AtomicFile.write(file, out -> write(nodes, out));
    }

    @Internal
    public static void write(Collection<? extends Node> nodes, OutputStream out) throws IOException {
        Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), 1 << 16);
        SceneXml.write(nodes, new XmlOutput(text));
        text.flush();
    }

    /** Reads what {@link #write} put into another file. */
    @Internal
    public static Scene read(InputStream in, String name) throws IOException {
        try {
            return SceneXml.read(new XmlInput(new InputStreamReader(in, StandardCharsets.UTF_8), name, warning -> {}));
        } catch (MalformedVml malformed) {
            throw new IOException(malformed.getMessage(), malformed);
        }
    }
}
