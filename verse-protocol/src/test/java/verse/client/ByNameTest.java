package verse.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import verse.host.Host;
import verse.wire.NodeType;
import verse.wire.Parameter;

/** Finding and serving by name. */
class ByNameTest {
    private static final Duration AMPLE = Duration.ofMinutes(1);

    @Test
    void aMistypedNameFailsWithTheNearOnes() throws IOException {
        try (Host host = Host.start();
                Session session = Session.to(host.address()).connect()) {
            session.createNode(NodeType.OBJECT, "window").join();
            int door = session.createNode(NodeType.OBJECT, "door").join();
            assertThat(session.find(NodeType.OBJECT, "door", Duration.ZERO)).isEqualTo(door);
            assertThatIOException()
                    .isThrownBy(() -> session.find(NodeType.OBJECT, "dorr", Duration.ofMillis(1)))
                    .withMessage("after 1 ms there is no object node 'dorr'; the nearest names are 'door', 'window'");
            assertThatIOException()
                    .isThrownBy(() -> session.find(NodeType.TEXT, "door"))
                    .withMessageContaining("a node of type object has that name");
            session.createNode(NodeType.OBJECT, "door").join();
            assertThatIOException()
                    .isThrownBy(() -> session.find(NodeType.OBJECT, "door"))
                    .withMessageStartingWith("2 object nodes are named 'door'");
            session.serve("door", "open", List.of(), arguments -> {});
            assertThatIOException()
                    .isThrownBy(() -> session.findMethod(session.avatar(), "door", "opne", Duration.ZERO))
                    .withMessageEndingWith("no method 'door.opne'; the nearest names are 'door.open'");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> session.serve("door", "open", List.of(), arguments -> {}));
        }
    }

    @Test
    void aHandlerMayWaitAndIsServedAgainAfterARestart() throws Exception {
        BlockingQueue<List<Object>> calls = new LinkedBlockingQueue<>();
        Host first = Host.start();
        try (Session server = Session.to(first.address())
                .avatarName("lamp")
                .interest(Interest.OUTLINE)
                .connect()) {
            try (first) {
                server.serve("light", "dim", List.of(new Parameter(Parameter.Type.REAL64, "to")), arguments -> {
                    server.settled().join();
                    calls.add(arguments);
                });
                dim(first, 0.25);
                assertThat(calls.take()).containsExactly(0.25);
            }
            try (Host second = Host.builder().port(first.address().port()).start()) {
                dim(second, 0.5);
                assertThat(calls.take()).containsExactly(0.5);
            }
        }
    }

    private static void dim(Host host, double to) throws IOException {
        try (Session caller =
                Session.to(host.address()).interest(Interest.OUTLINE).connect()) {
            int lamp = caller.find(NodeType.OBJECT, "lamp", AMPLE);
            caller.send(caller.findMethod(lamp, "light", "dim", AMPLE).call(to));
        }
    }
}
