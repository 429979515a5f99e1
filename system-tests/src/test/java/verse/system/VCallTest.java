package verse.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import verse.bench.LossyRelay;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Method;
import verse.wire.ObjectCommand.MethodCall;
import verse.wire.Parameter;

class VCallTest {
    @TempDir
    Path folder;

    @Test
    void allTwentyThreeTypesGoFromAShellToAnotherClient() throws Exception {
        try (LiveWorld world = new LiveWorld()) {
            int node = world.session.createNode(NodeType.OBJECT, "Cube.001").join();
            int mesh = world.session.createNode(NodeType.GEOMETRY, "pot").join();
            Method all = world.addMethod(
                    node,
                    "test",
                    "all",
                    Stream.of(Parameter.Type.values())
                            .map(type -> new Parameter(type, "p" + type.ordinal()))
                            .toArray(Parameter[]::new));
            List<String> words = new ArrayList<>(List.of(
                    world.ip,
                    "-call=Cube.001.test.all",
                    "-128",
                    "32767",
                    "-2147483648",
                    "255",
                    "65535",
                    "4294967295",
                    "1,5",
                    "0.001"));
            List<Object> wanted =
                    new ArrayList<>(List.of(-128L, 32767L, -2147483648L, 255L, 65535L, 4294967295L, 1.5, 0.001));
            for (int cells : new int[] {2, 3, 4, 2, 3, 4, 4, 9, 16, 4, 9, 16}) {
                List<Double> values =
                        IntStream.range(0, cells).mapToObj(cell -> cell - 1.25).toList();
                words.add(values.stream().map(String::valueOf).collect(Collectors.joining(",")));
                wanted.add(values);
            }
            words.addAll(List.of("a, b", "pot", "polygon"));
            wanted.addAll(List.of("a, b", mesh, 1));
            CompletableFuture<MethodCall> heard = new CompletableFuture<>();
            world.session.addListener(command -> {
                if (command instanceof MethodCall call) {
                    heard.complete(call);
                }
            });
            Program.tool(folder, "vcall", words.toArray(String[]::new)).result();
            assertThat(all.arguments(heard.get())).isEqualTo(wanted);

            words.set(5, "256");
            Program tooLarge = Program.tool(folder, "vcall", words.toArray(String[]::new));
            assertThat(tooLarge.status()).isEqualTo(2);
            assertThat(tooLarge.err()).contains("uint8 p3", "0 to 255").hasLineCount(1);
            Program unknown = Program.tool(folder, "vcall", world.ip, "-call=Cube.001.test.al");
            assertThat(unknown.status()).isEqualTo(1);
            assertThat(unknown.err()).contains("Cube.001.test.all").hasLineCount(1);
        }
    }

    @Test
    void withLossNoMethodIsMissingFromTheListOrTheTree() throws Exception {
        try (LiveWorld world = new LiveWorld();
                LossyRelay relay = LossyRelay.losing(world.host.address(), 0.1, 8);
                VirtualScreen screen = new VirtualScreen(folder);
                Program window = Program.tool(folder, screen.environment(), "vcall", "-ip=" + relay.address())) {
            screen.focus("vcall");
            for (int number = 0; number < 150; number++) {
                world.addMethod(
                        world.session
                                .createNode(NodeType.OBJECT, "n\033" + number)
                                .join(),
                        "g",
                        "m",
                        new Parameter(Parameter.Type.REAL32_VEC2, "at"));
            }
            assertThat(Program.tool(folder, "vcall", "-ip=" + relay.address(), "-list")
                            .result()
                            .lines())
                    .hasSize(150)
                    .allMatch(line -> line.matches("n\\\\u001b\\d+\\.g\\.m\\(real32_vec2 at\\) \\[\\d+\\.0\\.0]"));
            Program.until(() -> screen.xdotool("search --onlyvisible --name vcall getwindowname")
                    .contains("152 objects, 150 methods"));
            assertThat(window.err()).isEmpty();
        }
    }
}
