package verse.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import verse.wire.ControlMessage.Verb;
import verse.wire.TextCommand.TextEdit;

class ControlMessageTest {
    @Property(tries = 200, seed = "8")
    void anyTextArrivesAsItWasSent(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> letters = List.of("%", "09", "25", "\t", "\0", "\n", "a", "\u97f3", "\ud83c\udfb5");
        ControlMessage message = new ControlMessage(
                Verb.values()[random.nextInt(Verb.values().length)],
                random.nextLong(),
                Stream.generate(() -> random.ints(random.nextInt(900), 0, letters.size())
                                .mapToObj(letters::get)
                                .collect(Collectors.joining()))
                        .limit(random.nextInt(5))
                        .toList());
        ControlMessage.Reader reader = new ControlMessage.Reader(1 << 16);

        assertThat(message.toCommand().pieces().stream()
                        .map(piece -> (TextEdit) Codec.read(ByteBuffer.wrap(Codec.encode(piece))))
                        .map(reader::read)
                        .filter(Objects::nonNull))
                .containsExactly(message);
    }

    @Test
    void oneThatIsTooLongOrUnknownIsPassedOver() {
        ControlMessage.Reader reader = new ControlMessage.Reader(2000);
        ControlMessage check = ControlMessage.of(Verb.CHECK, 7);

        assertThat(Stream.of(
                                ControlMessage.of(Verb.CREATE, 1, "x".repeat(5000))
                                        .toCommand(),
                                new TextEdit(Command.NONE, 999, 0, 1, "1"),
                                new TextEdit(Command.NONE, 1, 0, 1, "x"),
                                check.toCommand())
                        .flatMap(edit -> edit.pieces().stream())
                        .map(reader::read)
                        .filter(Objects::nonNull))
                .containsExactly(check);
    }
}
