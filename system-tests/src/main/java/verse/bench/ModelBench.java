package verse.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.Assimp;
import verse.Decimals;
import verse.Internal;
import verse.cli.Relaunch;

/** Converts and loads models of two sizes with the built jar, and has Assimp do the conversion too. Each time includes the start. */
@Internal
public final class ModelBench {
    private static final List<Integer> SIDES = List.of(500, 1581);

    private ModelBench() {}

    /** The peer: Assimp with no work beyond what glTF needs. */
    public static void main(String[] args) {
        AIScene scene = requireNonNull(Assimp.aiImportFile(args[0], 0));
        System.exit(Assimp.aiExportScene(scene, "glb2", args[1], 0));
    }

    static void run() throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("verse-bench");
        String obj = folder.resolve("hills.obj").toString();
        String glb = folder.resolve("hills.glb").toString();
        Map<String, Cost> smaller = new HashMap<>();
        try {
            for (int side : SIDES) {
                write(side, Path.of(obj));
                Map<String, Cost> costs = new LinkedHashMap<>();
                costs.put(
                        "Assimp, OBJ to GLB",
                        Cost.of(new ProcessBuilder(
                                Relaunch.plainCommand(ModelBench.class, List.of(), List.of(obj, glb)))));
                costs.put("verse convert, OBJ to GLB", Cost.of(Bench.tool("verse", "convert", obj, glb)));
                try (MeasuredHost host = MeasuredHost.start()) {
                    costs.put("verse load, OBJ", Cost.of(Bench.tool("verse", "load", "-ip=" + host.address(), obj)));
                    costs.put("verse save, GLB", Cost.of(Bench.tool("verse", "save", "-ip=" + host.address(), glb)));
                }
                costs.forEach((work, cost) -> {
                    Cost base = smaller.computeIfAbsent(work, any -> cost);
                    Bench.report(
                            "%,d triangles, %s: %.1f s (%.1fx), %.0f MB (%.1fx)",
                            2 * side * side,
                            work,
                            cost.seconds(),
                            cost.seconds() / base.seconds(),
                            cost.megabytes(),
                            cost.megabytes() / base.megabytes());
                });
            }
        } finally {
            for (Path made : List.of(Path.of(obj), Path.of(glb), folder)) {
                Files.deleteIfExists(made);
            }
        }
    }

    private static void write(int side, Path file) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            for (int at = 0; at < (side + 1) * (side + 1); at++) {
                int row = at / (side + 1);
                int column = at % (side + 1);
                out.write("v " + row / 100.0 + " " + Decimals.format(Math.sin(row / 10.0) * Math.cos(column / 10.0), 5)
                        + " " + column / 100.0 + "\n");
            }
            for (int at = 0; at < side * side; at++) {
                int first = at + at / side + 1;
                int below = first + side + 1;
                out.write("f " + first + " " + (first + 1) + " " + below + "\nf " + (first + 1) + " " + (below + 1)
                        + " " + below + "\n");
            }
        }
    }
}
