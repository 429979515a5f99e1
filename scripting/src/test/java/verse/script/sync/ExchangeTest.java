package verse.script.sync;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import verse.client.Session;
import verse.host.Host;
import verse.script.data.Block;
import verse.script.data.Kind;
import verse.script.data.Library;
import verse.wire.NodeType;

class ExchangeTest {
    @Test
    void lateNewsDoesNotBringBackARemovedObject() throws Exception {
        try (Host host = Host.start();
                Session session = Session.to(host.address()).connect()) {
            int node = session.createNode(NodeType.OBJECT, "ball").get();
            session.settled().get();
            Library library = new Library();
            Exchange exchange = new Exchange(session, library, warning -> {});
            exchange.start();
            library.remove(library.find(Kind.OBJECT, "ball"));

            // While it is being read, the mirror cannot hear that the node is gone.
            session.read(scene -> {
                try {
                    exchange.send(1, 0);
                } catch (IOException lost) {
                    throw new UncheckedIOException(lost);
                }
                return exchange.receive(Map.of(node, Block.PLACE), 0);
            });
            assertThat(library.all(Kind.OBJECT)).isEmpty();

            session.settled().get();
            assertThat(exchange.receive(Map.of(node, Block.PLACE), 1)).isEmpty();
            assertThat(library.all(Kind.OBJECT)).isEmpty();
        }
    }
}
