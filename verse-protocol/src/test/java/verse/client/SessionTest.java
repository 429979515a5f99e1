package verse.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.ConnectException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import verse.host.Host;
import verse.scene.GeometryNode;
import verse.scene.MaterialNode;
import verse.scene.Node;
import verse.scene.ObjectNode;
import verse.scene.Scene;
import verse.scene.TextNode;
import verse.testing.RandomScenes;
import verse.wire.Command;
import verse.wire.CurveCommand.CurveCreate;
import verse.wire.Elements;
import verse.wire.Fragment;
import verse.wire.GeometryCommand.GeometryLayerCreate;
import verse.wire.LayerType;
import verse.wire.MaterialCommand.FragmentSet;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeCommand.NodeName;
import verse.wire.NodeCommand.Tag;
import verse.wire.NodeCommand.TagGroupCreate;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Link;
import verse.wire.ObjectCommand.Method;
import verse.wire.ObjectCommand.MethodCall;
import verse.wire.ObjectCommand.MethodGroupCreate;
import verse.wire.Parameter;
import verse.wire.TagValue;

class SessionTest {
    private final List<AutoCloseable> opened = new ArrayList<>();
    private Host host;
    private Session session;

    @BeforeEach
    void start() throws IOException {
        host = Host.start();
        session = connect(Interest.EVERYTHING);
    }

    @AfterEach
    void stop() throws Exception {
        for (AutoCloseable each : opened) {
            each.close();
        }
        host.close();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void anUploadReachesEarlyAndLateMirrorsWhole(long seed) throws IOException {
        Scene scene = RandomScenes.make(seed);
        List<Double> progress = new CopyOnWriteArrayList<>();
        session.upload(scene, progress::add);
        for (Session mirror : List.of(connect(Interest.EVERYTHING), session)) {
            mirror.settled().join();
            assertThat(mirror.<List<Command>>read(RandomScenes::commands))
                    .containsExactlyElementsOf(RandomScenes.commands(scene));
        }
        assertThat(progress).isSorted().endsWith(1.0);
    }

    @Test
    void anUploadIntoABusyWorldKeepsItsReferences() throws IOException {
        Scene scene = new Scene();
        List.of(
                        new NodeCreate(0, NodeType.OBJECT, false),
                        new NodeCreate(40, NodeType.MATERIAL, false),
                        new Link(0, 9, 40, "material", 0),
                        new Link(0, 10, 77, "geometry", 0),
                        new FragmentSet(40, 7, new Fragment.Output("color", 30, Command.NONE)),
                        new FragmentSet(40, 30, new Fragment.View()))
                .forEach(scene::apply);
        Map<Integer, Integer> ids = session.upload(scene);
        session.settled().join();
        assertThat(session.read(world -> world.node(ids.get(0), ObjectNode.class))
                        .orElseThrow()
                        .links())
                .extracting(Link::linked)
                .containsExactly(ids.get(40));
        MaterialNode material = session.read(world -> world.node(ids.get(40), MaterialNode.class))
                .orElseThrow();
        assertThat(material.fragment(material.output("color").orElseThrow().front()))
                .contains(new Fragment.View());
    }

    @Test
    void aFailedUploadLeavesNothing() {
        Scene scene = RandomScenes.make(1);
        scene.apply(new CurveCreate(5, 9, "five-fold", 5));
        assertThatThrownBy(() -> session.upload(scene))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("refused");
        session.settled().join();
        assertThat(session.<List<Command>>read(RandomScenes::commands)).isEmpty();
    }

    @Test
    void anInterruptedUploadLeavesNothing() {
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> session.upload(RandomScenes.make(1))).hasMessage("interrupted");
        assertThat(Thread.interrupted()).isTrue();
        session.settled().join();
        assertThat(session.<List<Command>>read(RandomScenes::commands)).isEmpty();
    }

    @Test
    void onlyWhatIsOfInterestIsMirrored() throws IOException {
        int mesh = session.createNode(NodeType.GEOMETRY, "mesh").join();
        session.send(Elements.vertices(mesh, 0, new double[300_000]));
        session.flush().join();
        Session outline = connect(Interest.OUTLINE);
        Function<Scene, Integer> vertices = scene ->
                scene.named("mesh", GeometryNode.class).orElseThrow().vertices().count();
        outline.settled().join();
        assertThat(outline.read(vertices)).isZero();
        outline.follow(mesh);
        outline.settled().join();
        assertThat(outline.read(vertices)).isEqualTo(100_000);
    }

