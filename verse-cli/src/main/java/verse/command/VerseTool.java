package verse.command;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;
import verse.Internal;
import verse.cli.Tool;

/** The entry point of {@code verse.jar}. */
@Internal
@CommandLine.Command(
        name = "verse",
        description = "Hosts a Verse world, and loads, saves, inspects and edits one.",
        footer = "%n`verse COMMAND -h` shows a command's options.",
        subcommands = {
            Serve.class,
            Load.class,
            Save.class,
            Convert.class,
            ListNodes.class,
            Show.class,
            SetNode.class,
            TagNode.class,
            Remove.class,
            AddObject.class,
            MakeSource.class,
            MakeListener.class,
            Materials.class,
            ShowHistory.class,
            Restore.class,
            SalvageWorld.class,
            Watch.class,
            PingHost.class,
            AddUser.class
        })
public final class VerseTool implements Tool.Job {
    private static final List<String> COMMANDS = Stream.of(
                    VerseTool.class.getAnnotation(CommandLine.Command.class).subcommands())
            .map(command -> command.getAnnotation(CommandLine.Command.class).name())
            .toList();

    public static void main(String[] args) {
        // Options may come before the command, as they do in the other tools.
        List<String> ordered = new ArrayList<>(List.of(args));
        ordered.stream().filter(COMMANDS::contains).findFirst().ifPresent(command -> {
            ordered.remove(command);
            ordered.add(0, command);
        });
        Tool.main(new VerseTool(), ordered.toArray(String[]::new));
    }

    @Override
    public void run() {
        throw new Tool.UsageException("name a command: " + String.join(", ", COMMANDS));
    }
}
