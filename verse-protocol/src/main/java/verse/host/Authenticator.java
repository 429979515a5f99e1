package verse.host;

import java.net.InetAddress;
import java.util.function.Consumer;
import verse.link.Credentials;

/** Decides on logins. */
interface Authenticator {
    Authenticator OPEN = (credentials, from, verdict) -> {
        verdict.accept(Access.WRITE);
        return true;
    };

    /** Gives a verdict on the host's thread, now or later; or returns false if it is too busy to. */
    boolean check(Credentials credentials, InetAddress from, Consumer<Access> verdict);

    default void close() {}
}
