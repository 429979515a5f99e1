package verse.host;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import verse.link.Credentials;
import verse.link.Datagrams;
import verse.link.HostLogin;
import verse.link.RsaKey;
import verse.wire.Timestamp;

/** Turns datagrams into pings, logins and sessions, and sessions into datagrams. */
final class Gate {
    private static final int MAX_SESSIONS = 1024;
    private static final int MAX_HALF_LOGINS = 4096;
    private static final long IDLE_NS = TimeUnit.SECONDS.toNanos(60);
    private static final String DESCRIPTION = "DESCRIPTION DE=\"Verse suite host\"";

    private record Reply(ByteBuffer datagram, InetSocketAddress recipient) {}

    private final World world;
    private final Random random;
    private final Consumer<String> log;
    private final RsaKey key;
    private final Map<InetSocketAddress, HostLogin> halfLogins = new LinkedHashMap<>();
    private final Map<InetSocketAddress, Peer> peers = new LinkedHashMap<>();
    private final List<Reply> replies = new ArrayList<>();
    private final ByteBuffer outgoing = ByteBuffer.allocate(Datagrams.MAX_BYTES);

    Gate(World world, Random random, Consumer<String> log) {
        this.world = world;
        this.random = random;
        this.log = log;
        key = RsaKey.generate(random);
    }

    void receive(ByteBuffer datagram, InetSocketAddress sender, long nowNs) {
        Peer peer = peers.get(sender);
        if (!Datagrams.isData(datagram) && receiveOutsideSession(datagram, sender, nowNs)) {
            return;
        }
        if (peer != null) {
            peer.connection().receive(datagram, nowNs, command -> world.handle(peer, command));
        } else if (Datagrams.isData(datagram)) {
            replies.add(new Reply(Datagrams.ping(Datagrams.NO_SESSION), sender));
        }
    }

    /** Sends what is due, and returns the next deadline. */
    long pump(long nowNs, BiConsumer<ByteBuffer, InetSocketAddress> network) {
        long deadlineNs;
        do {
            replies.forEach(reply -> network.accept(reply.datagram(), reply.recipient()));
            replies.clear();
            deadlineNs = nowNs + IDLE_NS;
            for (Peer peer : peers.values()) {
                while (peer.connection().poll(outgoing, nowNs)) {
                    network.accept(outgoing, peer.address());
                }
                long dueNs = peer.connection().deadlineNs();
                deadlineNs = dueNs - deadlineNs < 0 ? dueNs : deadlineNs;
            }
        } while (removeEnded(nowNs));
        return deadlineNs;
    }

    void dismissAll(String reason) {
        peers.values().forEach(peer -> replies.add(new Reply(peer.connection().terminate(reason), peer.address())));
        peers.clear();
    }

    private boolean receiveOutsideSession(ByteBuffer datagram, InetSocketAddress sender, long nowNs) {
        String ping = Datagrams.readPing(datagram);
        if (ping != null && ping.startsWith("DESCRIBE")) {
            replies.add(new Reply(Datagrams.ping(DESCRIPTION), sender));
        }
        HostLogin started = HostLogin.start(key, datagram);
        if (started != null) {
            if (halfLogins.size() >= MAX_HALF_LOGINS) {
                halfLogins.remove(halfLogins.keySet().iterator().next());
            }
            halfLogins.put(sender, started);
            replies.add(new Reply(started.hello(Timestamp.of(Instant.now())), sender));
        }
        if (!HostLogin.carriesCredentials(datagram)) {
            return ping != null || started != null;
        }
        HostLogin login = halfLogins.remove(sender);
        Peer known = peers.get(sender);
        if (known != null
                && (login == null || login.isSameClient(known.admission().login()))) {
            // The accept may have been lost.
            replies.add(new Reply(known.admission().accept(), sender));
        } else if (login != null) {
            if (known != null) {
                remove(known, "logged in anew");
            }
            admit(login, login.credentials(datagram), sender, nowNs);
        }
        return true;
    }

    private void admit(HostLogin login, Credentials credentials, InetSocketAddress sender, long nowNs) {
        if (peers.size() >= MAX_SESSIONS) {
            replies.add(new Reply(HostLogin.refusal("the host has its " + MAX_SESSIONS + " clients"), sender));
            return;
        }
        byte[] dataKey = HostLogin.newDataKey(random);
        int avatar = world.createAvatar();
        Peer.Admission admission = new Peer.Admission(credentials.user(), avatar, login, login.accept(avatar, dataKey));
        Peer peer = new Peer(sender, admission, dataKey, nowNs);
        peers.put(sender, peer);
        world.join(peer);
        replies.add(new Reply(admission.accept(), sender));
        log.accept(peer + " joined");
    }

    private boolean removeEnded(long nowNs) {
        for (Peer peer : peers.values()) {
            String fault = peer.fault(nowNs);
            if (fault != null && peer.connection().endReason() == null) {
                replies.add(new Reply(peer.connection().terminate(fault), peer.address()));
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
        peers.remove(peer.address());
        world.leave(peer);
        log.accept(peer + " left: " + reason);
    }
}
