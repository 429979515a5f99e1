package verse.client;

import verse.link.Credentials;
import verse.net.HostAddress;
import verse.wire.Precision;

/** The options of a session, as they were when it connected. */
record Settings(
        HostAddress address,
        Credentials credentials,
        String avatarName,
        Interest interest,
        Precision precision,
        boolean reconnect) {}