    @Test
    void creatingANamedThingTwiceGivesTheSameOneOrSaysWhyNot() {
        int mesh = session.createNode(NodeType.GEOMETRY, "mesh").join();
        GeometryLayerCreate layer = new GeometryLayerCreate(mesh, Command.ANY, "map_u", LayerType.CORNER_REAL);
        assertThat(session.create(layer).join()).isEqualTo(layer.withId(2));
        assertThat(session.create(layer).join()).isEqualTo(layer.withId(2));
        assertThatThrownBy(
                        session.create(new GeometryLayerCreate(mesh, Command.ANY, "map_u", LayerType.FACE_REAL))::join)
                .hasMessageContaining("the name is taken");
        assertThatThrownBy(session.create(new TagGroupCreate(999, Command.ANY, "g"))::join)
                .hasMessageContaining("there is no node 999");
    }

    @Test
    void settingATagByNameReplacesItsValue() throws IOException {
        int node = session.createNode(NodeType.TEXT, "notes").join();
        session.setTag(node, "meta", "mass", new TagValue.Real(1)).join();
        connect(Interest.OUTLINE)
                .setTag(node, "meta", "mass", new TagValue.Real(2))
                .join();
        session.settled().join();
        assertThat(session.read(scene -> scene.node(node))
                        .orElseThrow()
                        .tagGroup("meta")
                        .orElseThrow()
                        .tags())
                .extracting(Tag::value)
                .containsExactly(new TagValue.Real(2));
    }

    @Test
    void everyCallArrivesOnceWithItsSender() throws IOException {
        int group = session.create(new MethodGroupCreate(session.avatar(), Command.ANY, "door"))
                .join()
                .id();
        Method knock = session.create(new Method(
                        session.avatar(),
                        group,
                        Command.ANY,
                        "knock",
                        List.of(new Parameter(Parameter.Type.STRING, "who"))))
                .join();
        List<Command> heard = new CopyOnWriteArrayList<>();
        session.addListener(heard::add);
        Session caller = connect(Interest.OUTLINE);
        IntStream.range(0, 500).forEach(i -> caller.send(knock.call("me")));
        caller.flush().join();
        session.settled().join();
        assertThat(heard.stream().filter(MethodCall.class::isInstance).map(MethodCall.class::cast))
                .hasSize(500)
                .allMatch(call -> call.sender() == caller.avatar()
                        && knock.arguments(call).equals(List.of("me")));
    }

    @Test
    void reconnectsWhenTheHostComesBack() throws Exception {
        BlockingQueue<String> events = new LinkedBlockingQueue<>();
        session.addListener(new SessionListener() {
            @Override
            public void changed(Command command) {}

            @Override
            public void connected() {
                events.add("connected");
            }

            @Override
            public void disconnected(String reason) {
                events.add(reason);
            }
        });
        session.createNode(NodeType.TEXT, "old").join();
        int port = host.address().port();
        CompletableFuture<Node> never = session.await(scene -> scene.node(99));
        host.close();
        assertThat(events.take()).isEqualTo("the host has stopped");
        assertThat(session.isConnected()).isFalse();
        assertThatThrownBy(never::join).hasMessageContaining("the connection is lost");

        host = Host.builder().port(port).start();
        assertThat(events.take()).isEqualTo("connected");
        session.createNode(NodeType.TEXT, "new").join();
        assertThat(session.read(scene -> scene).nodes(TextNode.class))
                .extracting(Node::name)
                .containsExactly("new");
    }

    @Test
    void closingSendsWhatIsQueuedAndRemovesTheAvatar() throws IOException {
        int node = session.createNode(NodeType.OBJECT, "crate").join();
        Session brief = connect(Interest.OUTLINE);
        session.await(scene -> scene.node(brief.avatar())).join();
        brief.send(new NodeName(node, "box"));
        brief.close();
        session.await(scene -> scene.named("box", ObjectNode.class)
                        .filter(box -> scene.node(brief.avatar()).isEmpty()))
                .join();
        assertThatThrownBy(brief.flush()::join).hasMessageContaining("the session is closed");
    }

    @Test
    void waitingWhereItWouldDeadlockIsRefused() {
        assertThatThrownBy(() -> session.read(scene -> session.settled().join()))
                .isInstanceOf(IllegalStateException.class);
    }

    @Test
    void theHostsTimeIsOurOwnOnOneMachine() {
        assertThat(session.hostTime()).isCloseTo(Instant.now(), within(Duration.ofSeconds(20)));
    }

    @Test
    void aSilentPortIsNoHost() throws IOException {
        try (DatagramSocket silent = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            String address = "127.0.0.1:" + silent.getLocalPort();
            assertThatThrownBy(() -> Session.connect(address))
                    .isInstanceOf(ConnectException.class)
                    .hasMessage("no Verse host answers at " + address);
        }
    }

    private Session connect(Interest interest) throws IOException {
        Session connected = Session.to(host.address()).interest(interest).connect();
        opened.add(connected);
        return connected;
    }
}
