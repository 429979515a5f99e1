package verse.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import verse.client.Interest;
import verse.client.LoginRefusedException;
import verse.client.Session;
import verse.client.SessionListener;
import verse.link.Credentials;
import verse.link.StreamConnection;
import verse.link.StreamFrame;
import verse.net.HostAddress;
import verse.net.NetworkThread;
import verse.net.StreamServer;
import verse.scene.Scene;
import verse.store.UserFile;
import verse.testing.RandomScenes;
import verse.testing.RawStream;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.LayerType;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeType;
import verse.wire.PartCommand.PartSubscribe;
import verse.wire.PartKind;

class StreamTest {
    private final List<AutoCloseable> opened = new ArrayList<>();
    private Host host;

    @BeforeEach
    void start() throws IOException {
        host = closing(Host.start());
    }

    @AfterEach
    void stop() throws Exception {
        Collections.reverse(opened);
        for (AutoCloseable each : opened) {
            each.close();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void streamsAndDatagramsShareOneWorld(boolean uploadsOverStream) throws IOException {
        Session writer = connect(uploadsOverStream);
        Session early = connect(!uploadsOverStream);
        Scene scene = RandomScenes.make(2);
        Collection<Integer> ids = writer.upload(scene).values();
        assertThat(ids).hasSameSizeAs(scene.nodes());
        for (Session reader : List.of(writer, early, connect(true), connect(false))) {
            reader.settled().join();
            assertThat(content(reader, ids)).isEqualTo(content(writer, ids));
        }
    }

    @Test
    void aClientFromTheManualMayTrickleItsBytes() throws IOException {
        RawStream raw = raw();
        int avatar = raw.login();
        for (byte each : RawStream.frame(4, HexFormat.of().parseHex("090000007f"))) {
            raw.write(new byte[] {each});
        }
        assertThat(raw.drain()).containsExactly(new NodeCreate(avatar, NodeType.OBJECT, false));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "GET / HTTP/1.1\r\nHost: localhost\r\n\r\n",
                "VerseR6\2",
                "\26\3\1",
                "POST / HTTP/1.1\r\n\r\nVerseR6\1"
            })
    void anythingButTheGreetingIsHungUpOnInSilence(String opening) throws IOException {
        RawStream raw = raw();
        raw.write(opening.getBytes(StandardCharsets.US_ASCII));
        assertThat(raw.rest()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "false,0100000401,over the limit of 1024",
        "false,0400000000,no place before the login",
        "false,010000000161,a zero byte",
        "true,0400010001,over the limit of 65536",
        "true,04ffffffff,4294967295 bytes",
        "true,0900000000,no frame of type 9",
        "true,0400000001ee,unknown command 238",
        "true,04000000020b00,cut short",
        "true,0500000000,holds 4 bytes"
    })
    void aWrongFrameEndsItsSessionAloneWithTheReason(boolean loggedIn, String hex, String reason) throws IOException {
        Session other = connect(true);
        RawStream raw = raw();
        if (loggedIn) {
            raw.login();
        } else {
            raw.greet();
        }
        raw.write(HexFormat.of().parseHex(hex));
        assertThat(raw.next(3).text()).contains(reason);
        assertThat(raw.rest()).isEmpty();
        other.settled().join();
        assertThat(other.<Integer>read(scene -> scene.nodes().size())).isOne();
    }

    @Test
    void aClientThatDoesNotReadHoldsUpNobodyAndCatchesUp() throws IOException {
        Session writer = connect(true);
        int mesh = writer.createNode(NodeType.GEOMETRY, "mesh").join();
        RawStream stalled = raw();
        stalled.login();
        stalled.send(new PartSubscribe(mesh, PartKind.GEOMETRY_LAYER, 0, 1));
        stalled.drain();
        double[] points = new double[3 * 20_000];
        for (int round = 1; round <= 40; round++) {
            Arrays.fill(points, round);
            writer.send(Elements.from(mesh, 0, LayerType.VERTEX_XYZ, 0, points.clone()));
            writer.flush().join();
        }
        double[] latest = new double[20_000];
        int heard = 0;
        for (Command command : stalled.drain()) {
            Elements run = (Elements) command;
            heard += run.count();
            IntStream.range(0, run.count()).forEach(i -> latest[run.id(i)] = run.value(i, 0));
        }
        assertThat(latest).containsOnly(40);
        assertThat(heard).isLessThan(20 * 20_000);
    }

    @Test
    void aCrowdOfStrangersPushesOutItsOldestAndNoSession() throws IOException {
        Session session = connect(true);
        RawStream oldest = raw().greet();
        for (int i = 0; i < 256; i++) {
            raw().greet();
        }
        assertThat(oldest.next(3).text()).isEqualTo("too many logins are under way");
        assertThat(connect(true).createNode(NodeType.TEXT, "a").join())
                .isNotEqualTo(session.createNode(NodeType.TEXT, "b").join());
    }

    @Test
    void silentPeersAreDroppedAtTheStatedLimits() throws IOException {
        NetworkThread thread = closing(new NetworkThread("test", true));
        StreamGate gate = new StreamGate(thread::wake, line -> {});
        gate.open(new World(null, Runnable::run, line -> {}), Authenticator.OPEN);
        AtomicLong aheadNs = new AtomicLong();
        thread.pumpWith(nowNs -> {
            long ahead = aheadNs.get();
            return gate.pump(nowNs + ahead) - ahead;
        });
        int port = StreamServer.bind(
                        thread, new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), null, gate::answer)
                .localAddress()
                .getPort();
        RawStream mute = closing(new RawStream(port));
        RawStream greeted = closing(new RawStream(port)).greet();
        RawStream member = closing(new RawStream(port));
        member.login();
        member.drain();

        aheadNs.set(TimeUnit.SECONDS.toNanos(11));
        thread.wake();
        assertThat(mute.rest()).isEmpty();
        assertThat(greeted.next(3).text()).isEqualTo("the login was not finished");
        assertThat(member.drain()).isEmpty();
        aheadNs.set(TimeUnit.SECONDS.toNanos(31));
        thread.wake();
        assertThat(member.next(3).text()).isEqualTo("no answer for 30 s");
    }

