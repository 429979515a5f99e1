package verse.client;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import verse.scene.Node;
import verse.scene.Scene;
import verse.wire.Codec;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.NodeCommand.NodeDestroy;

/** Copies a scene into the world, where the host gives everything new ids. It runs on the caller's thread. On our host the copy counts only once it is whole. */
final class Upload {
    private final LoginSession talk;
    private final Scene scene;
    private final DoubleConsumer progress;
    private final Map<Integer, CompletableFuture<Integer>> created = new LinkedHashMap<>();
    private final Map<Integer, Integer> nodeIds = new LinkedHashMap<>();
    private volatile boolean abandoned;
    private long totalUnits;
    private long sentUnits;

    Upload(LoginSession talk, Scene scene, Map<Integer, Integer> standing, DoubleConsumer progress) {
        nodeIds.putAll(standing);
        this.talk = talk;
        this.scene = scene;
        this.progress = progress;
    }

    Map<Integer, Integer> run() throws IOException {
        return run(talk.newUpload(), true);
    }

    /** Unless {@code finish} is set, the caller has more to add to this upload. */
    Map<Integer, Integer> run(long upload, boolean finish) throws IOException {
        totalUnits = Math.max(
                1,
                scene.nodes().stream()
                        .flatMap(Scene::describeStored)
                        .peek(Codec::check)
                        .mapToLong(Upload::units)
                        .sum());
        HostServices host = new HostServices(talk);

        try {
            List<Node> fresh = scene.nodes().stream()
                    .filter(node -> !nodeIds.containsKey(node.id()))
                    .toList();
            fresh.forEach(node -> created.put(node.id(), talk.createNode(node.type(), node.name(), upload)));
            for (Map.Entry<Integer, CompletableFuture<Integer>> each : created.entrySet()) {
                nodeIds.put(each.getKey(), Futures.get(each.getValue()));
            }
            CompletableFuture<Void> sent = new CompletableFuture<>();
            CompletableFuture<Void> taken = talk.checked(() -> sent);
            List<NodeCopy> copies = new ArrayList<>();
            fresh.forEach(node -> copies.add(new NodeCopy(talk, node, this::worldId)));
            // Objects go last, so that viewers see them with their meshes and materials.
            copies.sort(Comparator.comparing(NodeCopy::isObject));
            for (NodeCopy copy : copies) {
                copy.commands().forEach(this::sendLazily);
            }
            sent.complete(null);
            Futures.get(taken);
            if (!host.areOffered() && !nodeIds.isEmpty()) {
                Futures.get(talk.flush());
                // A host that has filled up on the way acknowledges commands, and drops them.
                Futures.get(talk.confirmChanges(nodeIds.values().iterator().next()));
            }
            if (finish) {
                Futures.get(host.finishUpload(upload));
            }
            progress.accept(1);
            return Collections.unmodifiableMap(nodeIds);
        } catch (IOException | RuntimeException failed) {
            destroyCreated();
            throw failed;
        }
    }

    private int worldId(int sceneId) {
        return nodeIds.getOrDefault(sceneId, Command.NONE);
    }

    private void sendLazily(Stream<Command> commands) {
        Spliterator<Command> source = commands.spliterator();
        @Nullable Command[] next = new Command[1];
        talk.sendLazily(() -> {
            if (abandoned || !source.tryAdvance(command -> next[0] = command)) {
                return null;
            }
            sentUnits += units(requireNonNull(next[0]));
            progress.accept(Math.min(1, (double) sentUnits / totalUnits));
            return next[0];
        });
    }

    private void destroyCreated() {
        abandoned = true;
        for (CompletableFuture<Integer> node : created.values()) {
            int id = node.exceptionally(lost -> Command.NONE).join();
            if (id != Command.NONE) {
                talk.send(List.of(new NodeDestroy(id)));
            }
        }
        talk.flush().exceptionally(lost -> null).join();
    }

    private static long units(Command command) {
        return command instanceof Elements elements ? elements.count() : 1;
    }
}
