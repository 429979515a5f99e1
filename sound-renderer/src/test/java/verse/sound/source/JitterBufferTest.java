package verse.sound.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import verse.sound.Signals;
import verse.sound.Studio;
import verse.sound.dsp.Audio;

class JitterBufferTest {
    private static final int LENGTH = 512;
    private static final int RATE = 44_100;

    private record Packet(double arrival, int index) {}

    @Test
    void blocksThatComeUnevenlyAndOutOfOrderPlayWhole() {
        float[] sound = play(6, 1, 0.04, index -> true, true);
        assertWhole(Signals.part(sound, 0.3, 5.9), 0.5);
    }

    @Test
    void blocksWithoutStampsPlayInTheOrderOfArrival() {
        assertWhole(Signals.part(play(3, 1, 0.01, index -> true, false), 0.3, 2.9), 0.5);
    }

    /** Without following the sender, the buffer would run dry in 80 s. */
    @ParameterizedTest
    @ValueSource(doubles = {0.999, 1.001})
    void itFollowsASendersClock(double speed) {
        float[] sound = play(120, speed, 0.01, index -> true, true);
        assertWhole(Signals.part(sound, 0.3, 119), 0.7);
        assertThat(Signals.hertz(Signals.part(sound, 100, 119))).isCloseTo(200 * speed, within(0.03));
    }

    @Test
    void aLostBlockAndALongPauseDoNotClick() {
        float[] sound = play(4, 1, 0.01, index -> index != 50 && (index < 100 || index > 200) && index < 300, true);
        assertThat(Signals.clickDb(sound)).isLessThan(-45);
        assertThat(Signals.peak(Signals.part(sound, 1.5, 2.2))).isZero();
        assertWhole(Signals.part(sound, 2.7, 3.4), 0.5);
    }

    private static void assertWhole(float[] sound, double hertzTolerance) {
        for (int first = 0; first + 960 < sound.length; first += 480) {
            float[] piece = Arrays.copyOfRange(sound, first, first + 960);
            assertThat(Signals.energy(piece) / 960).isCloseTo(0.125, within(0.001));
            assertThat(Signals.hertz(piece)).isCloseTo(200, within(hertzTolerance));
        }
    }

    private static float[] play(
            double seconds, double speed, double jitterSeconds, IntPredicate arrives, boolean stamped) {
        Random random = new Random(1);
        Queue<Packet> packets = new PriorityQueue<>(Comparator.comparingDouble(Packet::arrival));
        IntStream.range(0, (int) (1.01 * seconds * RATE / LENGTH))
                .filter(arrives)
                .forEach(index -> packets.add(new Packet(
                        (double) index * LENGTH / RATE / speed + jitterSeconds * random.nextDouble(), index)));
        JitterBuffer buffer = new JitterBuffer();
        AtomicInteger blocks = new AtomicInteger();
        return Studio.collect(
                () -> {
                    double now = blocks.getAndIncrement() * Audio.BLOCK_SECONDS;
                    while (!packets.isEmpty() && packets.peek().arrival() <= now) {
                        long first = (long) packets.remove().index() * LENGTH;
                        buffer.add(
                                Instant.EPOCH.plusNanos(stamped ? first * 1_000_000_000 / RATE : 0),
                                RATE,
                                Signals.of(LENGTH, at -> 0.5 * Math.cos(2 * Math.PI * 200 * (first + at) / RATE)));
                    }
                    float[][] block = new float[1][Audio.BLOCK];
                    buffer.read(block, 0, false);
                    return block;
                },
                1,
                seconds)[0];
    }
}
