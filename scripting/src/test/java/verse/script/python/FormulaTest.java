package verse.script.python;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.python.core.PyException;
import org.python.core.PyFloat;
import org.python.core.PyObject;
import verse.script.data.Block;
import verse.script.data.Kind;

/** Jython is the reference for what a compiled driver gives. */
class FormulaTest {
    private static final List<String> LEAVES = List.of(
            "0",
            "1",
            "2",
            "3",
            "7",
            "-5",
            "0.0",
            "0.1",
            "2.0",
            "-2.5",
            "1e300",
            "2147483647",
            "frame",
            "pi",
            "m.e",
            "b.Get('curframe')",
            "b.Get('curtime')",
            "self.LocX",
            "self.Layers",
            "ob('ball').LocY",
            "ob('gone').LocY",
            "ma('red').hard",
            "p.whole",
            "p.real",
            "p.word",
            "p.huge");
    private static final List<String> FORMS = List.of(
            "(# + #)",
            "(# - #)",
            "(# * #)",
            "(# / #)",
            "(# // #)",
            "(# % #)",
            "(# ** (# % 5 - 1))",
            "(-#)",
            "(+#)",
            "(not #)",
            "(# < #)",
            "(# <= # != #)",
            "(# == #)",
            "(# > # >= #)",
            "(# if # else #)",
            "(# and #)",
            "(# or # or #)",
            "min(#, #)",
            "max(#, #, #)",
            "abs(#)",
            "int(#)",
            "float(#)",
            "pow(#, #)",
            "sin(#)",
            "m.cos(#)",
            "tan(#)",
            "math.atan(#)",
            "sqrt(#)",
            "exp(#)",
            "log(#)",
            "fabs(#)",
            "floor(#)",
            "ceil(#)",
            "asin(#)",
            "acos(#)",
            "radians(#)",
            "degrees(#)",
            "n.noise((#, #, 0.3))",
            "noise.noise([#, 0, #], 4)",
            "n.cellNoise((#, 1, 2))");
    private static final String SET_UP = """
        from Blender import *
        Object.New('Empty', 'ball').loc = -1.5, 4, 0
        Material.New('red')
        Text.New('pydrivers.py').write('whole, real, word, huge = 4, 24.0, "a", 2 ** 70')
        """;

    @Test
    void compiledAndInterpretedDriversAreEqual() throws IOException {
        Random random = new Random(19);
        List<String> all = Stream.generate(() -> expression(random, 1 + random.nextInt(3)))
                .limit(600)
                .toList();
        List<String> compared = new ArrayList<>();
        try (ScriptHarness harness = new ScriptHarness()) {
            harness.run(SET_UP);
            Bridge bridge = harness.python.bridge();
            Block ball = bridge.library.find(Kind.OBJECT, "ball");
            int status = harness.python
                    .submit(() -> {
                        Expressions expressions = new Expressions(bridge);
                        expressions.compileAll(
                                all.stream().map(text -> "(" + text + ",)").toList());
                        for (String text : all) {
                            bridge.timeline.moveTo(random.nextInt(40) - 10);
                            compare(expressions, text, bridge.wrap(ball), new Formula.Context(ball), compared);
                        }
                    })
                    .await();
            assertThat(status).as(harness.err()).isZero();
        }
        assertThat(compared).hasSizeGreaterThan(300);
    }

    @Test
    void aDriverWithFrameDividesAsInPython3() throws IOException {
        try (ScriptHarness harness = new ScriptHarness()) {
            assertThat(harness.run("""
                from Blender import *
                ball = Object.New('Empty')
                ball.ipo = Ipo.New('Object', 'moves')
                Text.New('pydrivers.py').write('count = 0\\ndef more():\\n  global count\\n  count += 1\\n  return 0')
                for channel, text in [('LocX', 'frame / 2 + 1 / 4'), ('LocY', 'sum([frame, 1 / 2])'),
                                      ('LocZ', 'b.Get("curframe") / 2'), ('dLocX', 'p.more()'), ('dLocY', 'p.count')]:
                    curve = ball.ipo.addCurve(channel)
                    curve.driver, curve.driverExpression = 2, text
                Set('curframe', 3)
                Set('curframe', 5)
                print ball.loc, ball.dLocY
                """)).isEqualToIgnoringNewLines("(2.75, 5.5, 2.0) 2.0");
        }
    }

    @Test
    void objectsThatShareAnExpressionEachGetTheirOwnValue() throws IOException {
        try (ScriptHarness harness = new ScriptHarness()) {
            assertThat(harness.run("""
                from Blender import *
                ipo = Ipo.New('Object', 'moves')
                curve = ipo.addCurve('LocX')
                curve.driver, curve.driverExpression = 2, 'frame * 6 / self.LocY'
                balls = [Object.New('Empty') for _ in range(50)]
                for at, ball in enumerate(balls):
                    ball.LocY, ball.ipo = at, ipo
                for frame in range(1, 21):
                    Set('curframe', frame)
                print [ball.LocX for ball in balls[:6]]
                """)).isEqualToIgnoringNewLines("[0.0, 120.0, 60.0, 40.0, 30.0, 24.0]");
            assertThat(harness.err()).containsOnlyOnce("ZeroDivisionError");
        }
    }

    private static void compare(
            Expressions expressions, String text, PyObject self, Formula.Context context, List<String> compared) {
        double compiled = expressions.formula(text).orElseThrow().value(context);
        if (!Double.isFinite(compiled)) {
            return;
        }
        expressions.prepareCall();
        try {
            PyObject interpreted =
                    expressions.function("(" + text + ",)").__call__(self).__getitem__(0);
            assertThat(compiled + 0.0).as(text).isEqualTo(interpreted.asDouble() + 0.0);
            assertThat(context.whole).as(text).isEqualTo(!(interpreted instanceof PyFloat));
        } catch (PyException failed) {
            throw new AssertionError(text + " gave " + compiled + ", and Python an error: " + failed.value, failed);
        }
        compared.add(text);
    }

    private static String expression(Random random, int depth) {
        return depth == 0 || random.nextInt(6) == 0
                ? LEAVES.get(random.nextInt(LEAVES.size()))
                : Pattern.compile("#")
                        .matcher(FORMS.get(random.nextInt(FORMS.size())))
                        .replaceAll(hole -> expression(random, depth - 1));
    }
}
