package verse.packaging;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The words that Bash completes, taken from the tools' own help so that none is forgotten. */
final class Completion {
    private static final Pattern COMMAND = Pattern.compile("(?m)(?<=^  )[a-z]+(?= )");
    private static final Pattern OPTION_COLUMN = Pattern.compile("(?m)^ {2,6}-\\S+( \\S+)*");
    private static final Pattern OPTION = Pattern.compile("(?<= )--?[A-Za-z][-A-Za-z0-9]*=?");

    private Completion() {}

    /** The function that packaging/completion.bash calls. */
    static String function(Map<String, Path> jars) throws IOException, InterruptedException {
        StringBuilder text = new StringBuilder("_verse_suite_words() {\n  case $1 in\n");
        for (var tool : jars.entrySet()) {
            String help = help(tool.getValue(), List.of());
            text.append(branch(tool.getKey(), help));
            for (String command : commands(help)) {
                text.append(branch(tool.getKey() + " " + command, help(tool.getValue(), List.of(command))));
            }
        }
        return text + "  esac\n}\n";
    }

    /** A help's commands, then its options, each with its = if it takes a value. */
    static List<String> words(String help) {
        List<String> words = new ArrayList<>(commands(help));
        matches(OPTION_COLUMN, help).forEach(column -> words.addAll(matches(OPTION, column)));
        return words;
    }

    private static String branch(String command, String help) {
        return "    '" + command + "') printf %s '" + String.join(" ", words(help)) + "' ;;\n";
    }

    private static List<String> commands(String help) {
        int start = help.indexOf("\nCommands:");
        return start < 0 ? List.of() : matches(COMMAND, help.substring(start));
    }

    private static List<String> matches(Pattern pattern, String text) {
        return pattern.matcher(text).results().map(MatchResult::group).toList();
    }

    private static String help(Path jar, List<String> command) throws IOException, InterruptedException {
        List<String> arguments = new ArrayList<>(List.of("-XX:TieredStopAtLevel=1", "-jar", jar.toString()));
        arguments.addAll(command);
        arguments.add("-h");
        return Jdk.current().run("java", arguments);
    }
}
