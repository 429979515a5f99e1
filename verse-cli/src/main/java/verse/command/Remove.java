package verse.command;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Parameters;
import verse.cli.Terminal;
import verse.client.Avatars;
import verse.client.Session;
import verse.formats.world.Removal;
import verse.scene.Node;

@CommandLine.Command(
        name = "rm",
        description =
                "Remove a node, with its children and the meshes, materials, bitmaps and clips that nothing else uses.")
final class Remove extends WorldCommand {
    @Parameters(paramLabel = "NODE", description = NodeFinder.HELP)
    String node = "";

    @Override
    void work(Session session) throws IOException {
        change(session, (nodes, edit) -> {
            Node found = nodes.find(node);
            if (Avatars.isAvatar(found)) {
                throw new Refusal(NodeFinder.label(found) + " is a client's avatar, and goes when that client ends");
            }
            Set<Node> doomed = Removal.of(nodes.scene(), found);
            Removal.destroy(nodes.scene(), doomed, edit);
            List<String> others = doomed.stream()
                    .filter(other -> !other.equals(found))
                    .collect(Collectors.groupingBy(Node::type, TreeMap::new, Collectors.counting()))
                    .entrySet()
                    .stream()
                    .map(each -> Terminal.count(each.getValue(), Contents.lowerCase(each.getKey()) + " node"))
                    .toList();
            return "removed " + NodeFinder.label(found)
                    + (others.isEmpty() ? "" : ", with " + String.join(", ", others));
        });
    }
}
