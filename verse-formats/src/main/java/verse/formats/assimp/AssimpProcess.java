package verse.formats.assimp;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.ObjectInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import verse.Internal;
import verse.cli.Relaunch;

/** Has another process read a file. */
@Internal
public final class AssimpProcess {
    /** Assimp can loop for ever on a damaged file. */
    private static final long LEAST_SECONDS = 60;

    private static final long SECONDS_PER_MEGABYTE = 10;

    private AssimpProcess() {}

    public static AssimpScene read(byte[] bytes, String extension) throws IOException {
        Path folder = Files.createTempDirectory("verse-");
        Path in = folder.resolve("in");
        Path out = folder.resolve("out");
        try {
            Files.write(in, bytes);
            run(
                    List.of(in.toString(), extension, out.toString()),
                    LEAST_SECONDS + SECONDS_PER_MEGABYTE * (bytes.length >> 20));
            try (ObjectInputStream result = new ObjectInputStream(new BufferedInputStream(Files.newInputStream(out)))) {
                Object answer = result.readObject();
                if (answer instanceof AssimpScene scene) {
                    return scene;
                }
                throw new IOException(String.valueOf(answer));
            } catch (ClassNotFoundException otherJar) {
                throw new IOException("this program's jar was changed while it ran", otherJar);
            }
        } finally {
            for (Path made : List.of(in, out, folder)) {
                Files.deleteIfExists(made);
            }
        }
    }

    private static void run(List<String> arguments, long seconds) throws IOException {
        List<String> flags =
                List.of("-XX:+SuppressFatalErrorMessage", "-XX:-CreateCoredumpOnCrash", "-XX:MaxRAMPercentage=50");
        Process child = Relaunch.helper(Relaunch.plainCommand(AssimpWorker.class, flags, arguments))
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            if (!child.waitFor(seconds, TimeUnit.SECONDS)) {
                throw new IOException(
                        "Assimp had not read it after " + seconds + " s, so it is probably damaged; export it again");
            }
            if (child.exitValue() != 0) {
                throw new IOException("Assimp crashed on it, so it is probably damaged; export it again");
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        } finally {
            child.destroyForcibly().onExit().join();
        }
    }
}