    @Test
    void aPeerThatTalksAndNeverReadsCountsAsLostAfterAMinute() {
        StreamConnection connection = new StreamConnection(0);
        long nowNs = TimeUnit.SECONDS.toNanos(59);
        connection.receive(new StreamFrame(StreamFrame.Type.SYNC, ByteBuffer.allocate(4)), nowNs, command -> {});
        assertThat(connection.fault(nowNs)).isNull();
        assertThat(connection.fault(TimeUnit.SECONDS.toNanos(61))).isEqualTo("nothing was read for 60 s");
    }

    @Test
    void usersCountAsTheyDoOverUdp(@TempDir Path folder) throws IOException {
        Path users = folder.resolve("users");
        UserFile.add(users, new Credentials("reader", "secret"), false);
        HostAddress address =
                closing(Host.builder().port(0).users(users).start()).address().overStream(false);
        assertThatThrownBy(() -> Session.to(address).login("reader", "wrong").connect())
                .isInstanceOf(LoginRefusedException.class);
        Session reader = closing(Session.to(address).login("reader", "secret").connect());
        assertThatThrownBy(() -> reader.createNode(NodeType.TEXT, "a").join()).hasMessageContaining(Refusal.READ_ONLY);
    }

    @Test
    void aTakenTcpPortIsSaidAndUdpIsServed() throws IOException {
        int port = host.address().port();
        host.close();
        closing(new ServerSocket(port, 1, InetAddress.getLoopbackAddress()));
        List<String> log = new CopyOnWriteArrayList<>();
        host = closing(Host.builder().port(port).log(log::add).start());
        assertThat(log).singleElement().asString().contains("TCP port " + port, "only UDP is served");
        assertThat(connect(false).isConnected()).isTrue();
    }

    @Test
    void aSessionComesBackAfterItsHostDoes() throws Exception {
        Semaphore logins = new Semaphore(0);
        Session session = closing(Session.to(host.address().overStream(false))
                .reconnect(true)
                .listener(new SessionListener() {
                    @Override
                    public void connected() {
                        logins.release();
                    }

                    @Override
                    public void changed(Command command) {}
                })
                .connect());
        host.close();
        closing(Host.builder().port(host.address().port()).start());
        logins.acquire(2);
        assertThat(session.createNode(NodeType.TEXT, "again").join()).isNotNegative();
    }

    private static List<Command> content(Session session, Collection<Integer> ids) {
        return session.read(scene -> ids.stream()
                .sorted()
                .flatMap(id -> Scene.describeStored(scene.node(id).orElseThrow()))
                .toList());
    }

    private Session connect(boolean stream) throws IOException {
        return closing(Session.to(stream ? host.address().overStream(false) : host.address())
                .interest(Interest.EVERYTHING)
                .connect());
    }

    private RawStream raw() throws IOException {
        return closing(new RawStream(host.address().port()));
    }

    private <T extends AutoCloseable> T closing(T thing) {
        opened.add(thing);
        return thing;
    }
}
