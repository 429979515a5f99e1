package verse.script.sync;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.Worker;
import verse.cli.HostLink;
import verse.client.Futures;
import verse.client.Session;
import verse.scene.MethodGroup;
import verse.scene.ObjectNode;
import verse.wire.Command;
import verse.wire.ObjectCommand.Method;
import verse.wire.ObjectCommand.MethodCall;
import verse.wire.ObjectCommand.MethodDestroy;
import verse.wire.ObjectCommand.MethodGroupCreate;
import verse.wire.Parameter;
import verse.wire.PartKind;

/** Offers operators as methods of this program's avatar, also after each new login. Any thread may use it. */
@Internal
public final class Methods implements AutoCloseable {
    /** Takes a call, on the session's thread. */
    @FunctionalInterface
    public interface Callee {
        void call(String group, String name, List<Object> arguments);
    }

    private final HostLink link;
    private final Consumer<String> problems;
    private final Callee callee;
    private final Map<List<String>, List<Parameter>> wanted = new ConcurrentHashMap<>();
    private final Worker worker = new Worker("methods");
    private final AtomicBoolean stale = new AtomicBoolean();
    private @Nullable Session followed;

    public Methods(HostLink link, Callee callee, Consumer<String> problems) {
        this.link = link;
        this.callee = callee;
        this.problems = problems;
        link.observe(this::schedule);
    }

    /** With no parameters given, the method is withdrawn. */
    public void offer(String group, String name, @Nullable List<Parameter> parameters) {
        wanted.compute(List.of(group, name), (any, old) -> parameters);
        schedule();
    }

    public int count() {
        return wanted.size();
    }

    @Override
    public void close() {
        stale.set(true);
        worker.close();
    }

    private void schedule() {
        if (!stale.getAndSet(true)) {
            worker.submit(() -> {
                stale.set(false);
                link.session().filter(Session::isConnected).ifPresent(this::publish);
            });
        }
    }

    private void publish(Session session) {
        if (!session.equals(followed)) {
            followed = session;
            session.addListener(command -> hear(command, session));
        }
        Map<List<String>, List<Parameter>> missing = new HashMap<>(wanted);
        int avatar = session.avatar();
        List<Command> surplus = new ArrayList<>();
        session.read(scene -> scene.node(avatar, ObjectNode.class).map(node -> {
            for (MethodGroup group : node.methodGroups()) {
                group.methods().stream()
                        .filter(method -> !missing.remove(List.of(group.name(), method.name()), method.parameters()))
                        .forEach(method -> surplus.add(new MethodDestroy(avatar, group.id(), method.id())));
            }
            return node;
        }));
        session.send(surplus.toArray(Command[]::new));
        missing.forEach((path, parameters) -> {
            try {
                Futures.get(session.settled());
                int group = Futures.get(session.create(new MethodGroupCreate(avatar, Command.ANY, path.get(0))))
                        .id();
                Futures.get(session.create(new Method(avatar, group, Command.ANY, path.get(1), parameters)));
            } catch (IOException | IllegalArgumentException refused) {
                if (session.isConnected() && !Thread.currentThread().isInterrupted()) {
                    problems.accept(
                            "the operator " + String.join(".", path) + " is no Verse method: " + refused.getMessage());
                }
            }
        });
    }

    private void hear(Command command, Session session) {
        if (command instanceof MethodCall call && call.node() == session.avatar()) {
            session.read(scene ->
                            scene.node(call.node()).flatMap(node -> node.part(PartKind.METHOD_GROUP, call.part())))
                    .map(MethodGroup.class::cast)
                    .ifPresent(group -> group.method(call.method()).ifPresent(method -> {
                        try {
                            callee.call(group.name(), method.name(), method.arguments(call));
                        } catch (IllegalArgumentException wrong) {
                            problems.accept("a call of " + method.name() + " was dropped: " + wrong.getMessage());
                        }
                    }));
        }
    }
}
