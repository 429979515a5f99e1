package verse.client;

import verse.wire.Command;

/** Hears of a session's events, on the session's thread. It may read the mirror and send, and must not wait. */
@FunctionalInterface
public interface SessionListener {
    /** A command from the host has been applied to the mirror. Method calls and live sound come here too. */
    void changed(Command command);

    /** A login has succeeded. The mirror is a new one, and ids from before mean nothing. */
    default void connected() {}

    /** The host is lost. The mirror keeps its last state until the next login. */
    default void disconnected(String reason) {}
}
