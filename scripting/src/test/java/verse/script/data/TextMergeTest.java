package verse.script.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TextMergeTest {
    private static final List<String> PIECES =
            List.of("a", "red", " ", "\n", "\n", "=", "\u00e9", "\ud83c\udfb5", "\ud83c\udfb6", "\r\n");

    @Property(tries = 500, seed = "2")
    void aDiffTurnsTheOneTextIntoTheOtherAndSplitsNoCharacter(@ForAll long seed) {
        Random random = new Random(seed);
        String was = text(random);
        String now = random.nextBoolean() ? text(random) : text(random) + was + text(random);

        List<TextMerge.Edit> edits = TextMerge.diff(was, now);

        assertThat(TextMerge.apply(was, edits)).isEqualTo(now);
        assertThat(edits).allMatch(edit -> StandardCharsets.UTF_8.newEncoder().canEncode(edit.text()));
    }

    @Property(tries = 300, seed = "3")
    void editsOfDifferentLinesAllHold(@ForAll long seed) {
        Random random = new Random(seed);
        List<StringBuilder> texts = Stream.generate(StringBuilder::new).limit(4).toList();
        for (int i = 0; i < 30; i++) {
            String line = "v" + i + " = old" + i + "\n";
            String edited = List.of("", "v" + i + " = new\n", "above" + i + "\n" + line, line)
                    .get(random.nextInt(4));
            boolean mine = random.nextBoolean();
            String unchanged = "# " + i + "\n";
            texts.get(0).append(line).append(unchanged);
            texts.get(1).append(mine ? edited : line).append(unchanged);
            texts.get(2).append(mine ? line : edited).append(unchanged);
            texts.get(3).append(edited).append(unchanged);
        }

        assertThat(merge(
                        texts.get(0).toString(),
                        texts.get(1).toString(),
                        texts.get(2).toString()))
                .isEqualTo(texts.get(3).toString());
    }

    @Test
    void editsOfOneLineBothHold() {
        assertThat(merge("color = red\n", "color = blue\n", "x = 10\ncolour = red\n"))
                .isEqualTo("x = 10\ncolour = blue\n");
        assertThat(merge("a\n", "a\nsame\n", "a\nsame\n")).isEqualTo("a\nsame\nsame\n");
    }

    @Test
    void unrelatedLongTextsAreOneEdit() {
        Function<String, String> lines = word ->
                IntStream.range(0, 50_000).mapToObj(i -> word + i + "\n").collect(Collectors.joining());

        assertThat(TextMerge.diff(lines.apply("a"), lines.apply("b"))).hasSize(1);
    }

    private static String merge(String base, String mine, String theirs) {
        return TextMerge.apply(theirs, TextMerge.rebase(base, mine, theirs));
    }

    private static String text(Random random) {
        return random.ints(random.nextInt(25), 0, PIECES.size())
                .mapToObj(PIECES::get)
                .collect(Collectors.joining());
    }
}
