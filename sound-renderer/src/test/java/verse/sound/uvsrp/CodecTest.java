package verse.sound.uvsrp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodecTest {
    /** The two examples of the OSC 1.0 specification. */
    private static final String FREQUENCY = "2f6f7363696c6c61746f722f342f6672657175656e6379002c66000043dc0000";

    private static final String FOO =
            "2f666f6f000000002c69697366660000000003e8ffffffff68656c6c6f0000003f9df3b640b5b22d";
    private static final String BUNDLE = "2362756e646c6500";

    private final List<Timed> messages = new ArrayList<>();
    private final List<String> problems = new ArrayList<>();

    @Test
    void theSpecificationsExamplesGoBothWays() {
        Map.of(
                        FREQUENCY,
                        Message.of("/oscillator/4/frequency", 440f),
                        FOO,
                        Message.of("/foo", 1000, -1, "hello", 1.234f, 5.678f))
                .forEach((hex, message) -> {
                    assertThat(HexFormat.of().formatHex(Osc.encode(message))).isEqualTo(hex);
                    assertThat(decode(HexFormat.of().parseHex(hex))).containsExactly(new Timed(0, message));
                });
    }

    @Test
    void aBundleGivesItsTimeAndSurvivesABadElement() {
        String inner = BUNDLE + "0000000000000001" + "00000020" + FREQUENCY;
        String outer = BUNDLE + "83aa7e8a80000000" + "00000008" + "2f6100002c660000" + "00000034" + inner;
        assertThat(decode(HexFormat.of().parseHex(outer)))
                .containsExactly(new Timed(10.5, Message.of("/oscillator/4/frequency", 440f)));
        assertThat(problems).singleElement().asString().startsWith("/a is malformed");
    }

    @Test
    void deepNestingIsRefused() {
        String packet = FOO;
        for (int depth = 0; depth < 1000; depth++) {
            packet = BUNDLE + "0000000000000001" + HexFormat.of().toHexDigits(packet.length() / 2) + packet;
        }
        assertThat(decode(HexFormat.of().parseHex(packet))).isEmpty();
        assertThat(problems).singleElement().asString().contains("8 deep");
    }

    @Property(seed = "1", tries = 500)
    void aMessageSurvivesTheWireAndARecording(@ForAll long seed) {
        Random random = new Random(seed);
        Message message = randomMessage(random);
        assertThat(decode(Osc.encode(message))).containsExactly(new Timed(0, message));
        double seconds = random.nextInt(1_000_000) / 64.0;
        Timed read =
                Recording.parse(Recording.line(new Timed(seconds, message))).orElseThrow();
        assertThat(read.seconds()).isEqualTo(seconds);
        for (int index = 0; index < message.count(); index++) {
            Object argument = message.arguments().get(index);
            assertThat(
                            argument instanceof Integer
                                    ? (Object) read.message().whole(index, "")
                                    : argument instanceof Float
                                            ? (Object) (float) read.message().number(index, "")
                                            : read.message().text(index, ""))
                    .isEqualTo(argument);
        }
    }

    @Property(seed = "1", tries = 2000)
    void aDamagedPacketOrLineIsReadOrReported(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] whole = Osc.encode(randomMessage(random));
        byte[] packet = Arrays.copyOf(whole, 1 + random.nextInt(whole.length));
        packet[random.nextInt(packet.length)] = (byte) random.nextInt();
        assertThat(decode(packet).size() + problems.size()).isEqualTo(1);
        StringBuilder line = new StringBuilder("1 " + Recording.words(randomMessage(random)));
        line.setCharAt(random.nextInt(line.length()), "\"\\# e,-".charAt(random.nextInt(7)));
        Throwable refusal = catchThrowable(() -> Recording.parse(line.toString()));
        assertThat(refusal == null || refusal.getClass() == IllegalArgumentException.class)
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,false,10", "UTF-8,true,13 10", "UTF-16LE,true,13 10", "UTF-16BE,false,13", "ISO-8859-1,false,10"
    })
    void aRecordingReadsTheSameHoweverItWasSaved(String charset, boolean marked, String ending, @TempDir Path folder)
            throws IOException {
        String end = Stream.of(ending.split(" "))
                .map(code -> Character.toString(Integer.parseInt(code)))
                .collect(Collectors.joining());
        String text = (marked ? "\ufeff" : "")
                + String.join(end, "0,5\t/b 1 # später", "", "oops", "0.25 /a \"C:\\tön #1.wav\"");
        try (RecordingReader reader = new RecordingReader(
                Files.writeString(folder.resolve("r"), text, Charset.forName(charset)), problems::add)) {
            assertThat(reader.nextBefore(1))
                    .contains(new RecordingReader.Entry(new Timed(0.25, Message.of("/a", "C:\\tön #1.wav")), 4));
            assertThat(reader.nextBefore(0.5)).isEmpty();
            assertThat(reader.nextBefore(1))
                    .contains(new RecordingReader.Entry(new Timed(0.5, Message.of("/b", 1.0)), 1));
            assertThat(reader.isAtEnd()).isTrue();
        }
        assertThat(problems).singleElement().asString().contains("line 3");
    }

    private List<Timed> decode(byte[] packet) {
        messages.clear();
        problems.clear();
        Osc.decode(ByteBuffer.wrap(packet), messages::add, problems::add);
        return messages;
    }

    private static Message randomMessage(Random random) {
        Supplier<String> text = () -> random.ints(random.nextInt(9), 0, 9)
                .mapToObj(at -> "a1 \"\\#é音/".substring(at, at + 1))
                .collect(Collectors.joining());
        return new Message(
                "/a" + "b".repeat(random.nextInt(5)),
                random.ints(random.nextInt(6), 0, 3)
                        .<Object>mapToObj(kind -> kind == 0
                                ? (Object) random.nextInt()
                                : kind == 1
                                        ? (Object)
                                                (float) (random.nextGaussian() * Math.pow(10, random.nextInt(20) - 10))
                                        : text.get())
                        .toList());
    }
}
