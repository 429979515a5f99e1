package verse.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import verse.client.Session;
import verse.net.HostAddress;
import verse.scene.Draft;
import verse.wire.Command;
import verse.wire.NodeCommand.NodeDestroy;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Method;
import verse.wire.ObjectCommand.MethodGroupCreate;

/** The whole process of a brief command, in turns with the same command of other jars. */
final class CommandBench {
    private static final int ROUNDS = 11;

    private CommandBench() {}

    static void run(HostAddress host, @Nullable Path before) throws IOException, InterruptedException {
        Draft draft = new Draft();
        int node = draft.node(NodeType.OBJECT, "bench_bell");
        int group = draft.create(new MethodGroupCreate(node, Command.ANY, "tools"));
        draft.create(new Method(node, group, Command.ANY, "ring", List.of()));
        try (Session session = MeshBench.connect(host)) {
            Map<Integer, Integer> made = session.upload(draft.scene());
            try {
                compare(before, "verse", "ls", "-ip=" + host);
                compare(before, "vcall", "-call", "bench_bell.tools.ring", "-ip=" + host);
            } finally {
                made.values().forEach(id -> session.send(new NodeDestroy(id)));
            }
        }
    }

    private static void compare(@Nullable Path before, String tool, String... arguments)
            throws IOException, InterruptedException {
        List<Double> ours = new ArrayList<>();
        List<Double> theirs = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            ProcessBuilder command = Bench.tool(tool, arguments);
            ours.add(seconds(command));
            if (before != null) {
                List<String> words = new ArrayList<>(command.command());
                words.set(
                        words.indexOf("-jar") + 1, before.resolve(tool + ".jar").toString());
                theirs.add(seconds(new ProcessBuilder(words)));
            }
        }
        double own = Bench.percentile(ours, 0.5);
        if (before == null) {
            Bench.report("%s %s: %.2f s", tool, arguments[0], own);
        } else {
            double other = Bench.percentile(theirs, 0.5);
            Bench.report("%s %s: %.2f s, before %.2f s: %.2fx the time", tool, arguments[0], own, other, own / other);
        }
    }

    private static double seconds(ProcessBuilder command) throws IOException, InterruptedException {
        long startNs = System.nanoTime();
        Process process = command.redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        if (process.waitFor() != 0) {
            throw new IOException(String.join(" ", command.command()) + " failed");
        }
        return Bench.secondsSince(startNs);
    }
}
