package verse.link;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import verse.testing.Recordings;
import verse.wire.Command;
import verse.wire.NodeCommand.IndexSubscribe;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeType;
import verse.wire.Timestamp;

class RecordedSessionTest {
    private final JsonNode session = Recordings.read("session.json").get(0);
    private final RsaKey clientKey = key(session.get("client_key"));
    private final RsaKey hostKey = key(session.get("host_key"));
    private final byte[] dataKey = Recordings.bytes(session.get("data_key")).array();
    private final Credentials credentials = new Credentials(
            session.get("name").asText(), session.get("password").asText());

    @Test
    void everyDataPacketDecrypts() {
        List<JsonNode> data = session.get("datagrams")
                .valueStream()
                .filter(each -> each.has("plain"))
                .toList();
        assertThat(data).hasSize(20);
        for (JsonNode datagram : data) {
            ByteBuffer bytes = Recordings.bytes(datagram.get("hex"));
            new Scrambler(dataKey).apply(bytes);
            assertThat(Recordings.hex(bytes)).isEqualTo(datagram.get("plain").asText());
        }
    }

    @Test
    void ourClientFollowsTheOriginalHost() {
        ClientLogin login = new ClientLogin(clientKey, credentials);
        assertThat(login.request()).isEqualTo(from("client").get(0));
        ClientLogin.Accepted accepted = null;
        List<Command> commands = new ArrayList<>();
        for (ByteBuffer datagram : from("host")) {
            if (accepted == null) {
                accepted = (ClientLogin.Accepted) login.receive(datagram, 0);
            } else {
                accepted.connection().receive(datagram, 0, commands::add);
            }
        }
        assertThat(commands).contains(new NodeCreate(accepted.avatar(), NodeType.OBJECT, false));
    }

    @Test
    void ourHostFollowsTheOriginalClient() {
        HostLogin login = HostLogin.start(hostKey, from("client").get(0));
        ByteBuffer hello = from("host").get(0);
        assertThat(login.hello(new Timestamp(
                        Integer.toUnsignedLong(hello.getInt(7)), Integer.toUnsignedLong(hello.getInt(11)))))
                .isEqualTo(hello);
        ByteBuffer secret = from("client").stream()
                .filter(HostLogin::carriesCredentials)
                .findFirst()
                .orElseThrow();
        assertThat(login.credentials(secret)).isEqualTo(credentials);
        ByteBuffer accept = from("host").stream()
                .filter(each -> each.getInt(0) == 1)
                .findFirst()
                .orElseThrow();
        assertThat(login.accept(accept.getInt(5), dataKey)).isEqualTo(accept);

        Connection connection = new Connection(dataKey, 0);
        List<Command> commands = new ArrayList<>();
        from("client").forEach(datagram -> connection.receive(datagram, 0, commands::add));
        assertThat(commands).hasAtLeastOneElementOfType(IndexSubscribe.class);
        assertThat(connection.endReason()).isEqualTo("bye");
    }

    @Test
    void aPingIsReadAndWrittenAlike() {
        assertThat(from("client").stream().map(Datagrams::readPing).filter(Objects::nonNull))
                .containsExactly("hello");
        assertThat(from("client")).contains(Datagrams.ping("hello"));
    }

    @Property(tries = 20, seed = "3")
    void aNewKeyCarriesAnyName(@ForAll long seed) {
        RsaKey key = RsaKey.generate(new Random(seed));
        Credentials highFirstByte = new Credentials("\udbff\udfffx", "p".repeat(31));
        assertThat(Credentials.fromBlock(key.decrypt(ByteBuffer.wrap(key.encrypt(highFirstByte.toBlock())))))
                .isEqualTo(highFirstByte);
    }

    private List<ByteBuffer> from(String side) {
        return session.get("datagrams")
                .valueStream()
                .filter(each -> each.get("from").asText().equals(side))
                .map(each -> Recordings.bytes(each.get("hex")))
                .toList();
    }

    private static RsaKey key(JsonNode key) {
        Function<String, BigInteger> part = name -> new BigInteger(key.get(name).asText(), 16);
        return new RsaKey(part.apply("public_exponent"), part.apply("private_exponent"), part.apply("modulus"));
    }
}
