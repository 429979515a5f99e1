package verse.cli;

import java.io.Console;
import java.io.IOException;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import verse.Internal;
import verse.client.LoginRefusedException;
import verse.client.Session;
import verse.client.SessionListener;
import verse.net.HostAddress;
import verse.net.UnverifiedHostException;
import verse.wire.Command;

/** The options with which every client finds its host and logs in. */
@Internal
public final class ConnectionOptions {
    @Option(
            names = "-ip",
            paramLabel = "HOST[:PORT]",
            order = 0,
            description = "The host (default: localhost:4950). With tls:// before it, the link is encrypted.")
    @Nullable
    HostAddress address;

    @Option(
            names = "-user",
            paramLabel = "NAME",
            order = 1,
            description = "The name for the login (default: guest). The password comes from VERSE_PASSWORD.")
    String user = "guest";

    public HostAddress address() {
        return address == null ? HostAddress.DEFAULT : address;
    }

    /** Has all connections go to a host that the tool has started itself. */
    public void use(HostAddress own) {
        address = own;
    }

    /** The options that give another program the same login. */
    public List<String> loginOptions() {
        return user.equals("guest") ? List.of() : List.of("-user=" + user);
    }

    public Optional<String> user() {
        return Optional.of(user).filter(name -> !name.equals("guest"));
    }

    /** Whether the user gave {@code -ip}. */
    public boolean isNamed() {
        return address != null;
    }

    /** Logs in with an avatar named after the tool; {@code setup} adds the tool's own options. */
    public Session connect(String tool, UnaryOperator<Session.Builder> setup) throws IOException {
        return connectAsking(address(), tool, setup);
    }

    /** At a terminal, asks whether to trust a host that is new, as ssh does. */
    Session connectAsking(HostAddress host, String tool, UnaryOperator<Session.Builder> setup) throws IOException {
        try {
            return connect(host, tool, setup);
        } catch (UnverifiedHostException unverified) {
            Console terminal = Terminal.console();
            String seen = unverified.firstSeen().orElse(null);
            if (terminal == null
                    || seen == null
                    || !"yes"
                            .equalsIgnoreCase(Objects.toString(
                                            terminal.readLine(
                                                    "%s is not known yet. Its fingerprint is%n  %s%nIs that the one which its owner gave you? (yes/no) ",
                                                    Terminal.safe(host.toString()), seen),
                                            "")
                                    .strip())) {
                throw unverified;
            }
            return connect(host.withFingerprint(seen), tool, setup);
        }
    }

    Session connect(HostAddress host, String tool, UnaryOperator<Session.Builder> setup) throws IOException {
        Session.Builder builder = Session.to(host).avatarName(tool);
        try {
            builder.login(user, Objects.toString(System.getenv("VERSE_PASSWORD"), ""));
        } catch (IllegalArgumentException tooLong) {
            throw new Tool.UsageException(String.valueOf(tooLong.getMessage()));
        }
        try {
            return patiently(setup.apply(builder), host);
        } catch (ConnectException silent) {
            throw Tool.noHost(host);
        } catch (LoginRefusedException refused) {
            throw new IOException(
                    refused.getMessage() + "; the login comes from -user=NAME and VERSE_PASSWORD", refused);
        } catch (UnknownHostException unknown) {
            throw new IOException(unknown.getMessage() + "; check the name after -ip=", unknown);
        }
    }

    /** So that {@code verse serve & verse load} works however slowly that host starts. */
    private static Session patiently(Session.Builder builder, HostAddress host) throws IOException {
        while (true) {
            try {
                return builder.connect();
            } catch (ConnectException silent) {
                if (!StartingHost.isDueAt(host)) {
                    throw silent;
                }
            }
        }
    }

    /** A listener that tells the user when the host is lost, and when it is back. */
    public SessionListener reporter() {
        return new SessionListener() {
            private boolean lost;

            @Override
            public void changed(Command command) {}

            @Override
            public void connected() {
                if (lost) {
                    Tool.say("connected to " + address() + " again");
                }
            }

            @Override
            public void disconnected(String reason) {
                lost = true;
                Tool.say("lost " + address() + " (" + reason + "); trying again");
            }
        };
    }
}
