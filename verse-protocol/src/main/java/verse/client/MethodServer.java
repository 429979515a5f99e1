package verse.client;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import verse.net.NetworkThread;
import verse.scene.MethodGroup;
import verse.scene.Scene;
import verse.wire.Codec;
import verse.wire.Command;
import verse.wire.ObjectCommand.Method;
import verse.wire.ObjectCommand.MethodCall;
import verse.wire.ObjectCommand.MethodGroupCreate;
import verse.wire.Parameter;

/** Declares methods on each login's avatar, and runs their handlers on a thread where they may wait. */
final class MethodServer implements SessionListener {
    private static final int MAX_WAITING_CALLS = 65_536;

    /** The original host cuts a method's name to this. */
    private static final int SHORT_NAME_CHARS = 15;

    private record Served(String group, String name, List<Parameter> parameters, Consumer<List<Object>> handler) {}

    private final Session session;
    private final Map<List<String>, Served> served = new ConcurrentHashMap<>();
    private final ThreadPoolExecutor handlers = new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(MAX_WAITING_CALLS),
            MethodServer::newThread,
            (call, executor) -> dropped());

    MethodServer(Session session) {
        this.session = session;
    }

    void serve(String group, String name, List<Parameter> parameters, Consumer<List<Object>> handler)
            throws IOException {
        Codec.check(new MethodGroupCreate(0, 0, group));
        Codec.check(new Method(0, 0, 0, name, parameters));
        Served method = new Served(group, name, List.copyOf(parameters), handler);
        if (served.putIfAbsent(key(group, name), method) != null) {
            throw new IllegalArgumentException("this session already serves " + group + "." + name
                    + ", or a name with the same first " + SHORT_NAME_CHARS + " characters");
        }
        try {
            Futures.get(declare(method));
        } catch (IOException | RuntimeException failed) {
            served.remove(key(group, name));
            throw failed;
        }
    }

    /** A handler that is running may finish. */
    void close() {
        handlers.shutdown();
        handlers.getQueue().clear();
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // Nobody waits; a failure is reported.
    public void connected() {
        for (Served method : served.values()) {
            declare(method).whenComplete((declared, failure) -> {
                if (failure != null && session.isConnected()) {
                    NetworkThread.report(new IllegalStateException(
                            method.group() + "." + method.name() + " is not served until the next login", failure));
                }
            });
        }
    }

    @Override
    public void changed(Command command) {
        if (command instanceof MethodCall call && call.node() == session.avatar()) {
            session.read(scene -> work(scene, call)).ifPresent(handlers::execute);
        }
    }

    private CompletableFuture<Method> declare(Served method) {
        return session.create(new MethodGroupCreate(session.avatar(), Command.ANY, method.group()))
                .thenCompose(group -> session.create(
                        new Method(group.node(), group.id(), Command.ANY, method.name(), method.parameters())));
    }

    /** It goes by names, since a call may arrive before {@link #serve} has learnt the ids. */
    private Optional<Runnable> work(Scene scene, MethodCall call) {
        return scene.node(call.node())
                .flatMap(node -> node.part(call.kind(), call.part()))
                .map(MethodGroup.class::cast)
                .flatMap(group ->
                        group.method(call.method()).map(method -> served.get(key(group.name(), method.name()))))
                .map(method -> {
                    // Any client can redeclare a method, and the handler counts on its own types.
                    List<Object> arguments = new Method(0, 0, 0, method.name(), method.parameters()).arguments(call);
                    return () -> method.handler().accept(arguments);
                });
    }

    private void dropped() {
        if (!handlers.isShutdown()) {
            throw new IllegalStateException("a call is dropped, because " + MAX_WAITING_CALLS + " are waiting");
        }
    }

    private static List<String> key(String group, String name) {
        return List.of(group, name.substring(0, Math.min(name.length(), SHORT_NAME_CHARS)));
    }

    private static Thread newThread(Runnable work) {
        Thread thread = new Thread(work, "verse-calls");
        thread.setDaemon(true);
        return thread;
    }
}
