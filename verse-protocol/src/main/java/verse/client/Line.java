package verse.client;

import java.util.concurrent.TimeUnit;

/** One socket: a login attempt, and the session that follows from it. The session's thread owns it. */
interface Line {
    /** How often a login that gets no answer is asked for again. */
    long REPEAT_NS = TimeUnit.MILLISECONDS.toNanos(200);

    /** Goes on with the login, and returns the next deadline. */
    long pumpLogin(long nowNs);

    /** Sends what the session has due, and returns the next deadline. */
    long pumpSession(LoginSession session, long nowNs);

    /** Says goodbye if the session still lasts, and closes the socket. */
    void close();
}
