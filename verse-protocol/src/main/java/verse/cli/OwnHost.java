package verse.cli;

import java.io.IOException;
import java.net.BindException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.client.Ping;
import verse.host.Host;
import verse.net.HostAddress;

/** A host inside a tool, for a user who has started none. */
@Internal
public final class OwnHost {
    /** An idle original host takes up to a second. */
    private static final Duration PATIENCE = Duration.ofMillis(1200);

    private OwnHost() {}

    /** Null if the user named a host, or one answers on this machine. Other tools find it at the usual port, if that is free. */
    public static @Nullable Host ifNoneRuns(ConnectionOptions connection) throws IOException {
        return isNeeded(connection) ? start() : null;
    }

    public static boolean isNeeded(ConnectionOptions connection) throws IOException {
        return !connection.isNamed()
                && Ping.send(connection.address(), PATIENCE).isEmpty();
    }

    public static Host start() throws IOException {
        try {
            return Host.builder().port(HostAddress.DEFAULT_PORT).start();
        } catch (BindException taken) {
            return Host.start();
        }
    }

    public static String notice(Host host) {
        return "started a host at " + host.address() + ", which ends with this program; `verse save` keeps its world";
    }
}
