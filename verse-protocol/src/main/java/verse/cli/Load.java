package verse.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import verse.client.Interest;
import verse.client.Session;
import verse.scene.Scene;
import verse.vml.Vml;

@CommandLine.Command(name = "load", description = "Add a VML scene to the world.")
final class Load implements Tool.Job {
    private static final int MAX_WARNINGS = 20;

    @Mixin
    ConnectionOptions connection = new ConnectionOptions();

    @Parameters(paramLabel = "FILE", description = "The scene to load.")
    Path file = Path.of("");

    private int warnings;

    @Override
    public void run() throws IOException {
        Scene scene;
        try (Session session = connection.connect(
                        "verse load",
                        options -> options.interest(Interest.OUTLINE).reconnect(false));
                Progress progress = new Progress("reading " + file)) {
            scene = Vml.read(file, this::warn);
            AtomicInteger percent = new AtomicInteger();
            progress.show(() -> "sending: " + percent + "%");
            session.upload(scene, share -> percent.set((int) (share * 100)));
        }
        System.out.println(Terminal.safe("loaded " + file + ": " + Contents.total(scene.nodes())));
    }

    private void warn(String warning) {
        if (++warnings <= MAX_WARNINGS) {
            Tool.say("warning: " + warning);
        } else if (warnings == MAX_WARNINGS + 1) {
            Tool.say("warning: further warnings are not shown");
        }
    }
}
