package verse.script.python;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Recognises the errors that come of running Python 3 here, and says so. */
final class Python3 {
    static final String ADVICE = "this is Python 2.7. For Python 3, use Blender with the add-on (docs/blender.md)";

    private record Feature(String name, Pattern pattern) {
        Feature(String name, String pattern) {
            this(name, Pattern.compile(pattern));
        }
    }

    private static final int MAX_STATEMENT = 4000;
    private static final String DEF = "^\\s*def\\s";

    private static final List<Feature> SYNTAX = List.of(
            new Feature("an f-string (write '...'.format(x))", "(?i)(?<![\\w'\"])(?:f|fr|rf)['\"]"),
            new Feature("the operator @ (write * for the product of matrices)", "[\\w)\\]]\\s*@"),
            new Feature("nonlocal", "\\bnonlocal\\s+\\w"),
            new Feature("async or await", "\\b(?:async\\s+(?:def|for|with)\\b|await\\s+\\w)"),
            new Feature(
                    "an annotation", DEF + "(?:.*->|\\s*\\w+\\s*\\((?:[^{}]*,)?\\s*\\**\\w+\\s*:\\s*\\w.*\\)\\s*:)"),
            new Feature("the operator :=", ":="),
            new Feature(
                    "an annotation (write name = value)",
                    "^\\s*(?!(?:else|try|finally|except|lambda)\\b)[A-Za-z_][\\w.]*\\s*:\\s*[\\w'\"]"),
            new Feature("a keyword-only argument", DEF + ".*[(,]\\s*\\*\\w*\\s*,\\s*\\w"),
            new Feature("a positional-only argument", DEF + ".*,\\s*/\\s*[,)]"),
            new Feature(
                    "print as a function (or begin with: from __future__ import print_function)",
                    "\\bprint\\s*\\((?:\\s*\\*|.*\\b(?:end|sep|file|flush)\\s*=)|[=(,]\\s*print\\b|\\blambda\\b.*\\bprint\\b"),
            new Feature("yield from", "\\byield\\s+from\\b"),
            new Feature("raise from", "\\braise\\s.*\\bfrom\\b"),
            new Feature("a keyword among a class's bases", "^\\s*class\\s+\\w+\\s*\\([^)]*="),
            new Feature("unpacking with a star", "(?:^|[\\[{(,=]|\\bfor)\\s*\\*{1,2}[\\w(\\[]"),
            new Feature("a number with underscores", "\\b\\d+_\\d"),
            new Feature("the prefix rb", "(?i)(?<![\\w'\"])rb['\"]"),
            new Feature("an ellipsis", "(?:^|[:=(,])\\s*\\.\\.\\."),
            new Feature("the match statement", "^\\s*match\\s+[\\w(\\[].*:\\s*$"));

    private static final Pattern AT_RUN_TIME = Pattern.compile(
            "ImportError: No module named (?:pathlib|typing|dataclasses|enum|queue|configparser|builtins|statistics"
                    + "|asyncio|concurrent|tkinter|http|html|request|parse|secrets|reprlib|socketserver|ipaddress|copyreg"
                    + "|_thread|abc|util|mock|xmlrpc|lzma|zoneinfo|selectors)\\b.*"
                    + "|(?:ImportError: cannot import name |AttributeError: .* has no attribute ')(?:reload|perf_counter"
                    + "|monotonic|process_time|lru_cache|cache|accumulate|zip_longest|pairwise|choices|isclose|tau|inf"
                    + "|log2|scandir|ChainMap|SimpleNamespace|removeprefix|removesuffix)\\b.*"
                    + "|AttributeError: 'list' object has no attribute '(?:clear|copy)'"
                    + "|NameError: (?:global )?name '(?:FileNotFoundError|FileExistsError|PermissionError|TimeoutError"
                    + "|ModuleNotFoundError|ConnectionError|RecursionError|ascii|breakpoint)'.*"
                    + "|TypeError: super\\b.*\\barg.*"
                    + "|TypeError: .*keyword argument '(?:encoding|newline|exist_ok)'.*");

    private static final Pattern OF_BLENDER = Pattern.compile(
            "ImportError: No module named (?:bmesh|numpy|bpy_extras|gpu|gpu_extras|blf|bgl|aud|addon_utils|idprop)\\b.*");

    private Python3() {}

    /** What to say of a statement that does not parse. */
    static Optional<String> ofSyntax(String statement) {
        String start = statement.substring(0, Math.min(MAX_STATEMENT, statement.length()));
        return SYNTAX.stream()
                .filter(feature -> feature.pattern.matcher(start).find())
                .findFirst()
                .map(feature -> feature.name + " needs Python 3, and " + ADVICE);
    }

    /** What to add to the last line of a traceback. */
    static String ofError(String message) {
        if (OF_BLENDER.matcher(message).matches()) {
            return "; today's Blender has it, but " + ADVICE;
        }
        return AT_RUN_TIME.matcher(message).matches() ? "; that needs Python 3, and " + ADVICE : "";
    }
}
