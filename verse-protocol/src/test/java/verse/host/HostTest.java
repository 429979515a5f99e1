package verse.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import verse.client.Ping;
import verse.scene.GeometryLayer;
import verse.testing.RawClient;
import verse.wire.BitmapCommand.BitmapSize;
import verse.wire.Bytes;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.GeometryCommand.GeometryLayerCreate;
import verse.wire.GeometryCommand.VertexDelete;
import verse.wire.LayerType;
import verse.wire.NodeCommand.IndexSubscribe;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeCommand.NodeDestroy;
import verse.wire.NodeCommand.NodeSubscribe;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Hide;
import verse.wire.ObjectCommand.Light;
import verse.wire.ObjectCommand.Link;
import verse.wire.ObjectCommand.LinkDestroy;
import verse.wire.ObjectCommand.Method;
import verse.wire.ObjectCommand.MethodCall;
import verse.wire.ObjectCommand.MethodGroupCreate;
import verse.wire.ObjectCommand.Scale;
import verse.wire.Parameter;
import verse.wire.PartCommand.PartDestroy;
import verse.wire.PartCommand.PartSubscribe;
import verse.wire.PartKind;
import verse.wire.TextCommand.TextBufferCreate;
import verse.wire.TextCommand.TextEdit;
import verse.wire.Vec3;

class HostTest {
    private Host host;
    private RawClient client;

    @BeforeEach
    void start() throws IOException {
        host = Host.start();
        client = new RawClient(host.address());
        client.exchange(IndexSubscribe.ALL);
    }

    @AfterEach
    void stop() {
        client.close();
        host.close();
    }

    @Test
    void listensOnLoopbackAndAnswersAPing() throws IOException {
        assertThat(host.address().resolve().getAddress().isLoopbackAddress()).isTrue();
        assertThat(Ping.send(host.address(), Duration.ofSeconds(20))
                        .orElseThrow()
                        .answer())
                .startsWith("DESCRIPTION ");
    }

    @Test
    void aPortInUseIsNamed() {
        int port = host.address().port();
        assertThatThrownBy(() -> Host.builder().port(port).start())
                .hasMessageStartingWith("cannot listen on 127.0.0.1 port " + port);
    }

    @Test
    void idsAreNotReused() throws IOException {
        int node = create(NodeType.OBJECT);
        client.exchange(new Link(node, Command.ANY, 0, "a", 0));
        client.exchange(new LinkDestroy(node, 0));
        assertThat(client.exchange(new Link(node, Command.ANY, 0, "b", 0)))
                .containsExactly(new Link(node, 1, 0, "b", 0));
        client.exchange(new NodeDestroy(node));
        assertThat(create(NodeType.OBJECT)).isEqualTo(node + 1);
    }

    @Test
    void aShorteningEditAndAFarVertexAreKept() throws IOException {
        int text = create(NodeType.TEXT);
        client.exchange(
                new TextBufferCreate(text, Command.ANY, "main"),
                new TextEdit(text, 0, 0, 0, "one two three"),
                new TextEdit(text, 0, 3, 400, "!"));
        assertThat(client.exchange(new PartSubscribe(text, PartKind.TEXT_BUFFER, 0, 0)))
                .containsExactly(new TextEdit(text, 0, 0, 4, "one!"));
        int mesh = create(NodeType.GEOMETRY);
        Elements far = Elements.vertices(mesh, 9_999_999, 0.1, 2, 3);
        client.exchange(far);
        assertThat(client.exchange(new PartSubscribe(mesh, PartKind.GEOMETRY_LAYER, 0, 1)))
                .containsExactly(far);
    }

    @Test
    void aDeletedVertexLeavesNoValuesBehind() throws IOException {
        int mesh = create(NodeType.GEOMETRY);
        client.exchange(
                new GeometryLayerCreate(mesh, Command.ANY, "weight", LayerType.VERTEX_REAL, 0, 0.5),
                new PartSubscribe(mesh, PartKind.GEOMETRY_LAYER, 2, 1),
                Elements.vertices(mesh, 0, 1, 2, 3),
                Elements.from(mesh, 2, LayerType.VERTEX_REAL, 0, 9));
        assertThat(client.exchange(new VertexDelete(mesh, 0)))
                .containsExactly(Elements.from(mesh, 2, LayerType.VERTEX_REAL, 0, 0.5));
    }

    @Test
    void whatBreaksARuleChangesNothing() throws IOException {
        int mesh = create(NodeType.GEOMETRY);
        int bitmap = create(NodeType.BITMAP);
        int object = create(NodeType.OBJECT);
        client.exchange(
                new MethodGroupCreate(object, Command.ANY, "g"),
                new PartSubscribe(object, PartKind.METHOD_GROUP, 0, 0),
                new Method(object, 0, Command.ANY, "m", List.of(new Parameter(Parameter.Type.REAL64, "x"))),
                new PartSubscribe(mesh, PartKind.GEOMETRY_LAYER, 0, 1));
        assertThat(client.exchange(
                        new NodeDestroy(client.avatar()),
                        new PartDestroy(mesh, PartKind.GEOMETRY_LAYER, 0),
                        new GeometryLayerCreate(mesh, Command.ANY, "vertex", LayerType.FACE_REAL),
                        Elements.vertices(mesh, GeometryLayer.MAX_ELEMENTS, 0, 0, 0),
                        Elements.from(mesh, 0, LayerType.VERTEX_REAL, 0, 1),
                        new BitmapSize(bitmap, 65_535, 65_535, 1),
                        new Light(mesh, Vec3.ONE),
                        new MethodCall(object, 0, 0, 0, Bytes.utf8("short")),
                        new MethodCall(object, 0, 5, 0, Bytes.EMPTY)))
                .isEmpty();
    }

    @Test
    void leavingANodeEndsTheSubscriptionsToItsParts() throws IOException {
        int object = create(NodeType.OBJECT);
        assertThat(client.exchange(new PartSubscribe(object, PartKind.TRANSFORM, 0, 1)))
                .hasSize(3);
        assertThat(client.exchange(
                        new NodeSubscribe(object, false), new Scale(object, Vec3.ZERO), new Hide(object, true)))
                .isEmpty();
    }

    private int create(NodeType type) throws IOException {
        int node =
                client.exchange(new NodeCreate(Command.ANY, type, true)).get(0).node();
        client.exchange(new NodeSubscribe(node, true));
        return node;
    }
}
