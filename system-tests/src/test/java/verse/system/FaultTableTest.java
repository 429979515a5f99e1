package verse.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import verse.bench.LossyRelay;
import verse.client.Interest;
import verse.client.Session;
import verse.host.Host;
import verse.scene.CurveNode;
import verse.scene.GeometryNode;
import verse.scene.Scene;
import verse.vml.Vml;
import verse.wire.AudioCommand.AudioBlock;
import verse.wire.AudioCommand.AudioBufferCreate;
import verse.wire.Command;
import verse.wire.CurveCommand.CurveCreate;
import verse.wire.Elements;
import verse.wire.NodeCommand.NodeDestroy;
import verse.wire.NodeType;
import verse.wire.SampleType;
import verse.wire.Samples;

/**
 * The original's faults that show only over real sockets. docs/protocol.md names the test for each of the others.
 */
class FaultTableTest {
    private static final int ACCEPT_BYTES = 73;
    private static final int HOST_HELLO_BYTES = 143;

    private Host host;

    @BeforeEach
    void start() throws IOException {
        host = Host.start();
    }

    @AfterEach
    void stop() {
        host.close();
    }

    @Test
    void ourHostRepeatsALostAccept() throws IOException {
        AtomicInteger accepts = new AtomicInteger();
        try (LossyRelay relay = new LossyRelay(
                        host.address(),
                        (datagram, toHost, client) ->
                                client == 0 && (!isAccept(datagram, toHost) || accepts.incrementAndGet() > 1));
                Session session = Session.to(relay.address()).connect()) {
            assertThat(session.avatar()).isZero();
            assertThat(accepts).hasValueGreaterThan(1);
        }
    }

    @Test
    void ourClientStartsOverFromANewPortIfNoAcceptComes() throws IOException {
        try (LossyRelay relay = new LossyRelay(
                        host.address(), (datagram, toHost, client) -> client > 0 || !isAccept(datagram, toHost));
                Session session = Session.to(relay.address()).connect()) {
            assertThat(session.avatar()).isPositive();
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.3})
    void aBulkTransferFinishesUnderHeavyLoss(double loss) throws IOException {
        double[] xyz = new Random(1).doubles(3 * 50_000).toArray();
        Scene scene = Vml.read(Program.ROOT.resolve("examples/gallery.vml"));
        scene.apply(Elements.vertices(4, 0, xyz));
        try (LossyRelay relay = LossyRelay.losing(host.address(), loss, 2);
                Session sender =
                        Session.to(relay.address()).interest(Interest.OUTLINE).connect();
                Session receiver = Session.to(relay.address()).connect()) {
            int mesh = sender.upload(scene).get(4);
            receiver.settled().join();
            Function<Scene, List<Elements>> vertices = world -> world.named("block", GeometryNode.class)
                    .orElseThrow()
                    .vertices()
                    .content()
                    .map(run -> run.movedTo(mesh, 0))
                    .toList();
            assertThat(receiver.read(vertices)).isEqualTo(vertices.apply(scene));
        }
    }

    @Test
    void destroyingAnAudioNodeHarmsNoCurve() throws IOException {
        try (Session session = Session.to(host.address()).connect()) {
            int curves = session.createNode(NodeType.CURVE, "curves").join();
            int audio = session.createNode(NodeType.AUDIO, "audio").join();
            session.create(new CurveCreate(curves, Command.ANY, "lift", 1)).join();
            session.create(new AudioBufferCreate(audio, Command.ANY, "take", SampleType.INT8, 8000))
                    .join();
            session.send(
                    new AudioBlock(audio, 0, 0, Samples.of(SampleType.INT8, new double[1024])), new NodeDestroy(audio));
            session.settled().join();
            assertThat(session.read(scene -> scene).node(audio)).isEmpty();
            assertThat(session.read(scene -> scene.node(curves, CurveNode.class))
                            .orElseThrow()
                            .curve("lift"))
                    .isPresent();
        }
    }

    @Test
    void aHostWhoseClockIsAheadIsSeenAhead() throws IOException {
        LossyRelay.Rule anHourAhead = (datagram, toHost, client) -> {
            if (!toHost && datagram.limit() == HOST_HELLO_BYTES && datagram.getInt(0) == 0) {
                datagram.putInt(7, datagram.getInt(7) + 3600);
            }
            return true;
        };
        try (LossyRelay relay = new LossyRelay(host.address(), anHourAhead);
                Session session = Session.to(relay.address()).connect()) {
            assertThat(session.hostTime()).isCloseTo(Instant.now().plusSeconds(3600), within(Duration.ofSeconds(60)));
        }
    }

    @Test
    void dataKeysFollowNoCounter() throws IOException {
        // One client key encrypts them all, so equal data keys would give equal bytes.
        Set<ByteBuffer> encryptedKeys = ConcurrentHashMap.newKeySet();
        LossyRelay.Rule noting = (datagram, toHost, client) -> {
            if (isAccept(datagram, toHost)) {
                encryptedKeys.add(
                        ByteBuffer.allocate(64).put(datagram.slice(9, 64)).flip());
            }
            return true;
        };
        for (int i = 0; i < 3; i++) {
            try (Host fresh = Host.start();
                    LossyRelay relay = new LossyRelay(fresh.address(), noting)) {
                Session.to(relay.address()).connect().close();
            }
        }
        assertThat(encryptedKeys).hasSizeGreaterThanOrEqualTo(3);
    }

    private static boolean isAccept(ByteBuffer datagram, boolean toHost) {
        return !toHost && datagram.limit() == ACCEPT_BYTES && datagram.getInt(0) == 1;
    }
}
