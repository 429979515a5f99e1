package verse.host;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import verse.testing.RawClient;
import verse.testing.Recordings;
import verse.wire.Codec;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.TextCommand.TextEdit;

/** Replays the original host's transcript against ours, over real sockets. */
class TranscriptTest {
    private final Map<String, RawClient> clients = new LinkedHashMap<>();
    private final Map<String, Integer> textEdits = new HashMap<>();

    @Test
    void answersAsTheOriginalDid() throws IOException {
        List<JsonNode> steps = Recordings.read("host-transcript.jsonl");
        assertThat(steps).hasSize(96);
        try (Host host = Host.start()) {
            for (JsonNode step : steps) {
                replay(step, host);
            }
        } finally {
            clients.values().forEach(RawClient::close);
        }
    }

    private void replay(JsonNode step, Host host) throws IOException {
        String actor = step.get("client").asText();
        String title = step.get("step").asText();
        Map<String, List<Command>> received = new HashMap<>();
        if (title.startsWith("logs in")) {
            clients.put(actor, new RawClient(host.address()));
            assertThat(title).endsWith("node " + clients.get(actor).avatar());
        } else if (title.equals("leaves")) {
            try (RawClient leaver = clients.remove(actor)) {
                leaver.leave();
            }
        } else {
            Command[] sent = step.get("sends")
                    .valueStream()
                    .map(hex -> Codec.read(Recordings.bytes(hex)))
                    .toArray(Command[]::new);
            received.put(actor, clients.get(actor).exchange(sent));
        }
        boolean stamped = title.startsWith("subscribes to the transform");
        for (String name : clients.keySet()) {
            List<Command> commands = received.containsKey(name)
                    ? received.get(name)
                    : clients.get(name).exchange();
            Stream<String> actual = commands.stream().flatMap(command -> hex(name, command));
            Stream<String> expected =
                    step.get("receives").path(name).valueStream().map(JsonNode::asText);
            assertThat(actual.map(hex -> stamped ? withoutStamp(hex) : hex))
                    .as("%s, after %s %s", name, actor, title)
                    .containsExactlyInAnyOrderElementsOf(expected.map(hex -> stamped ? withoutStamp(hex) : hex)
                            .toList());
        }
    }

    private Stream<String> hex(String client, Command command) {
        if (command instanceof Elements run) {
            return IntStream.range(0, run.count())
                    .mapToObj(i -> Recordings.hex(Recordings.encode(run.slice(i, i + 1))));
        }
        ByteBuffer bytes = Recordings.encode(command);
        if (command instanceof TextEdit) {
            // The link passes an edit on only when its order is the next one, counting from 0.
            bytes.putShort(Codec.TEXT_ORDER_OFFSET, (short) (textEdits.merge(client, 1, Integer::sum) - 1));
        }
        return Stream.of(Recordings.hex(bytes));
    }

    private static String withoutStamp(String hex) {
        return hex.replaceFirst("^(2[0134].{8}).{16}", "$1");
    }
}
