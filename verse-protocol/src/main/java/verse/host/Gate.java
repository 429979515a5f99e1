package verse.host;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import verse.link.Connection;
import verse.link.Datagrams;
import verse.link.HostLogin;
import verse.link.RsaKey;
import verse.net.NetworkThread;

/** Turns datagrams into pings, logins and sessions, and sessions into datagrams. */
final class Gate {

    /** Sessions whose client has not yet shown that it got the accept. A new one pushes the oldest out. */
    private static final int MAX_SILENT_SESSIONS = 128;

    private static final long IDLE_NS = TimeUnit.SECONDS.toNanos(60);

    private record Reply(ByteBuffer datagram, InetSocketAddress recipient) {}

    private final World world;
    private final Random random = new SecureRandom();
    private final Consumer<String> log;
    private final Logins logins;
    private final Map<InetSocketAddress, DatagramSession> sessions = new LinkedHashMap<>();
    private final List<Reply> replies = new ArrayList<>();
    private final List<Logins.Granted> arrivals = new ArrayList<>();
    private final ByteBuffer outgoing = ByteBuffer.allocate(Datagrams.MAX_BYTES);

    Gate(World world, RsaKey key, Authenticator authenticator, Consumer<String> log) {
        this.world = world;
        this.log = log;
        logins = new Logins(key, authenticator, this::reply, arrivals::add, log);
    }

    void receive(ByteBuffer datagram, InetSocketAddress sender, long nowNs) {
        DatagramSession session = sessions.get(sender);
        if (!Datagrams.isData(datagram)) {
            String ping = Datagrams.readPing(datagram);
            if (ping != null && ping.startsWith("DESCRIBE")) {
                reply(Datagrams.ping(Datagrams.DESCRIPTION), sender);
            }
            if (ping != null || logins.receive(datagram, sender, session, nowNs)) {
                return;
            }
        }
        if (session != null) {
            Peer peer = session.peer();
            try {
                session.connection().receive(datagram, nowNs, command -> world.handle(peer, command));
            } catch (RuntimeException fault) {
                peer.failed(fault);
                NetworkThread.report(fault);
            }
        } else if (Datagrams.isData(datagram)) {
            reply(Datagrams.ping(Datagrams.NO_SESSION), sender);
        }
    }

    /** Sends what is due, and returns the next deadline. */
    long pump(long nowNs, BiConsumer<ByteBuffer, InetSocketAddress> network) {
        arrivals.forEach(granted -> admit(granted, nowNs));
        arrivals.clear();
        long deadlineNs;
        do {
            replies.forEach(reply -> network.accept(reply.datagram(), reply.recipient()));
            replies.clear();
            deadlineNs = nowNs + IDLE_NS;
            for (DatagramSession session : sessions.values()) {
                while (session.connection().poll(outgoing, nowNs)) {
                    network.accept(outgoing, session.peer().address());
                }
                long dueNs = session.connection().deadlineNs();
                deadlineNs = dueNs - deadlineNs < 0 ? dueNs : deadlineNs;
            }
        } while (removeEnded(nowNs));
        return deadlineNs;
    }

    void dismissAll(String reason) {
        sessions.values()
                .forEach(session -> reply(
                        session.connection().terminate(reason), session.peer().address()));
        sessions.clear();
        arrivals.clear();
    }

    private void reply(ByteBuffer datagram, InetSocketAddress recipient) {
        replies.add(new Reply(datagram, recipient));
    }

    private void admit(Logins.Granted granted, long nowNs) {
        Optional.ofNullable(sessions.get(granted.address())).ifPresent(known -> remove(known.peer(), "logged in anew"));
        List<Peer> silent = sessions.values().stream()
                .map(DatagramSession::peer)
                .filter(Peer::isSilent)
                .toList();
        if (silent.size() >= MAX_SILENT_SESSIONS) {
            remove(silent.get(0), Peer.UNFINISHED_LOGIN);
        }
        if (world.isFull()) {
            reply(HostLogin.refusal(World.FULL), granted.address());
            return;
        }
        byte[] dataKey = HostLogin.newDataKey(random);
        int avatar = world.createAvatar();
        Connection connection = new Connection(dataKey, nowNs);
        Peer peer =
                new Peer(granted.address(), new Peer.Admission(granted.user(), granted.access(), avatar), connection);
        ByteBuffer accept = granted.login().accept(avatar, dataKey);
        sessions.put(peer.address(), new DatagramSession(peer, connection, granted.login(), accept));
        world.join(peer);
        reply(accept, peer.address());
        log.accept(peer.arrival());
    }

    private boolean removeEnded(long nowNs) {
        for (DatagramSession session : sessions.values()) {
            Peer peer = session.peer();
            String fault = peer.fault(nowNs);
            if (fault != null && peer.connection().endReason() == null) {
                reply(peer.connection().terminate(fault), peer.address());
            }
            String reason = peer.connection().endReason();
            if (reason != null) {
                remove(peer, reason);
                return true;
            }
        }
        return false;
    }

    private void remove(Peer peer, String reason) {
        sessions.remove(peer.address());
        world.leave(peer);
        log.accept(peer + " left: " + reason);
    }
}
