package verse.host;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Random;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import verse.link.ClientLogin;
import verse.link.Connection;
import verse.link.Credentials;
import verse.link.Datagrams;
import verse.link.RsaKey;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.NodeCommand.IndexSubscribe;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeCommand.NodeDestroy;
import verse.wire.NodeCommand.NodeSubscribe;
import verse.wire.NodeType;
import verse.wire.PartCommand.PartSubscribe;
import verse.wire.PartKind;
import verse.wire.Precision;

/**
 * Moves meshes to a scratch world and back, so that Java has compiled the host before the first real transfer. It opens
 * no socket, and shares nothing with the real world.
 */
final class Rehearsal {
    /** The vertices of each mesh, and its quads. */
    static final int SIZE = 20_000;

    private static final int ROUNDS = 14;
    private static final int SLICE = 200;
    private static final long QUIET_MS = 1000;
    private static final long ROOM_BYTES = 64L << 20;
    private static final InetSocketAddress CLIENT = new InetSocketAddress(InetAddress.getLoopbackAddress(), 1);

    private final RsaKey key = RsaKey.generate(new Random());
    private final Gate gate = new Gate(new World(null, Runnable::run, line -> {}), key, Authenticator.OPEN, line -> {});
    private final ClientLogin login = new ClientLogin(key, new Credentials("rehearsal", ""));
    private final ByteBuffer datagram = ByteBuffer.allocate(Datagrams.MAX_BYTES);
    private final Deque<Command> unsent = new ArrayDeque<>();
    private @Nullable Connection client;
    private int mesh;
    private int heard;

    /** The scratch world's clock, so that a busy machine does not look like a congested network. */
    private long nowNs;

    Rehearsal() {
        for (int step = 0; step < 2; step++) {
            gate.receive(login.request(), CLIENT, nowNs);
            gate.pump(nowNs, this::toClient);
        }
        unsent.add(IndexSubscribe.ALL);
    }

    /** Begins after a quiet second, and ends early once {@code isWanted} is false. */
    static void inBackground(BooleanSupplier isWanted) {
        Thread thread = new Thread(() -> afterQuiet(isWanted), "rehearsal");
        thread.setDaemon(true);
        thread.start();
    }

    private static void afterQuiet(BooleanSupplier isWanted) {
        try {
            Thread.sleep(QUIET_MS);
        } catch (InterruptedException stopped) {
            return;
        }
        if (isWanted.getAsBoolean() && MemoryGuard.hasRoomFor(ROOM_BYTES)) {
            Rehearsal rehearsal = new Rehearsal();
            for (int round = 0; round < ROUNDS && isWanted.getAsBoolean(); round++) {
                rehearsal.round(round % 2 == 0 ? Precision.REAL32 : Precision.REAL64);
            }
            if (isWanted.getAsBoolean()) {
                // Otherwise an idle host would keep the memory that the garbage took.
                System.gc();
            }
        }
    }

    /** Uploads a mesh with its echo, and downloads it. Returns how many elements came back. */
    int round(Precision precision) {
        heard = 0;
        unsent.add(new NodeCreate(Command.ANY, NodeType.GEOMETRY, true));
        exchange();
        unsent.add(new NodeSubscribe(mesh, true));
        subscribe(precision);
        double[] xyz = new double[3 * SLICE];
        Arrays.setAll(xyz, i -> precision == Precision.REAL32 ? i : i / 3.0);
        int[] corners = new int[4 * SLICE];
        Arrays.setAll(corners, i -> i);
        for (int first = 0; first < SIZE; first += SLICE) {
            unsent.add(Elements.vertices(mesh, first, xyz).in(precision));
            unsent.add(Elements.polygons(mesh, first, corners));
        }
        exchange();
        subscribe(precision);
        unsent.add(new NodeDestroy(mesh));
        exchange();
        return heard;
    }

    private void subscribe(Precision precision) {
        unsent.add(new PartSubscribe(mesh, PartKind.GEOMETRY_LAYER, Elements.VERTEX_LAYER, precision.ordinal()));
        unsent.add(new PartSubscribe(mesh, PartKind.GEOMETRY_LAYER, Elements.POLYGON_LAYER, precision.ordinal()));
        exchange();
    }

    /** Until the client has nothing to send or to acknowledge. */
    private void exchange() {
        boolean sent = true;
        while (sent && client != null) {
            nowNs++;
            sent = false;
            while (client.poll(datagram, nowNs)) {
                gate.receive(datagram, CLIENT, nowNs);
                sent = true;
            }
            gate.pump(nowNs, this::toClient);
        }
    }

    private void toClient(ByteBuffer answer, InetSocketAddress recipient) {
        if (client != null) {
            client.receive(answer, nowNs, this::hear);
        } else if (login.receive(answer, nowNs) instanceof ClientLogin.Accepted accepted) {
            client = accepted.connection();
            client.refillWith(() -> sendNext(accepted.connection()));
        }
    }

    private boolean sendNext(Connection connection) {
        Command next = unsent.poll();
        if (next != null) {
            connection.send(next);
        }
        return next != null;
    }

    private void hear(Command command) {
        if (command instanceof Elements elements) {
            heard += elements.count();
        } else if (command instanceof NodeCreate create && create.type() == NodeType.GEOMETRY) {
            mesh = create.node();
        }
    }
}
