package verse.command;

import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine;
import picocli.CommandLine.Parameters;
import verse.cli.Terminal;
import verse.cli.Tool;
import verse.store.Salvage;

@CommandLine.Command(
        name = "salvage",
        description = "Copy all that can be read of a damaged world file, and say what is missing.")
final class SalvageWorld implements Tool.Job {
    @Parameters(index = "0", paramLabel = "DAMAGED", description = "The world file. It is only read.")
    Path damaged = Path.of("");

    @Parameters(index = "1", paramLabel = "NEW", description = "The copy, which must not exist yet.")
    Path copy = Path.of("");

    @Override
    public void run() throws IOException {
        Salvage.Result result = Salvage.copy(damaged, copy);
        result.losses().forEach(Tool::warn);
        System.out.println(Terminal.safe("wrote " + copy + ": "
                + Contents.total(result.scene().nodes()) + (result.losses().isEmpty() ? "; nothing was missing" : "")));
    }
}
