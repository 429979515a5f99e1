package verse.bench;

import java.awt.AWTException;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.event.KeyEvent;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import verse.client.Session;
import verse.scene.Draft;
import verse.wire.Command;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Method;
import verse.wire.ObjectCommand.MethodGroupCreate;
import verse.wire.Parameter;

/** The jar's own window on a large world: how soon its tree is full, and how soon it shows a key or a turn of the wheel. */
final class VCallBench {
    private static final int OBJECTS = 10_000;
    private static final int METHODS_EACH = 5;
    private static final int SAMPLES = 60;

    /** Where the tree's rows are, with the window in the screen's corner. */
    private static final Rectangle ROWS = new Rectangle(0, 40, 300, 260);

    private VCallBench() {}

    static void run() throws IOException, InterruptedException {
        try (MeasuredHost host = MeasuredHost.start()) {
            try (Session session = Session.to(host.address()).connect()) {
                session.upload(world().scene());
            }
            long startNs = System.nanoTime();
            Bench.tool("vcall", "-ip=" + host.address(), "-list")
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start()
                    .waitFor();
            double listed = Bench.secondsSince(startNs);
            startNs = System.nanoTime();
            Process vcall = Bench.tool("vcall", "-ip=" + host.address())
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            try {
                String window = XDoTool.run("search", "--sync", "--onlyvisible", "--name", "^vcall");
                double opened = Bench.secondsSince(startNs);
                while (vcall.isAlive()
                        && !XDoTool.run("getwindowname", window).contains(OBJECTS * METHODS_EACH + " methods")) {
                    Thread.sleep(100);
                }
                Bench.report(
                        "%d objects and %d methods: the window is open after %.1f s and full after %.1f s; -list takes %.1f s",
                        OBJECTS, OBJECTS * METHODS_EACH, opened, Bench.secondsSince(startNs), listed);
                XDoTool.run(
                        "windowmove",
                        window,
                        "0",
                        "0",
                        "windowfocus",
                        "--sync",
                        window,
                        "mousemove",
                        "200",
                        "400",
                        "sleep",
                        "2");
                useTree(new Robot());
            } catch (AWTException unusable) {
                throw new IOException("Java cannot drive this display: " + unusable.getMessage(), unusable);
            } finally {
                vcall.destroy();
                vcall.waitFor();
            }
        }
    }

    private static void useTree(Robot robot) throws IOException, InterruptedException {
        List<Double> keys = new ArrayList<>();
        for (int sample = 0; sample < SAMPLES / 4; sample++) {
            // Each digit leads to another object, since none is a 0.
            for (char digit : Integer.toString(1111 * (1 + sample % 9)).toCharArray()) {
                keys.add(untilShown(robot, () -> tap(robot, digit)));
            }
            tap(robot, KeyEvent.VK_ESCAPE);
        }
        List<Double> turns = new ArrayList<>();
        for (int sample = 0; sample < SAMPLES; sample++) {
            turns.add(untilShown(robot, () -> robot.mouseWheel(1)));
        }
        Bench.report(
                "a searching key is shown after %.0f ms (median), %.0f ms (worst); a turn of the wheel after %.0f ms, %.0f ms",
                Bench.percentile(keys, 0.5),
                Bench.percentile(keys, 1),
                Bench.percentile(turns, 0.5),
                Bench.percentile(turns, 1));
    }

    private static double untilShown(Robot robot, Runnable input) throws IOException, InterruptedException {
        Thread.sleep(200);
        int[] before = pixels(robot);
        long startNs = System.nanoTime();
        input.run();
        while (Arrays.equals(before, pixels(robot))) {
            if (Bench.secondsSince(startNs) > 10) {
                throw new IOException("the tree did not answer");
            }
            Thread.sleep(3);
        }
        return 1000 * Bench.secondsSince(startNs);
    }

    private static int[] pixels(Robot robot) {
        return robot.createScreenCapture(ROWS).getRGB(0, 0, ROWS.width, ROWS.height, null, 0, ROWS.width);
    }

    private static void tap(Robot robot, int key) {
        robot.keyPress(key);
        robot.keyRelease(key);
    }

    private static Draft world() {
        Draft draft = new Draft();
        for (int object = 0; object < OBJECTS; object++) {
            int node = draft.node(NodeType.OBJECT, Integer.toString(object));
            int group = draft.create(new MethodGroupCreate(node, Command.ANY, "tools"));
            for (int method = 0; method < METHODS_EACH; method++) {
                draft.create(new Method(
                        node,
                        group,
                        Command.ANY,
                        "do_" + (char) ('a' + method),
                        List.of(new Parameter(Parameter.Type.REAL32_VEC3, "where"))));
            }
        }
        return draft;
    }
}
