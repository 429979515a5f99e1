package verse.call;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import verse.Internal;
import verse.call.window.CallWindow;
import verse.cli.ConnectionOptions;
import verse.cli.HostLink;
import verse.cli.Progress;
import verse.cli.QuickStart;
import verse.cli.Relaunch;
import verse.cli.Terminal;
import verse.cli.Tool;
import verse.client.Futures;
import verse.client.Interest;
import verse.client.Session;
import verse.formats.call.Call;
import verse.formats.call.Target;
import verse.fx.Windows;
import verse.wire.ObjectCommand.MethodCall;
import verse.wire.PartKind;

/** The entry point of {@code vcall.jar}. */
@Internal
@CommandLine.Command(
        name = "vcall",
        modelTransformer = VCall.DashedValues.class,
        description = "Calls the methods of a Verse world. With neither -list nor -call, the window opens.")
public final class VCall implements Callable<Integer> {
    /** A value such as {@code -1,0,0} is no option. */
    static final class DashedValues implements CommandLine.IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            command.parser().unmatchedOptionsArePositionalParams(true);
            return command;
        }
    }

    private static final Interest METHODS = Interest.in(PartKind.METHOD_GROUP);

    @Mixin
    ConnectionOptions connection = new ConnectionOptions();

    @Option(names = "-list", order = 10, description = "Print every method with its signature.")
    boolean list;

    @Option(
            names = "-call",
            paramLabel = "NODE.GROUP.METHOD",
            order = 11,
            description = "Send one call. Each part is a name or an id.")
    @Nullable
    String method;

    @Option(
            names = "-show",
            paramLabel = "NODE.GROUP.METHOD",
            order = 12,
            description = "Open the window on the method with these names.")
    @Nullable
    String shown;

    @Parameters(
            paramLabel = "VALUE",
            description =
                    "One for each parameter. A vector or matrix is one value, as in 1,0,2.5. After --, nothing is an option.")
    List<String> values = List.of();

    private final List<String> arguments;

    private VCall(List<String> arguments) {
        this.arguments = arguments;
    }

    public static void main(String[] args) {
        if (opensNoWindow(args)) {
            QuickStart.handOver(QuickStart.BRIEF, args);
        }
        Tool.main(new VCall(List.of(args)), args);
    }

    private static boolean opensNoWindow(String[] args) {
        for (String word : args) {
            if (word.equals("-list") || word.equals("-call") || word.startsWith("-call=")) {
                return true;
            }
        }
        return false;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (list && method != null) {
            throw new Tool.UsageException("give -list or -call, not both");
        }
        List<String> beforeEnd =
                arguments.stream().takeWhile(word -> !word.equals("--")).toList();
        for (String value : values) {
            if (method == null || (value.matches("--?\\p{Alpha}.*") && beforeEnd.contains(value))) {
                throw new Tool.UsageException(
                        "'" + value + "' is no option; values need -call, and follow -- if they look like one");
            }
        }
        if (!list && method == null) {
            return openWindow();
        }
        try (Session session =
                connection.connect("vcall", builder -> builder.interest(METHODS).reconnect(false))) {
            Progress.download(session);
            if (method == null) {
                session.read(scene -> Target.all(scene).map(Target::signature).toList())
                        .forEach(line -> System.out.println(Terminal.safe(line)));
            } else {
                send(session, method);
            }
        }
        return 0;
    }

    private void send(Session session, String name) throws IOException {
        Target target = Target.find(session.read(scene -> Target.all(scene).toList()), name);
        try {
            session.send(session.<MethodCall>read(Call.of(target, values)::pack));
        } catch (IllegalArgumentException wrong) {
            throw new Tool.UsageException(String.valueOf(wrong.getMessage()));
        }
        Futures.get(session.flush());
    }

    private int openWindow() throws IOException, InterruptedException {
        if (!Relaunch.hasDisplay()) {
            throw new IOException("there is no display; set DISPLAY, or use -list and -call");
        }
        Optional<List<String>> again = Relaunch.forUnsafeAccess(VCall.class, arguments);
        if (again.isPresent()) {
            return Relaunch.run(again.get());
        }
        try (HostLink link = new HostLink(connection, "vcall", builder -> builder.interest(METHODS))) {
            link.switchTo(connection.address());
            String jar = Path.of(System.getProperty("java.class.path"))
                    .toAbsolutePath()
                    .normalize()
                    .toString();
            Windows.awaitClosing(Windows.show(
                    "vcall",
                    () -> new CallWindow(
                            link,
                            Stream.concat(Stream.of("java", "-jar", jar), connection.loginOptions().stream())
                                    .toList(),
                            shown)));
        }
        return 0;
    }
}
