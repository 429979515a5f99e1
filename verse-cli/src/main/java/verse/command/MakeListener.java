package verse.command;

import java.io.IOException;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Parameters;
import verse.cli.Terminal;
import verse.cli.Tool;
import verse.client.Session;
import verse.formats.world.Transducers;
import verse.scene.ObjectNode;

@CommandLine.Command(
        name = "listener",
        description = "Make an object a listener. The sound renderer hears from the first one.")
final class MakeListener extends WorldCommand {
    @Parameters(paramLabel = "NODE", description = NodeFinder.HELP)
    String node = "";

    @Override
    void work(Session session) throws IOException {
        change(session, (nodes, edit) -> {
            ObjectNode object = nodes.object(node);
            List<String> others = Transducers.listen(nodes.scene(), object, edit);
            if (!others.isEmpty()) {
                Tool.warn("the world has other listeners, " + Terminal.some(others)
                        + "; the sound renderer's -listener=NAME chooses one");
            }
            return NodeFinder.label(object) + " listens";
        });
    }
}
