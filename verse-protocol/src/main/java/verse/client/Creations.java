package verse.client;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import verse.scene.Node;
import verse.scene.Outcome;
import verse.wire.Command;
import verse.wire.ControlMessage;
import verse.wire.Creation;
import verse.wire.Fragment;
import verse.wire.MaterialCommand.FragmentSet;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeCommand.NodeName;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Method;
import verse.wire.Parameter;
import verse.wire.PartCommand.PartContent;

/**
 * Matches requests for new things with the host's announcements. Verse has no reply: a thing is known by its values,
 * and a refusal by the session settling without it.
 */
final class Creations {
    private static final int ORIGINAL_METHOD_NAME_CHARS = 15;

    private record Request(long serial, Consumer<Command> granted, Runnable unanswered) {}

    private final Mirror mirror;
    private final Backlog backlog;
    private final Settling settling;
    private final Map<Object, Deque<Request>> requests = new HashMap<>();
    private long nextSerial;
    private boolean watching;

    Creations(Mirror mirror, Backlog backlog, Settling settling) {
        this.mirror = mirror;
        this.backlog = backlog;
        this.settling = settling;
    }

    void createNode(NodeType type, String name, CompletableFuture<Integer> future) {
        Consumer<Command> created = node -> {
            Runnable done = () -> future.complete(node.node());
            if (name.isEmpty()) {
                done.run();
            } else {
                request(new NodeName(node.node(), name), named -> done.run(), done);
            }
        };
        request(
                new NodeCreate(Command.ANY, type, true),
                created,
                () -> refuse(future, "the host made no new node; the user may be read-only, or the host full"));
    }

    /** With our host a request has an answer, so only the node's arrival in the mirror is waited for. */
    @SuppressWarnings("FutureReturnValueIgnored") // Both outcomes reach the caller's future.
    void expectNode(Consumer<CompletableFuture<ControlMessage>> asking, CompletableFuture<Integer> future) {
        CompletableFuture<ControlMessage> answer = new CompletableFuture<>();
        answer.thenAccept(made -> {
                    int id = made.integer(0);
                    if (mirror.scene()
                            .node(id)
                            .filter(node -> !node.name().isEmpty())
                            .isPresent()) {
                        future.complete(id);
                    } else {
                        expect(new NodeName(id, made.text(1)), named -> future.complete(id), () -> future.complete(id));
                    }
                })
                .exceptionally(failure -> {
                    refuse(
                            future,
                            "the host made no new node, because "
                                    + requireNonNull(failure.getCause()).getMessage());
                    return null;
                });
        asking.accept(answer);
    }

    @SuppressWarnings("unchecked") // An answer with the same identity is of the same record.
    <T extends Creation<T>> void create(T thing, CompletableFuture<T> future) {
        if (thing instanceof PartContent content) {
            mirror.follow(content.node(), content.kind(), content.part());
        }
        request(thing, answer -> future.complete((T) answer), () -> {
            Optional<Node> node = mirror.scene().node(thing.node());
            Creation<?> namesake = node.flatMap(found -> found.namesake(thing)).orElse(null);
            if (namesake != null && namesake.withId(Command.ANY).equals(thing)) {
                future.complete((T) namesake);
            } else if (namesake != null) {
                refuse(future, "the name is taken by " + namesake);
            } else {
                refuse(future, node.isEmpty() ? "there is no node " + thing.node() : "the host refused " + thing);
            }
        });
    }

    /** Sets a node's name to what it is. Only a host that takes changes answers that. */
    void confirmChanges(int node, CompletableFuture<Void> future) {
        String name = mirror.scene().node(node).map(Node::name).orElse("");
        request(
                new NodeName(node, name),
                echo -> future.complete(null),
                () -> refuse(future, "the host did not take all of the scene; its memory may be full"));
    }

    void arrived(Command command, Outcome outcome) {
        boolean isAnswer = command instanceof NodeName
                || (outcome == Outcome.ADDED && (command instanceof Creation<?> || command instanceof NodeCreate));
        if (!isAnswer || requests.isEmpty()) {
            return;
        }
        Object identity = identity(command);
        Deque<Request> alike = requests.get(identity);
        if (alike != null) {
            Request first = alike.remove();
            if (alike.isEmpty()) {
                requests.remove(identity);
            }
            first.granted().accept(command);
        }
    }

    private void request(Command command, Consumer<Command> granted, Runnable unanswered) {
        backlog.add(command);
        expect(command, granted, unanswered);
    }

    private void expect(Command command, Consumer<Command> granted, Runnable unanswered) {
        requests.computeIfAbsent(identity(command), unused -> new ArrayDeque<>())
                .add(new Request(nextSerial++, granted, unanswered));
        watchForRefusals();
    }

    private void watchForRefusals() {
        if (watching || requests.isEmpty()) {
            return;
        }
        watching = true;
        long sentBefore = nextSerial;
        settling.whenSettled(() -> {
            List<Request> refused = new ArrayList<>();
            for (Deque<Request> alike : requests.values()) {
                while (!alike.isEmpty() && alike.element().serial() < sentBefore) {
                    refused.add(alike.remove());
                }
            }
            requests.values().removeIf(Deque::isEmpty);
            watching = false;
            refused.forEach(request -> request.unanswered().run());
            watchForRefusals();
        });
    }

    private static void refuse(CompletableFuture<?> future, String reason) {
        future.completeExceptionally(new IOException(reason));
    }

    /** What a request and its answer share. The original host shortens the names of methods and tidies ramps. */
    private static Object identity(Command command) {
        if (command instanceof NodeCreate create) {
            return List.of(create.type(), create.mine());
        }
        if (command instanceof Method method) {
            String name = method.name().substring(0, Math.min(method.name().length(), ORIGINAL_METHOD_NAME_CHARS));
            return List.of(
                    method.node(),
                    method.part(),
                    name,
                    method.parameters().stream().map(Parameter::type).toList());
        }
        if (command instanceof FragmentSet set && set.fragment() instanceof Fragment.Ramp ramp) {
            return List.of(set.node(), ramp.type(), ramp.channel(), ramp.mapping());
        }
        return command instanceof Creation<?> creation ? creation.withId(Command.ANY) : command;
    }
}
