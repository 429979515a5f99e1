package verse.command;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import verse.cli.ConnectionOptions;
import verse.cli.Progress;
import verse.cli.Terminal;
import verse.cli.Tool;
import verse.client.Avatars;
import verse.client.Futures;
import verse.client.Interest;
import verse.client.Session;
import verse.scene.GeometryLayer;
import verse.scene.Node;
import verse.wire.Elements;
import verse.wire.Precision;

@CommandLine.Command(name = "ls", description = "List the world's nodes.")
final class ListNodes implements Tool.Job {
    private static final int MAX_NAME_COLUMN = 40;

    @Mixin
    ConnectionOptions connection = new ConnectionOptions();

    @Option(names = "-json", description = "Write a JSON array, with one object for each node.")
    boolean json;

    @Override
    public void run() throws IOException {
        Interest meshSizes = (node, part) -> part instanceof GeometryLayer && part.id() <= Elements.POLYGON_LAYER;
        Session session = connection.connect(
                "verse ls",
                options ->
                        options.interest(meshSizes).precision(Precision.REAL32).reconnect(false));
        Set<Integer> known;
        try (session) {
            Progress.download(session);
            known = Futures.get(session.host().transientNodes()).avatars();
        }
        Predicate<Node> isAvatar = node -> Avatars.isAvatar(node) || known.contains(node.id());
        List<Node> nodes = session.read(scene -> scene.nodes().stream()
                .filter(node -> node.id() != session.avatar())
                .sorted(Comparator.comparing(Node::id, Integer::compareUnsigned))
                .toList());
        if (json) {
            System.out.println(nodes.stream()
                    .map(node -> json(node, isAvatar.test(node)))
                    .collect(Collectors.joining(",", "[", "\n]")));
        } else if (nodes.isEmpty()) {
            Tool.say("the world is empty");
        } else {
            printTable(nodes, isAvatar);
        }
    }

    private static void printTable(List<Node> nodes, Predicate<Node> isAvatar) {
        int longest = nodes.stream()
                .mapToInt(node -> Terminal.safe(node.name()).length())
                .max()
                .orElse(0);
        String row = "%5s  %-8s  %-" + Math.max(4, Math.min(MAX_NAME_COLUMN, longest)) + "s  %s";
        System.out.println(String.format(Locale.ROOT, row, "ID", "TYPE", "NAME", "CONTENT"));
        for (Node node : nodes) {
            String figures = Contents.figures(node).entrySet().stream()
                    .filter(figure -> figure.getValue() != 0)
                    .map(figure -> figure.getKey() + "=" + figure.getValue())
                    .collect(Collectors.joining(" "));
            String type = isAvatar.test(node) ? "avatar" : Contents.lowerCase(node.type());
            String id = Integer.toUnsignedString(node.id());
            System.out.println(String.format(Locale.ROOT, row, id, type, Terminal.safe(node.name()), figures)
                    .stripTrailing());
        }
    }

    private static String json(Node node, boolean isAvatar) {
        StringJoiner fields = new StringJoiner(", ", "\n  {", "}");
        fields.add("\"id\": " + Integer.toUnsignedString(node.id()));
        fields.add("\"type\": " + Terminal.json(Contents.lowerCase(node.type())));
        fields.add("\"name\": " + Terminal.json(node.name()));
        fields.add("\"avatar\": " + isAvatar);
        Contents.figures(node).forEach((name, figure) -> fields.add(Terminal.json(name) + ": " + figure));
        return fields.toString();
    }
}
