package verse.system;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import verse.client.Session;
import verse.host.Host;
import verse.scene.Node;
import verse.scene.ObjectNode;
import verse.scene.Scene;
import verse.wire.Command;
import verse.wire.ObjectCommand.Method;
import verse.wire.ObjectCommand.MethodGroupCreate;
import verse.wire.Parameter;
import verse.wire.Vec3;

/** A host for one test, and a client that sees all of its world. */
final class LiveWorld implements AutoCloseable {
    final Host host;
    final Session session;
    final String ip;

    LiveWorld() throws IOException {
        this(Host.start());
    }

    LiveWorld(Host host) throws IOException {
        this.host = host;
        session = Session.to(host.address()).connect();
        ip = "-ip=" + host.address();
    }

    /** Waits for a node of this name that passes a test. */
    <T extends Node> T await(String name, Class<T> type, Predicate<T> test) {
        T found = session.await(scene -> scene.named(name, type).filter(test))
                .orTimeout(30, TimeUnit.SECONDS)
                .join();
        session.settled().join();
        return found;
    }

    <T extends Node> T await(String name, Class<T> type) {
        return await(name, type, any -> true);
    }

    <T> T read(Function<Scene, T> reader) {
        session.settled().join();
        return session.read(reader);
    }

    Vec3 place(String object) {
        return await(object, ObjectNode.class).transform().position().value();
    }

    List<String> names(Class<? extends Node> type) {
        return read(scene -> scene.nodes(type).stream().map(Node::name).toList());
    }

    /** Adds a method to a new or an existing group. */
    Method addMethod(int node, String group, String name, Parameter... parameters) {
        int part = session.create(new MethodGroupCreate(node, Command.ANY, group))
                .join()
                .id();
        return session.create(new Method(node, part, Command.ANY, name, List.of(parameters)))
                .join();
    }

    @Override
    public void close() {
        session.close();
        host.close();
    }
}
