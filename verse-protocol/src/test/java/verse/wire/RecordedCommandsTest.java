package verse.wire;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.ByteBuffer;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import verse.testing.Recordings;
import verse.wire.AudioCommand.StreamBlock;
import verse.wire.ObjectCommand.Method;
import verse.wire.ObjectCommand.MethodCall;
import verse.wire.TextCommand.TextEdit;

class RecordedCommandsTest {
    static List<JsonNode> cases() {
        return Recordings.read("commands.jsonl");
    }

    @Test
    void theRecordingIsWhole() {
        assertThat(cases()).hasSize(148);
        assertThat(cases().stream().map(each -> each.get("command")).distinct()).hasSize(86);
    }

    @ParameterizedTest(name = "case {index}")
    @MethodSource("cases")
    void encodesAndDecodesAsTheOriginalDoes(JsonNode recorded) {
        String name = recorded.get("command").asText();
        JsonNode arguments = recorded.get("args");
        ByteBuffer bytes = Recordings.bytes(recorded.get("hex"));
        Command expected = name.equals("o_method_call") ? call(arguments) : RecordedArguments.command(name, arguments);

        assertThat(Codec.read(bytes)).as(name).isEqualTo(expected);
        assertThat(bytes.remaining()).as(name).isZero();

        ByteBuffer encoded = Recordings.encode(expected);
        if (expected instanceof TextEdit) {
            // The order is the link's to fill in; RecordedSessionTest and TranscriptTest cover it.
            encoded.putShort(Codec.TEXT_ORDER_OFFSET, (short) (recorded.has("note") ? 1 : 0));
        }
        assertThat(Recordings.hex(encoded))
                .as(name)
                .isEqualTo(recorded.get("hex").asText());
        int addressBytes = expected instanceof StreamBlock
                ? 0
                : recorded.get("address_bytes").asInt();
        assertThat(Codec.addressBytes(encoded)).as(name).isEqualTo(addressBytes);
    }

    private static MethodCall call(JsonNode arguments) {
        Method method = RecordedArguments.calledMethod(arguments);
        List<Object> values = RecordedArguments.callValues(arguments);
        MethodCall call = method.call(values.toArray());
        assertThat(method.arguments(call)).isEqualTo(values);
        return new MethodCall(
                call.node(), call.part(), call.method(), arguments.get("sender").asInt(), call.packed());
    }
}
