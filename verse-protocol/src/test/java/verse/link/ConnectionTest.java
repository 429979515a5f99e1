package verse.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import verse.wire.Bytes;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.GeometryCommand.VertexDelete;
import verse.wire.LayerType;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeCommand.NodeName;
import verse.wire.NodeCommand.Tag;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Hide;
import verse.wire.ObjectCommand.Link;
import verse.wire.ObjectCommand.MethodCall;
import verse.wire.ObjectCommand.Position;
import verse.wire.Precision;
import verse.wire.TagValue;
import verse.wire.TextCommand.TextEdit;
import verse.wire.Vec3;

class ConnectionTest {
    private static final long SECOND = TimeUnit.SECONDS.toNanos(1);

    private final byte[] key = HostLogin.newDataKey(new Random(4));
    private final Connection sender = new Connection(key, 0);
    private final Connection receiver = new Connection(key, 0);
    private final List<Command> arrived = new ArrayList<>();

    @Test
    void aNewerCommandReplacesAnUnsentOneInItsPlace() {
        sender.send(new Position(1, Vec3.ZERO));
        sender.send(new Position(2, Vec3.ZERO));
        sender.send(new Position(1, Vec3.ONE).in(Precision.REAL32));
        exchange(0);
        assertThat(arrived).containsExactly(new Position(1, Vec3.ONE).in(Precision.REAL32), new Position(2, Vec3.ZERO));
    }

    @Test
    void aLostCommandIsSentAgainUnlessANewerOneHasGone() {
        sender.send(new NodeName(1, "old"));
        sender.send(new NodeName(2, "lost"));
        drain(sender, 0);
        sender.send(new NodeName(1, "new"));
        exchange(0);
        assertThat(arrived).containsExactly(new NodeName(1, "new"), new NodeName(2, "lost"));
        assertThat(sender.unacknowledgedCommands()).isZero();
    }

    @Test
    void aLostRunOfVerticesDoesNotUndoNewerOnes() {
        sender.send(Elements.vertices(1, 0, new double[30]));
        drain(sender, 0);
        sender.send(Elements.vertices(1, 3, 7, 7, 7));
        sender.send(new VertexDelete(1, 9));
        exchange(0);
        assertThat(arrived)
                .containsExactly(
                        Elements.vertices(1, 3, 7, 7, 7),
                        new VertexDelete(1, 9),
                        Elements.of(1, 0, LayerType.VERTEX_XYZ, new int[] {0, 1, 2, 4, 5, 6, 7, 8}, new double[24]));
        assertThat(sender.unacknowledgedCommands()).isZero();
    }

    @Test
    void requestsForNewThingsAreNeverMerged() {
        List<Command> requests = List.of(
                new NodeCreate(Command.ANY, NodeType.TEXT, true),
                new Link(1, Command.ANY, 2, "child", 0),
                new Tag(1, 0, Command.ANY, "t", new TagValue.Flag(true)));
        requests.forEach(request -> Collections.nCopies(2, request).forEach(sender::send));
        exchange(0);
        assertThat(arrived).hasSize(6);
    }

    @Test
    void equalCallsAreNeitherMergedNorRepeated() {
        MethodCall call = new MethodCall(1, 0, 0, 0, Bytes.EMPTY);
        Collections.nCopies(3, call).forEach(sender::send);
        ByteBuffer packet = drain(sender, 0).get(0);
        receiver.receive(ByteBuffer.wrap(packet.array().clone(), 0, packet.limit()), 0, arrived::add);
        receiver.receive(packet, 0, arrived::add);
        drain(receiver, 0);
        exchange(sender.deadlineNs());
        assertThat(arrived).containsExactly(call, call, call);
        assertThat(sender.unacknowledgedCommands()).isZero();
    }

    @Test
    void textKeepsItsOrderWhenAnEarlierEditIsLost() {
        List<Command> edits = List.of(new TextEdit(1, 0, 0, 0, "one"), new TextEdit(1, 0, 3, 0, "two"));
        sender.send(edits.get(0));
        drain(sender, 0);
        sender.send(edits.get(1));
        exchange(0);
        assertThat(arrived).isEqualTo(edits);
    }

    @Test
    void theTextOrderWraps() {
        List<Command> edits = IntStream.range(0, 70_000)
                .<Command>mapToObj(i -> new TextEdit(1, 0, i, 0, "x"))
                .toList();
        edits.forEach(sender::send);
        exchange(0);
        assertThat(arrived).isEqualTo(edits);
    }

    @Test
    void aLostLastPacketIsRepairedLongBeforeTheOriginalsThreeSeconds() {
        sender.send(new Hide(1, true));
        drain(sender, 0);
        assertThat(sender.deadlineNs()).isLessThanOrEqualTo(SECOND / 10);
        exchange(sender.deadlineNs());
        assertThat(arrived).containsExactly(new Hide(1, true));
    }

    @Test
    void ourKeepaliveFindsTheLossOfAPeerThatDoesNotProbe() {
        sender.send(new Hide(1, true));
        drain(sender, 0);
        // The sender's clock stands still, so it only ever answers.
        for (int second = 1; second <= 2; second++) {
            drain(receiver, second * SECOND).forEach(packet -> sender.receive(packet, 0, arrived::add));
        }
        exchange(0);
        assertThat(arrived).containsExactly(new Hide(1, true));
    }

    @Test
    void waitingForAcknowledgementFollowsAReplacedCommand() {
        AtomicBoolean done = new AtomicBoolean();
        sender.send(new NodeName(1, "old"));
        sender.whenAcknowledged(() -> done.set(true));
        drain(sender, 0);
        sender.send(new Hide(1, true));
        deliver(sender, receiver, 0);
        sender.send(new NodeName(1, "new"));
        deliver(receiver, sender, 0);
        drain(sender, 0);
        assertThat(done).isFalse();
        exchange(sender.deadlineNs());
        assertThat(done).isTrue();
        assertThat(arrived).contains(new NodeName(1, "new"));
    }

    @Test
    void datagramsFitEthernet() {
        sender.send(Elements.vertices(1, 0, new double[900]));
        assertThat(drain(sender, 0)).hasSize(8).allMatch(packet -> packet.limit() <= 1472);
    }

    @Test
    void anIdleSessionLivesAndASilentPeerIsDropped() {
        for (int second = 0; second <= 100; second++) {
            exchange(second * SECOND);
        }
        assertThat(sender.endReason()).isNull();
        drain(sender, 131 * SECOND);
        assertThat(sender.endReason()).isEqualTo("no answer for 30 s");
    }

    @Test
    void terminationCarriesItsReason() {
        receiver.receive(sender.terminate("done"), 0, arrived::add);
        assertThat(receiver.endReason()).isEqualTo("done");
    }

    private void exchange(long nowNs) {
        int moved;
        do {
            moved = deliver(sender, receiver, nowNs) + deliver(receiver, sender, nowNs);
        } while (moved > 0);
    }

    private int deliver(Connection from, Connection to, long nowNs) {
        List<ByteBuffer> packets = drain(from, nowNs);
        packets.forEach(packet -> to.receive(packet, nowNs, arrived::add));
        return packets.size();
    }

    private static List<ByteBuffer> drain(Connection connection, long nowNs) {
        List<ByteBuffer> packets = new ArrayList<>();
        for (ByteBuffer out = ByteBuffer.allocate(1500); connection.poll(out, nowNs); out = ByteBuffer.allocate(1500)) {
            packets.add(out);
        }
        return packets;
    }
}
