package verse.script.window;

import java.util.Collection;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fxmisc.richtext.model.StyleSpans;
import org.fxmisc.richtext.model.StyleSpansBuilder;

/** Colours Python. */
final class Highlighting {
    /** A longer text is generated, and would make typing slow. */
    private static final int MAX_CHARACTERS = 200_000;

    private static final List<String> STYLES = List.of("comment", "string", "number", "keyword");
    private static final Pattern TOKEN = Pattern.compile("(#.*)"
            + "|((?s:\"\"\".*?(?:\"\"\"|\\z)|'''.*?(?:'''|\\z))|\"(?:[^\"\\\\\n]++|\\\\.)*+\"?|'(?:[^'\\\\\n]++|\\\\.)*+'?)"
            + "|\\b(\\d[\\w.]*|None|True|False)\\b"
            + "|\\b(and|as|assert|break|class|continue|def|del|elif|else|except|exec|finally|for|from|global|if|import|in|is"
            + "|lambda|not|or|pass|print|raise|return|try|while|with|yield)\\b");

    private Highlighting() {}

    static StyleSpans<Collection<String>> of(String text) {
        StyleSpansBuilder<Collection<String>> spans = new StyleSpansBuilder<>();
        Matcher token = TOKEN.matcher(text.length() > MAX_CHARACTERS ? "" : text);
        int done = 0;
        while (token.find()) {
            int group = IntStream.rangeClosed(1, STYLES.size())
                    .filter(each -> token.start(each) >= 0)
                    .findFirst()
                    .orElseThrow();
            spans.add(List.of(), token.start() - done).add(List.of(STYLES.get(group - 1)), token.end() - token.start());
            done = token.end();
        }
        return spans.add(List.of(), text.length() - done).create();
    }
}
