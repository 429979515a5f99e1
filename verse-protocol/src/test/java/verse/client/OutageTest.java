package verse.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import verse.host.Host;
import verse.link.ClientLogin;
import verse.link.Connection;
import verse.link.Credentials;
import verse.link.Datagrams;
import verse.link.RsaKey;
import verse.net.HostAddress;
import verse.scene.GeometryLayer;
import verse.scene.GeometryNode;
import verse.scene.Node;
import verse.scene.Scene;
import verse.scene.TextBuffer;
import verse.scene.TextNode;
import verse.store.UserFile;
import verse.wire.BitmapCommand.BitmapSize;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.NodeCommand.NodeDestroy;
import verse.wire.NodeCommand.NodeName;
import verse.wire.NodeType;
import verse.wire.TagValue;
import verse.wire.TextCommand.TextBufferCreate;
import verse.wire.TextCommand.TextEdit;

/** Either all arrives, or the caller is told. */
class OutageTest {
    @TempDir
    Path folder;

    @Test
    void aFlushAfterAnOutageFailsOnceForWhatWasDropped() throws Exception {
        Semaphore losses = new Semaphore(0);
        Semaphore logins = new Semaphore(0);
        Host host = Host.start();
        try (Session session = Session.to(host.address())
                .listener(new SessionListener() {
                    @Override
                    public void changed(Command command) {}

                    @Override
                    public void connected() {
                        logins.release();
                    }

                    @Override
                    public void disconnected(String reason) {
                        losses.release();
                    }
                })
                .connect()) {
            host.close();
            losses.acquire();
            session.send(new NodeName(0, "never arrives"));
            host = Host.builder().port(host.address().port()).start();
            logins.acquire(2);

            assertThatThrownBy(session.flush()::join)
                    .hasCauseInstanceOf(IOException.class)
                    .hasMessageContaining("the host was lost");
            session.flush().join();
        } finally {
            host.close();
        }
    }

    @Test
    void aReadOnlyUserIsToldOfEachKindOfChange() throws Exception {
        Path users = folder.resolve("users");
        UserFile.add(users, new Credentials("writer", "w"), true);
        UserFile.add(users, new Credentials("reader", "r"), false);
        try (Host host = Host.builder().port(0).users(users).start();
                Session writer = Session.to(host.address()).login("writer", "w").connect();
                Session reader = Session.to(host.address()).login("reader", "r").connect()) {
            int node = writer.createNode(NodeType.GEOMETRY, "wall").join();
            writer.setTag(node, "g", "t", new TagValue.Real(1)).join();
            reader.settled().join();

            assertThatThrownBy(reader.setTag(node, "g", "t", new TagValue.Real(2))::join)
                    .hasMessageContaining("read-only");
            assertThatThrownBy(reader.reserveIds(node, Elements.VERTEX_LAYER, 3)::join)
                    .hasMessageContaining("read-only");
            assertThatThrownBy(reader.createNode(NodeType.TEXT, "mine")::join).hasMessageContaining("read-only");
            reader.send(new NodeDestroy(node));
            assertThatThrownBy(reader.flush()::join).hasMessageContaining("read-only");
            reader.setTag(reader.avatar(), "g", "t", new TagValue.Real(2)).join();
            reader.flush().join();
        }
    }

    @Test
    void whatBreaksALimitFailsTheFlush() throws Exception {
        try (Host host = Host.start();
                Session session = Session.to(host.address()).connect()) {
            int mesh = session.createNode(NodeType.GEOMETRY, "mesh").join();
            int bitmap = session.createNode(NodeType.BITMAP, "bitmap").join();
            for (Command command : List.of(
                    Elements.vertices(mesh, GeometryLayer.MAX_ELEMENTS, 1, 2, 3),
                    new BitmapSize(bitmap, 60_000, 60_000, 9))) {
                session.send(command);
                assertThatThrownBy(session.flush()::join).hasMessageContaining("beyond the limits");
            }
        }
    }

    @Test
    void verticesWithAnyIdOverwriteNothing() throws Exception {
        try (Host host = Host.start();
                Session session = Session.to(host.address()).connect()) {
            int mesh = session.createNode(NodeType.GEOMETRY, "mesh").join();
            session.send(
                    Elements.vertices(mesh, 0, 1, 0, 0, 2, 0, 0),
                    Elements.vertices(mesh, Command.ANY, 3, 0, 0, 4, 0, 0, 5, 0, 0));
            session.settled().join();

            GeometryLayer vertices = session.read(
                    scene -> scene.node(mesh, GeometryNode.class).orElseThrow().vertices());
            assertThat(vertices.ids().mapToDouble(id -> vertices.value(id, 0)))
                    .containsExactly(1.0, 2.0, 3.0, 4.0, 5.0);
        }
    }

    @Test
    void anEditLandsInTheTextThatWasRead() throws Exception {
        try (Host host = Host.start();
                Session one = Session.to(host.address()).connect();
                Session other = Session.to(host.address()).connect()) {
            int node = one.createNode(NodeType.TEXT, "notes").join();
            one.send(new TextBufferCreate(node, 0, "text"), new TextEdit(node, 0, 0, 0, "color = red\n"));
            one.settled().join();
            other.settled().join();
            Function<Scene, TextBuffer> buffer = scene ->
                    scene.node(node, TextNode.class).orElseThrow().buffers().get(0);
            int at = one.read(buffer.andThen(TextBuffer::text)).indexOf("red");
            long revision = one.read(buffer).revision();

            other.send(new TextEdit(node, 0, 0, 0, "x = 10\n"));
            one.await(scene ->
                            Optional.of(scene).filter(now -> buffer.apply(now).revision() > revision))
                    .join();
            one.send(new TextEdit(node, 0, at, 3, "blue"));
            one.settled().join();

            assertThat(one.read(buffer.andThen(TextBuffer::text))).isEqualTo("x = 10\ncolor = blue\n");
        }
    }

