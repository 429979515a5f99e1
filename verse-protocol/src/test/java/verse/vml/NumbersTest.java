package verse.vml;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class NumbersTest {
    @Property(tries = 3000, seed = "7")
    void everyNumberReadsBackExactly(@ForAll long bits) {
        double value = Double.longBitsToDouble(new Random(bits).nextLong());
        assertThat(parse(Numbers.format(value))).isEqualTo(Double.valueOf(value));
    }

    @Property(tries = 3000, seed = "8")
    void plainDecimalsReadAsTheJdkReadsThem(@ForAll long seed) {
        Random random = new Random(seed);
        String text = String.format(
                Locale.ROOT, "%." + random.nextInt(17) + "f", random.nextGaussian() * Math.pow(10, random.nextInt(8)));
        assertThat(parse(text)).isEqualTo(Double.valueOf(text));
    }

    private static Double parse(String text) {
        return Numbers.parseAll(text, (token, offset) -> {
            throw new AssertionError(token);
        })[0];
    }
}
