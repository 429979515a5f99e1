package verse.command;

import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import verse.cli.Terminal;
import verse.cli.Tool;
import verse.link.Credentials;
import verse.store.UserFile;

@CommandLine.Command(
        name = "adduser",
        description =
                "Add a user to a users file, or change one. The password comes from VERSE_PASSWORD, or is asked for.")
final class AddUser implements Tool.Job {
    @Option(
            names = "-users",
            paramLabel = "FILE",
            required = true,
            description = "The file, which is created if need be.")
    Path file = Path.of("");

    @Option(
            names = {"-read-only", "-readonly"},
            description = "Let the user see the world, and not change it.")
    boolean readOnly;

    @Parameters(paramLabel = "NAME", description = "The user's name.")
    String name = "";

    @Override
    public void run() throws IOException {
        try {
            boolean replaced = UserFile.add(file, new Credentials(name, password()), !readOnly);
            System.out.println(Terminal.safe(
                    (replaced ? "changed " : "added ") + name + (readOnly ? ", read-only," : "") + " in " + file));
        } catch (IllegalArgumentException unfit) {
            throw new Tool.UsageException(String.valueOf(unfit.getMessage()));
        }
    }

    private static String password() throws IOException {
        String given = System.getenv("VERSE_PASSWORD");
        if (given != null) {
            return given;
        }
        Console console = Terminal.console();
        if (console == null) {
            return Objects.toString(
                    new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)).readLine(), "");
        }
        char[] first = console.readPassword("Password: ");
        if (first == null || !Arrays.equals(first, console.readPassword("Again: "))) {
            throw new IOException("the passwords differ; nothing was changed");
        }
        return new String(first);
    }
}
