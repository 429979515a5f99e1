package verse.command;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import verse.Internal;
import verse.cli.QuickStart;
import verse.cli.Tool;

/** The entry point of {@code verse.jar}. */
@Internal
@CommandLine.Command(
        name = "verse",
        description = "Hosts a Verse world, and loads, saves, inspects and edits one.",
        footer = "%n`verse COMMAND -h` shows a command's options.")
public final class VerseTool implements Tool.Job {
    private static final List<String> COMMANDS = List.of(
            "serve",
            "load",
            "save",
            "convert",
            "ls",
            "show",
            "set",
            "tag",
            "rm",
            "add",
            "source",
            "listener",
            "materials",
            "history",
            "restore",
            "salvage",
            "watch",
            "ping",
            "adduser");

    /** The commands whose time is mostly that of starting. */
    private static final List<String> BRIEF =
            List.of("ls", "show", "set", "tag", "rm", "listener", "history", "restore");

    public static void main(String[] args) {
        String command = commandIn(args);
        if (BRIEF.contains(command)) {
            QuickStart.handOver(QuickStart.BRIEF, args);
        }
        QuickStart.skipProbes();
        // Options may come before the command, as they do in the other tools.
        List<String> ordered = new ArrayList<>(List.of(args));
        if (!command.isEmpty()) {
            ordered.remove(command);
            ordered.add(0, command);
        }
        Tool.main(withCommands(command.isEmpty() ? COMMANDS : List.of(command)), ordered.toArray(new String[0]));
    }

    @Override
    public void run() {
        throw new Tool.UsageException("name a command: " + String.join(", ", COMMANDS));
    }

    private static String commandIn(String[] args) {
        for (String word : args) {
            if (COMMANDS.contains(word)) {
                return word;
            }
        }
        return "";
    }

    /** Reading the options of all commands would take longer than most of them run. */
    private static Object withCommands(List<String> names) {
        CommandSpec tool = CommandSpec.forAnnotatedObject(new VerseTool());
        for (String name : names) {
            tool.addSubcommand(name, new CommandLine(create(name)));
        }
        return tool;
    }

    private static Object create(String name) {
        return switch (name) {
            case "serve" -> new Serve();
            case "load" -> new Load();
            case "save" -> new Save();
            case "convert" -> new Convert();
            case "ls" -> new ListNodes();
            case "show" -> new Show();
            case "set" -> new SetNode();
            case "tag" -> new TagNode();
            case "rm" -> new Remove();
            case "add" -> new AddObject();
            case "source" -> new MakeSource();
            case "listener" -> new MakeListener();
            case "materials" -> new Materials();
            case "history" -> new ShowHistory();
            case "restore" -> new Restore();
            case "salvage" -> new SalvageWorld();
            case "watch" -> new Watch();
            case "ping" -> new PingHost();
            case "adduser" -> new AddUser();
            default -> throw new IllegalArgumentException("there is no command " + name);
        };
    }
}
