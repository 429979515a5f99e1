package verse.client;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import verse.link.Connection;
import verse.scene.Scene;
import verse.wire.Command;
import verse.wire.NodeCommand.IndexSubscribe;
import verse.wire.ObjectCommand.MethodCall;
import verse.wire.Precision;

/** A session's mirror and backlog on a bare connection, with no socket or thread. */
public final class SimulatedClient {
    private final Backlog backlog;
    private final Mirror mirror;
    private final List<MethodCall> calls = new ArrayList<>();

    public SimulatedClient(Connection connection, boolean hostIsOurs) {
        backlog = new Backlog(connection);
        mirror = new Mirror(Interest.EVERYTHING, Precision.REAL64, connection::send);
        mirror.onApplied((command, outcome) -> {
            if (command instanceof MethodCall call) {
                calls.add(call);
            }
        });
        if (hostIsOurs) {
            backlog.pacing().hostIsOurs();
        }
        connection.send(IndexSubscribe.ALL);
    }

    public void send(Command... commands) {
        Stream.of(commands).forEach(backlog::add);
    }

    public void receive(Command command) {
        mirror.receive(command);
    }

    public Scene scene() {
        return mirror.scene();
    }

    public List<MethodCall> calls() {
        return calls;
    }
}
