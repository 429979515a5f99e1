package verse.client;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import verse.link.Connection;
import verse.scene.Scene;
import verse.wire.Command;
import verse.wire.ControlMessage;
import verse.wire.ControlMessage.Verb;
import verse.wire.NodeCommand.IndexSubscribe;
import verse.wire.ObjectCommand.MethodCall;
import verse.wire.Precision;
import verse.wire.TextCommand.TextEdit;

/** A session's mirror and backlog on a bare connection, with no socket or thread. */
public final class SimulatedClient {
    private final Backlog backlog;
    private final Mirror mirror;
    private final TextBases bases = new TextBases();
    private final ControlClient control;
    private final List<MethodCall> calls = new ArrayList<>();

    public SimulatedClient(Connection connection, boolean hostIsOurs) {
        backlog = new Backlog(connection);
        control = new ControlClient(connection, backlog, bases);
        mirror = new Mirror(Interest.EVERYTHING, Precision.REAL64, connection::send);
        mirror.onApplied((command, outcome) -> {
            if (command instanceof MethodCall call) {
                calls.add(call);
            }
        });
        if (hostIsOurs) {
            backlog.pacing().hostIsOurs();
        }
        connection.send(new IndexSubscribe(IndexSubscribe.ALL.mask() | (hostIsOurs ? ControlMessage.GREETING : 0)));
    }

    public void send(Command... commands) {
        bases.mark(List.of(commands), scene(), false).forEach(backlog::add);
    }

    public CompletableFuture<Integer> reserve(int mesh, int layer, int count) {
        CompletableFuture<ControlMessage> answer = new CompletableFuture<>();
        control.ask(answer, Verb.RESERVE, mesh, layer, count);
        return answer.thenApply(done -> done.integer(0));
    }

    /** Whether the host has all that was sent, and has answered since. */
    public CompletableFuture<ControlMessage> check() {
        CompletableFuture<ControlMessage> answer = new CompletableFuture<>();
        control.askAfterAll(answer, Verb.CHECK);
        return answer;
    }

    public void receive(Command command) {
        if (ControlMessage.isCarriedBy(command)) {
            control.receive((TextEdit) command);
        } else {
            bases.received(command);
            mirror.receive(command);
        }
    }

    public Scene scene() {
        return mirror.scene();
    }

    public List<MethodCall> calls() {
        return calls;
    }
}
