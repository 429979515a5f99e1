package verse.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import verse.Internal;

/** The entry point of {@code verse.jar}. */
@Internal
@CommandLine.Command(
        name = "verse",
        description = "Hosts a Verse world, and loads, saves and inspects one.",
        footer = "%n`verse COMMAND -h` shows a command's options.",
        subcommands = {Serve.class, Load.class, Save.class, ListNodes.class, Watch.class, PingHost.class, AddUser.class
        })
public final class VerseTool implements Tool.Job {
    private static final List<String> COMMANDS = List.of("serve", "load", "save", "ls", "watch", "ping", "adduser");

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
