package verse.launcher;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import verse.Internal;
import verse.cli.Tool;

/** The demo's command line. */
@Internal
@Command(
        name = "demo",
        description = "Walk through a room with all the tools in it, or through your model with a sound.")
public final class Launcher implements Callable<Integer> {
    private static final int INTERRUPTED = 130;

    @Parameters(paramLabel = "FILE", arity = "0..1", description = "A model, in any format that `verse load` reads.")
    private @Nullable Path file;

    @Option(names = "-unit", paramLabel = "UNIT", description = "mm, cm, m, in or ft, if the model does not say.")
    private @Nullable String unit;

    @Option(names = "-up", paramLabel = "AXIS", description = "y or z, if the model does not say.")
    private @Nullable String up;

    @Option(names = "-materials", paramLabel = "FILE.csv", description = "Tag the model's materials from this table.")
    private @Nullable Path materials;

    public static void main(String[] args) {
        Tool.main(
                new Launcher(),
                Stream.of(args)
                        .map(word -> word.startsWith("-") && new File(word).isFile() ? "./" + word : word)
                        .toArray(String[]::new));
    }

    @Override
    public Integer call() throws IOException {
        List<String> options = loadOptions(unit, up);
        if (materials != null) {
            options.add("-materials=" + materials);
        }
        if (file == null && !options.isEmpty()) {
            throw new Tool.UsageException("it takes options only with a file");
        }
        Consumer<String> results = System.out::println;
        Tool.finishBeforeExit();
        try (Demo demo = new Demo(Installation.ofThisProgram(), results, Tool::say)) {
            if (file == null) {
                demo.showRoom();
            } else {
                demo.showModel(file, options);
            }
            return 0;
        } catch (Demo.ToolFailure shown) {
            return shown.status;
        } catch (InterruptedException stopped) {
            return INTERRUPTED;
        }
    }

    static List<String> loadOptions(@Nullable String unit, @Nullable String up) {
        List<String> options = new ArrayList<>();
        if (unit != null) {
            options.add("-unit=" + unit);
        }
        if (up != null) {
            options.add("-up=" + up);
        }
        return options;
    }
}
