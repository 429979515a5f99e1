package verse.script.data;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class IpoDataTest {
    @Test
    void theFirstFormatIsRead() {
        IpoCurve curve = read("ipo 1\r\ncurve\tLocX\t1\t2\t2\t\t1\tself.LocY\r\nkey\t0.0\t1.0\r\nkey\t10.0\t3.0\r\n")
                .curve("LocX");
        assertThat(curve.driver().expression()).isEqualTo("self.LocY");
        assertThat(curve.valueAt(25)).as("linear and cyclic").isEqualTo(2);
    }

    @Property(tries = 200, seed = "3")
    void whatIsWrittenIsReadBack(@ForAll String expression, @ForAll double x, @ForAll double y) {
        IpoData ipo = read("");
        ipo.put(
                "RotZ",
                IpoCurve.empty("RotZ")
                        .driven(2, "", 1, expression.replaceAll("[\r\n]", ""))
                        .with(x, y));
        assertThat(read(ipo.write()).curves()).isEqualTo(ipo.curves());
    }

    @Property(tries = 300, seed = "4")
    void aDamagedLineCostsNoOther(@ForAll String junk) {
        assertThat(read("ipo 1\ncurve\tR\t0\t0\t0\t\t1\t\nkey\t" + junk + "\nkey\t-77\t5\n")
                        .curve("R")
                        .valueAt(-77))
                .isEqualTo(5);
    }

    private static IpoData read(String text) {
        Block block = new Library().create(Kind.IPO, "Ipo");
        block.setBody(text);
        return block.ipo();
    }
}
