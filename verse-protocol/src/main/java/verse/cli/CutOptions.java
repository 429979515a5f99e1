package verse.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Joins the options that PowerShell has cut in two. It ends an unquoted word that starts with one dash at the first dot or
 * bracket, unless a colon comes before that. So {@code -world=my.world} arrives as
 * {@code -world=my} and {@code .world}, which looks just like an option and a file. The command's grammar and the disk
 * tell them apart where they can, and the user is told of a guess.
 */
final class CutOptions {
    private static final String NUMBER = "[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?";

    /** An option with its value, and the next word, which has that index. */
    private record Pair(OptionSpec option, String value, String rest, int index) {
        /** Whether the two make sense only as one. */
        boolean isOne() {
            return (value + rest).matches("\\d+(\\.\\d+){3}(:\\d+)?")
                    || (option.paramLabel().startsWith("NODE.") && rest.matches("(?s)\\..+\\..+"));
        }

        /** Whether the two make sense only apart. */
        boolean isTwo() {
            if (value.isEmpty()) {
                return false;
            }
            Class<?> type = option.type();
            boolean numeric = type.isPrimitive() || Number.class.isAssignableFrom(type);
            boolean folder = value.endsWith("/") || value.endsWith("\\");
            return type.isEnum()
                    || (numeric && !(value + rest).matches(NUMBER))
                    || (rest.matches("(?s)\\.\\.?[/\\\\].*") && !folder)
                    || namesFile();
        }

        boolean namesFile() {
            File file = new File(rest);
            return file.exists() && !file.isDirectory();
        }
    }

    private final CommandSpec command;
    private final List<Pair> pairs = new ArrayList<>();

    /** How many words are parameters for certain. */
    private int parameters;

    /** Whether an option has come through with its dot, as it does in other shells. */
    private boolean dotSurvived;

    private CutOptions(CommandSpec command) {
        this.command = command;
    }

    static String[] join(CommandLine line, String[] words, Consumer<String> guesses) {
        for (int at = 1; at < words.length; at++) {
            if (mayBeRest(words[at])) {
                CommandLine sub = line.getSubcommands().get(words[0]);
                CutOptions cuts = new CutOptions((sub == null ? line : sub).getCommandSpec());
                cuts.scan(words, sub == null ? 0 : 1);
                return cuts.mend(words, guesses);
            }
        }
        return words;
    }

    private static boolean mayBeRest(String word) {
        return word.startsWith(".") || word.startsWith("[");
    }

    private void scan(String[] words, int first) {
        int at = first;
        while (at < words.length) {
            String word = words[at++];
            int equals = word.indexOf('=');
            OptionSpec option = command.optionsMap().get(equals < 0 ? word : word.substring(0, equals));
            if (word.equals("--")) {
                parameters += words.length - at;
                return;
            } else if (option == null) {
                parameters++;
            } else if (equals < 0) {
                at += option.arity().min();
            } else if (word.matches("[^.:\\[\\s]*") && at < words.length && mayBeRest(words[at])) {
                pairs.add(new Pair(option, word.substring(equals + 1), words[at], at));
                at++;
            } else {
                dotSurvived |= word.matches("[^:\\s]*\\.\\S*");
            }
        }
    }

    private String[] mend(String[] words, Consumer<String> guesses) {
        List<Pair> open =
                pairs.stream().filter(pair -> !pair.isOne() && !pair.isTwo()).toList();
        parameters += (int)
                pairs.stream().filter(pair -> !pair.isOne() && pair.isTwo()).count();
        boolean allNeeded = parameters + open.size() <= fewestParameters();
        boolean noRoom = parameters >= mostParameters();
        List<String> mended = new ArrayList<>(List.of(words));
        int joined = 0;
        for (Pair pair : pairs) {
            if (pair.isOne() || (open.contains(pair) && !allNeeded && (noRoom || looksCut(pair)))) {
                String whole = words[pair.index - 1] + pair.rest;
                if (!pair.isOne() && !noRoom && isGuess(pair)) {
                    guesses.accept("read '" + words[pair.index - 1] + "' and '" + pair.rest + "' as '" + whole
                            + "', which PowerShell would cut there; if they are two, put -- before the second");
                }
                mended.set(pair.index - joined - 1, whole);
                mended.remove(pair.index - joined);
                joined++;
            }
        }
        return mended.toArray(String[]::new);
    }

    /** For a rest that the command could take as a parameter, but need not. */
    private boolean looksCut(Pair pair) {
        if (pair.value.isEmpty()) {
            return !(mayBeEmpty(pair) && pair.namesFile() && parameters == 0);
        }
        if (pair.value.equals("localhost")) {
            return false;
        }
        // Optional files are there to be read, and the rest names none.
        return takesFiles() || !(dotSurvived || pair.rest.matches(NUMBER + "(," + NUMBER + ")*"));
    }

    private boolean isGuess(Pair pair) {
        if (pair.value.isEmpty()) {
            return mayBeEmpty(pair);
        }
        // An extension or a fraction alone is nobody's model, sound or script.
        return !(takesFiles() && pair.rest.matches("\\.(\\w+|\\d[-+.,\\d]*)"));
    }

    private static boolean mayBeEmpty(Pair pair) {
        return pair.option.paramLabel().equals("TEXT");
    }

    private boolean takesFiles() {
        return command.positionalParameters().stream().allMatch(each -> each.auxiliaryTypes()[0] == Path.class);
    }

    private int fewestParameters() {
        return command.positionalParameters().stream()
                .mapToInt(each -> each.arity().min())
                .sum();
    }

    private int mostParameters() {
        return command.positionalParameters().stream().anyMatch(ArgSpec::isMultiValue)
                ? Integer.MAX_VALUE
                : command.positionalParameters().size();
    }
}