    @Test
    void sendWaitsWhileTheHostTakesNothing() throws Exception {
        CountDownLatch stalled = new CountDownLatch(1);
        Semaphore release = new Semaphore(0);
        // The log runs on the host's thread, so the second login stops the host.
        try (Host host = Host.builder()
                        .port(0)
                        .log(line -> {
                            if (line.startsWith("second") && line.endsWith("joined")) {
                                stalled.countDown();
                                release.acquireUninterruptibly();
                            }
                        })
                        .start();
                Session session =
                        Session.to(host.address()).interest(Interest.OUTLINE).connect()) {
            int mesh = session.createNode(NodeType.GEOMETRY, "mesh").join();
            FutureTask<Session> second = new FutureTask<>(
                    Session.to(host.address()).login("second", "").interest(Interest.OUTLINE)::connect);
            new Thread(second).start();
            stalled.await();
            AtomicInteger megabytes = new AtomicInteger();
            Thread sender = new Thread(() -> IntStream.range(0, 50).forEach(i -> {
                session.send(Elements.vertices(mesh, i * 37_450, new double[3 * 37_450]));
                megabytes.incrementAndGet();
            }));
            sender.start();
            while (sender.isAlive() && sender.getState() != Thread.State.WAITING) {
                Thread.yield();
            }
            int sentWhileStalled = megabytes.get();
            release.release();
            sender.join();
            second.get().close();

            assertThat(sentWhileStalled).isLessThanOrEqualTo(33);
            session.flush().join();
        }
    }

    @Test
    void anUploadWhoseClientOrHostEndsLeavesNothing() throws Exception {
        Path world = folder.resolve("world");
        try (Host host = Host.builder().port(0).world(world).start();
                Session watcher = Session.to(host.address()).connect()) {
            try (Session loader = Session.to(host.address()).connect()) {
                long whole = loader.host().beginUpload();
                loader.host().createNode(NodeType.TEXT, "whole", whole).join();
                loader.host()
                        .createNode(NodeType.TEXT, "half", loader.host().beginUpload())
                        .join();
                loader.host().finishUpload(whole).join();
                loader.host().saved().join();
                assertThat(watcher.host().transientNodes().join().unfinished()).hasSize(1);
                Files.copy(world, folder.resolve("killed"));
            }
            watcher.host().othersUploadsEnded().join();
            assertThat(texts(watcher)).containsExactly("whole");
        }
        try (Host host = Host.builder().port(0).world(folder.resolve("killed")).start();
                Session session = Session.to(host.address()).connect()) {
            assertThat(texts(session)).containsExactly("whole");
        }
    }

    @Test
    void aClientWaitsForAHostThatSaysItIsStarting() throws Exception {
        FutureTask<Session> login;
        int port;
        try (DatagramSocket starting = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            port = starting.getLocalPort();
            login = new FutureTask<>(Session.to(new HostAddress("127.0.0.1", port))::connect);
            new Thread(login).start();
            ByteBuffer answer = Datagrams.ping(Datagrams.STARTING);
            // A client gives up on silence after 15 attempts of two datagrams each.
            for (int i = 0; i < 36; i++) {
                DatagramPacket packet = new DatagramPacket(new byte[Datagrams.MAX_BYTES], Datagrams.MAX_BYTES);
                starting.receive(packet);
                starting.send(new DatagramPacket(answer.array(), answer.limit(), packet.getSocketAddress()));
            }
        }
        try (Host host = Host.builder().port(port).start();
                Session session = login.get()) {
            assertThat(session.isConnected()).as("to %s", host.address()).isTrue();
        }
    }

    private static List<String> texts(Session session) {
        session.settled().join();
        return session.read(
                scene -> scene.nodes(TextNode.class).stream().map(Node::name).toList());
    }

    @Test
    void aNewLoginFromThePortOfAForgottenOneIsNotGivenItsSession() throws Exception {
        RsaKey key = RsaKey.generate(new Random(1));
        try (Host host = Host.start();
                DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            socket.connect(host.address().resolve());
            ClientLogin first = new ClientLogin(key, new Credentials("guest", ""));
            first.receive(exchange(socket, first.request()), 0);
            Connection connection =
                    ((ClientLogin.Accepted) first.receive(exchange(socket, first.request()), 0)).connection();
            connection.send(new NodeName(0, "spoken"));
            ByteBuffer data = ByteBuffer.allocate(Datagrams.MAX_BYTES);
            connection.poll(data, 0);
            exchange(socket, data);

            ClientLogin second = new ClientLogin(key, new Credentials("guest", ""));
            while (!second.hasHeardHost()) {
                second.receive(exchange(socket, second.request()), 0);
            }
            ByteBuffer credentials = second.request();
            socket.send(new DatagramPacket(credentials.array(), credentials.limit()));

            assertThat(second.receive(exchange(socket, Datagrams.ping(Datagrams.DESCRIBE)), 0))
                    .isNull();
        }
    }

    private static ByteBuffer exchange(DatagramSocket socket, ByteBuffer request) throws IOException {
        socket.send(new DatagramPacket(request.array(), request.limit()));
        DatagramPacket answer = new DatagramPacket(new byte[Datagrams.MAX_BYTES], Datagrams.MAX_BYTES);
        socket.receive(answer);
        return ByteBuffer.wrap(answer.getData(), 0, answer.getLength());
    }
}
