package verse.sound.uvsrp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.HexFormat;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FramingTest {
    @Property(seed = "1", tries = 200)
    void packetsComeOutOfAStreamAsTheyWentIn(@ForAll long seed, @ForAll Framing framing) throws IOException {
        Random random = new Random(seed);
        byte[] special = HexFormat.of().parseHex("c0dbdcdd002f");
        byte[] packet = new byte[1 + random.nextInt(40)];
        IntStream.range(0, packet.length).forEach(at -> packet[at] = special[random.nextInt(special.length)]);
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        stream.writeBytes(framing.frame(packet));
        stream.writeBytes(framing.frame(packet));
        DataInputStream in = stream(stream.toByteArray());

        assertThat(Framing.of(stream.toByteArray()[0] & 0xff)).isEqualTo(framing);
        assertThat(framing.read(in)).isEqualTo(packet);
        assertThat(framing.read(in)).isEqualTo(packet);
        assertThat(framing.read(in)).isNull();
    }

    @Test
    void slipIsThatOfItsRfcAndHasALimit() {
        assertThat(Framing.SLIP.frame(HexFormat.of().parseHex("01c0db")))
                .asHexString()
                .isEqualTo("C001DBDCDBDDC0");
        assertThatThrownBy(() -> Framing.SLIP.read(stream(new byte[2 << 20]))).hasMessageContaining("1 MB");
        assertThatThrownBy(() -> Framing.SLIP.read(stream(new byte[5]))).isInstanceOf(EOFException.class);
    }

    @Property(seed = "1", tries = 2000)
    void aPatternMatchesWhatItsRegularExpressionDoes(@ForAll long seed) {
        Random random = new Random(seed);
        String[] parts = {"1", "2", "?", "*", "[12]", "[!1]", "[2-3]", "{1,23,}"};
        String[] expressions = {"1", "2", ".", ".*", "[12]", "[^1]", "[2-3]", "(1|23|)"};
        int[] chosen = random.ints(random.nextInt(5), 0, parts.length).toArray();
        String name = random.ints(1 + random.nextInt(4), 1, 4)
                .mapToObj(String::valueOf)
                .collect(Collectors.joining());
        assertThat(new AddressPattern(
                                IntStream.of(chosen).mapToObj(at -> parts[at]).collect(Collectors.joining()))
                        .matches(name))
                .isEqualTo(name.matches(
                        IntStream.of(chosen).mapToObj(at -> expressions[at]).collect(Collectors.joining())));
    }

    private static DataInputStream stream(byte[] bytes) {
        return new DataInputStream(new ByteArrayInputStream(bytes));
    }
}
