package verse.link;

import java.nio.ByteBuffer;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.wire.Command;

/** The sending half of a session after its login, over datagrams or a stream. One thread owns it. */
@Internal
public interface CommandLink {
    void send(Command command);

    /** Sends one command other than a text edit, as {@link Codec#encode} gave it. Many peers can share the bytes. */
    void sendEncoded(byte[] command);

    /** Sets what is called to {@link #send} more when the queue runs short. It returns false if it has nothing. */
    void refillWith(BooleanSupplier source);

    /** Runs an action once the peer has all that was sent before now. */
    void whenAcknowledged(Runnable action);

    /** Ends the session, and returns the bytes that say so. */
    ByteBuffer terminate(String reason);

    /** Why the session ended, or null while it lasts. */
    @Nullable
    String endReason();

    int unacknowledgedCommands();

    long waitingBytes();

    long roundTripNs();

    long lastHeardNs();

    long bytesReceived();

    /** The number of the peer's packets that went missing. */
    long gaps();

    /** Whether something is known to be missing: the peer may not have heard a nak, or text waits for an earlier edit. */
    boolean awaitsRepair();
}
