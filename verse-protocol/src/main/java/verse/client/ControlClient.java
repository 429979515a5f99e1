package verse.client;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import verse.link.CommandLink;
import verse.wire.Command;
import verse.wire.ControlMessage;
import verse.wire.ControlMessage.Verb;
import verse.wire.TextCommand.TextEdit;

/** The client's end of what our host offers beyond R6. The session's thread owns it. */
final class ControlClient {
    private static final int MAX_ANSWER_BYTES = 32 << 20;

    private final CommandLink connection;
    private final Backlog backlog;
    private final TextBases bases;
    private final ControlMessage.Reader reader = new ControlMessage.Reader(MAX_ANSWER_BYTES);
    private final Map<Long, CompletableFuture<ControlMessage>> open = new HashMap<>();
    private long serial;
    private volatile boolean welcomed;
    private volatile boolean readOnly;

    ControlClient(CommandLink connection, Backlog backlog, TextBases bases) {
        this.connection = connection;
        this.backlog = backlog;
        this.bases = bases;
    }

    /** Whether the host takes requests. That is known once the first node has arrived. */
    boolean isOffered() {
        return welcomed;
    }

    boolean isReadOnly() {
        return readOnly;
    }

    /** Asks in turn with the commands that wait. Lost commands may be overtaken. */
    void ask(CompletableFuture<ControlMessage> answer, Verb verb, Object... fields) {
        backlog.add(register(answer, verb, fields));
    }

    /** Asks once the host has all that was sent before. */
    void askAfterAll(CompletableFuture<ControlMessage> answer, Verb verb, Object... fields) {
        Command request = register(answer, verb, fields);
        backlog.whenAcknowledged(() -> connection.send(request));
    }

    void receive(TextEdit piece) {
        ControlMessage message = reader.read(piece);
        if (message == null) {
            return;
        }
        CompletableFuture<ControlMessage> answer = open.remove(message.serial());
        if (message.verb() == Verb.WELCOME) {
            readOnly = message.fields().contains("READ");
            welcomed = true;
        } else if (message.verb() == Verb.TEXT_START) {
            bases.restart(message);
        } else if (answer != null && message.verb() == Verb.DONE) {
            answer.complete(message);
        } else if (answer != null) {
            answer.completeExceptionally(new IOException(String.join(" ", message.fields())));
        }
    }

    private Command register(CompletableFuture<ControlMessage> answer, Verb verb, Object... fields) {
        open.put(++serial, answer);
        return ControlMessage.of(verb, serial, fields).toCommand();
    }
}
