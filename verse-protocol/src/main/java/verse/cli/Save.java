package verse.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import verse.client.Avatars;
import verse.client.Session;
import verse.scene.Node;
import verse.vml.Vml;

@CommandLine.Command(name = "save", description = "Write the world to a VML file.")
final class Save implements Tool.Job {
    @Mixin
    ConnectionOptions connection = new ConnectionOptions();

    @Parameters(paramLabel = "FILE", description = "The file to write, or to replace.")
    Path file = Path.of("");

    @Override
    public void run() throws IOException {
        Session session = connection.connect("verse save", options -> options.reconnect(false));
        try (session) {
            Progress.download(session);
        }
        // The session is closed, so the mirror stands still.
        List<Node> nodes = session.read(scene -> scene.nodes().stream()
                .filter(node -> !Avatars.isAvatar(node))
                .sorted(Comparator.comparing(Node::id, Integer::compareUnsigned))
                .toList());
        Progress progress = new Progress("writing " + file);
        try (progress) {
            Vml.write(nodes, file);
        }
        String summary = Terminal.safe("saved " + file + ": " + Contents.total(nodes));
        (Files.isRegularFile(file) ? System.out : System.err).println(summary);
    }
}
