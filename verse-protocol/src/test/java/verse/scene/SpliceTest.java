package verse.scene;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SpliceTest {
    /** Each character is a number of its own, so that the right result can be told without any transformation. */
    @Property(tries = 500, seed = "3")
    void bothOrdersGiveOneTextWithAllThatNobodyRemoved(@ForAll long seed) {
        Random random = new Random(seed);
        List<Integer> base = IntStream.range(0, random.nextInt(12)).boxed().toList();
        Splice mine = splice(random, base.size(), 1);
        Splice theirs = splice(random, base.size(), 2);

        Splice.Rebased both = Splice.rebase(List.of(mine), List.of(theirs));
        List<Integer> result = apply(apply(base, List.of(theirs)), both.mine());

        assertThat(result).isEqualTo(apply(apply(base, List.of(mine)), both.theirs()));
        assertThat(result.stream().filter(each -> each < 100))
                .isEqualTo(base.stream()
                        .filter(at ->
                                Stream.of(mine, theirs).noneMatch(splice -> at >= splice.start() && at < splice.end()))
                        .toList());
        assertThat(result.stream().filter(each -> each >= 100)).hasSize(mine.inserted() + theirs.inserted());
    }

    private static Splice splice(Random random, int size, int author) {
        int start = random.nextInt(size + 1);
        return new Splice(start, random.nextInt(size - start + 1), random.nextInt(3), author);
    }

    private static List<Integer> apply(List<Integer> text, List<Splice> splices) {
        List<Integer> result = new ArrayList<>(text);
        for (Splice splice : splices) {
            result.subList(splice.start(), splice.end()).clear();
            result.addAll(splice.start(), Collections.nCopies(splice.inserted(), 100 * splice.rank()));
        }
        return result;
    }
}
