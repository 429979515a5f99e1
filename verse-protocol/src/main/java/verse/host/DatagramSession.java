package verse.host;

import java.nio.ByteBuffer;
import verse.link.Connection;
import verse.link.HostLogin;

/** A client that has UDP, with its login and the datagram that said yes. */
record DatagramSession(Peer peer, Connection connection, HostLogin login, ByteBuffer accept) {}
