package verse.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RunIndexTest {
    @Test
    void findsWhatASearchOfAllRunsFinds() {
        Random random = new Random(7);
        RunIndex index = new RunIndex();
        List<Entry> all = new ArrayList<>();
        for (int step = 0; step < 5000; step++) {
            long layer = RunIndex.layerOf(random.nextInt(2), random.nextInt(2));
            int first = random.nextInt(3000) + (random.nextBoolean() ? 0 : Integer.MAX_VALUE - 3040);
            int count = 1 + random.nextInt(RunIndex.MAX_RUN);
            List<Entry> expected = all.stream()
                    .filter(run -> run.addressHigh == layer
                            && run.addressLow < first + count
                            && first < run.addressLow + run.runCount)
                    .toList();
            Entry found = index.overlapping(layer, first, first + count - 1);
            if (expected.isEmpty()) {
                assertThat(found).isNull();
                Entry run = new Entry(new Outbox.Epoch(0), new byte[0]);
                run.addressHigh = layer;
                run.addressLow = first;
                run.runCount = count;
                index.add(run);
                all.add(run);
            } else {
                assertThat(expected).contains(found);
                if (random.nextBoolean()) {
                    index.remove(found);
                    all.remove(found);
                }
            }
        }
    }
}
