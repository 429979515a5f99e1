package verse.system;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** An Xvfb of the test's own, whose pixels can be read and whose mouse can be moved. */
final class VirtualScreen implements AutoCloseable {
    private final Path folder;
    private final Program server;
    private final Map<String, String> environment;

    VirtualScreen(Path folder) throws Exception {
        assumeLinux();
        this.folder = folder;
        server = new Program(
                folder,
                Map.of(),
                List.of(
                        "Xvfb",
                        "-displayfd",
                        "1",
                        "-noreset",
                        "-nolisten",
                        "tcp",
                        "-screen",
                        "0",
                        "1024x768x24",
                        "-fbdir",
                        folder.toString()));
        environment = Map.of("DISPLAY", ":" + server.await("^(\\d+)\\n"));
    }

    static void assumeLinux() {
        assumeTrue(System.getProperty("os.name").equals("Linux"), "windows are tested under Xvfb, on Linux");
    }

    Map<String, String> environment() {
        return environment;
    }

    String xdotool(String arguments) throws Exception {
        Program run = new Program(folder, environment, List.of(("xdotool " + arguments).split(" ")));
        // A search fails when some window closes while it walks the tree.
        boolean disturbed =
                run.status() != 0 && arguments.startsWith("search") && run.err().matches("(?s).*X_(QueryTree|Get).*");
        return disturbed ? xdotool(arguments) : run.result();
    }

    /** Reads the frame buffer, which Xvfb keeps as an XWD file: a header, a palette, and little-endian pixels. */
    BufferedImage capture() throws IOException {
        ByteBuffer xwd = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("Xvfb_screen0")));
        BufferedImage image = new BufferedImage(xwd.getInt(16), xwd.getInt(20), BufferedImage.TYPE_INT_RGB);
        int[] pixels = new int[image.getWidth() * image.getHeight()];
        xwd.position(xwd.getInt(0) + 12 * xwd.getInt(76))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asIntBuffer()
                .get(pixels);
        image.setRGB(0, 0, image.getWidth(), image.getHeight(), pixels, 0, image.getWidth());
        return image;
    }

    @Override
    public void close() {
        server.close();
    }

    /** Waits for a window, moves it to the corner, and gives it the keys. */
    void focus(String title) throws Exception {
        xdotool("search --sync --onlyvisible --name " + title + " windowmove 0 0 windowfocus --sync sleep 0.5");
    }

    /** Types a line, and Enter. */
    void enter(String line) throws Exception {
        new Program(folder, environment, List.of("xdotool", "type", "--", line)).result();
        xdotool("key Return");
    }
}
