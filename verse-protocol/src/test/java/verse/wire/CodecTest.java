package verse.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import verse.testing.RandomScenes;
import verse.testing.Recordings;
import verse.wire.BitmapCommand.BitmapSize;
import verse.wire.GeometryCommand.VertexDelete;
import verse.wire.MaterialCommand.FragmentSet;
import verse.wire.NodeCommand.NodeName;
import verse.wire.NodeCommand.TagGroupCreate;
import verse.wire.ObjectCommand.AnimationRun;
import verse.wire.ObjectCommand.Hide;
import verse.wire.ObjectCommand.Method;
import verse.wire.TextCommand.TextEdit;

class CodecTest {
    private static final List<JsonNode> RECORDED = Recordings.read("commands.jsonl");

    @Property(tries = 20, seed = "1")
    void everyCommandSurvivesTheWire(@ForAll long seed) {
        RandomScenes.make(seed)
                .describe()
                .flatMap(command -> command instanceof TextEdit edit ? edit.pieces().stream() : Stream.of(command))
                .forEach(command ->
                        assertThat(Codec.read(Recordings.encode(command))).isEqualTo(command));
    }

    @Property(tries = 5000, seed = "2")
    void damagedBytesAreRefusedOrReadAsSomethingStable(@ForAll long seed) {
        Random random = new Random(seed);
        ByteBuffer bytes =
                Recordings.bytes(RECORDED.get(random.nextInt(RECORDED.size())).get("hex"));
        for (int i = random.nextInt(4); i > 0; i--) {
            bytes.put(random.nextInt(Math.min(40, bytes.limit())), (byte)
                    (random.nextBoolean() ? random.nextInt() : -random.nextInt(2)));
        }
        bytes.limit(random.nextInt(4) == 0 ? 1 + random.nextInt(bytes.limit()) : bytes.limit());
        AtomicReference<Command> read = new AtomicReference<>();
        Throwable refusal = catchThrowable(() -> read.set(Codec.read(bytes)));
        if (refusal != null) {
            assertThat(refusal).isInstanceOf(IllegalArgumentException.class);
        } else if (read.get() != null) {
            // Bytes, not values, are compared: NaN and -0 make equal commands unequal.
            ByteBuffer again = Recordings.encode(read.get());
            assertThat(Recordings.hex(Recordings.encode(Codec.read(again)))).isEqualTo(Recordings.hex(again));
        }
    }

    @Test
    void anUnknownValueCostsOnlyItsOwnCommand() {
        ByteBuffer bytes = ByteBuffer.wrap(HexFormat.of().parseHex("51000000040000" + "6100" + "63" + "2e0000000101"));
        assertThat(Codec.read(bytes)).isNull();
        assertThat(Codec.read(bytes)).isEqualTo(new Hide(1, true));
    }

    @Test
    void theOriginalLoadersUnsetFragmentTypeIsSurvived() {
        ByteBuffer bytes = ByteBuffer.wrap(HexFormat.of().parseHex("4400000003ffff" + "08" + "63" + "0001"));
        assertThat(Codec.read(bytes))
                .isEqualTo(
                        new FragmentSet(3, Command.ANY, new Fragment.Noise(Fragment.Noise.Type.PERLIN_ZERO_TO_ONE, 1)));
    }

    @Test
    void aRunOfVerticesEndsAtADeletion() {
        ByteBuffer bytes = ByteBuffer.allocate(200);
        List<Command> commands = List.of(
                Elements.vertices(2, 0, 1, 2, 3, 4, 5, 6), new VertexDelete(2, 9), Elements.vertices(2, 7, 7, 8, 9));
        commands.forEach(command -> Codec.write(command, bytes));
        bytes.flip();
        assertThat(List.of(Codec.read(bytes), Codec.read(bytes), Codec.read(bytes)))
                .isEqualTo(commands);
    }

    @Test
    void theOriginalsWrongAnimationMaskIsSurvived() {
        List<Double> one = List.of(1.0);
        AnimationRun run = new AnimationRun(1, 0, Timestamp.ZERO, new Playback(one, one, one, one, one));
        ByteBuffer bytes = Recordings.encode(run);
        assertThat(bytes.get(16)).isEqualTo((byte) 15);
        assertThat(Codec.read(bytes.put(16, (byte) 7))).isEqualTo(run);
        assertThat(bytes.remaining()).isZero();
    }

    @Test
    void aNameInLatin1ReadsAsText() {
        assertThat(Codec.read(ByteBuffer.wrap(HexFormat.of().parseHex("1300000001636166e900"))))
                .isEqualTo(new NodeName(1, "caf\u00e9"));
    }

    @Test
    void whatTheWireCannotHoldIsRefusedByName() {
        assertThatThrownBy(() -> Codec.check(new TagGroupCreate(1, 0, "sixteen letters.")))
                .hasMessage("name has 16 bytes; Verse allows 15");
        assertThatThrownBy(() -> Codec.check(new TagGroupCreate(1, 0, ""))).hasMessage("name must not be empty");
        assertThatThrownBy(() -> Codec.check(new NodeName(1, "a\0b"))).hasMessage("name must not contain a zero byte");
        assertThatThrownBy(() -> Codec.check(new BitmapSize(1, 70_000, 1, 1)))
                .hasMessage("width must be a whole number from 0 to 65535, not 70000");
        Method method = new Method(1, 0, 0, "go", List.of(new Parameter(Parameter.Type.UINT8, "gear")));
        assertThatThrownBy(() -> method.call(256))
                .hasMessage("argument gear must be a whole number from 0 to 255, not 256");
    }

    @Test
    void longTextIsCutBetweenCharacters() {
        String text = "\u97f3".repeat(1000);
        List<TextEdit> pieces = new TextEdit(1, 0, 5, 2, text).pieces();
        assertThat(pieces).extracting(TextEdit::position).containsExactly(5L, 1454L, 2903L);
        assertThat(pieces).extracting(TextEdit::length).containsExactly(2L, 0L, 0L);
        assertThat(pieces.stream().map(piece -> piece.text().asText()).collect(Collectors.joining()))
                .isEqualTo(text);
    }
}
