package verse.script.data;

import com.github.difflib.DiffUtils;
import com.github.difflib.algorithm.DiffAlgorithmListener;
import com.github.difflib.patch.AbstractDelta;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import verse.Internal;
import verse.scene.Splice;

/** Finds the edits between two texts, by lines and then by words (Myers, 1986), and carries them over to a third. */
@Internal
public final class TextMerge {
    /** Beyond so many differing lines or words, a stretch counts as replaced whole. That bounds the time. */
    private static final int MAX_DISTANCE = 2000;

    private static final Pattern LINE = Pattern.compile("[^\\n]*\\n|[^\\n]+");
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}_]+|[ \\t]+|(?s:.)");

    /** In characters. In a list, each edit counts from the text as those before it leave it, and they go from its start to its end. */
    public record Edit(int start, int removed, String text) {
        private Splice splice() {
            return new Splice(start, removed, text.length(), 0);
        }
    }

    private static final class TooDifferent extends RuntimeException implements DiffAlgorithmListener {
        private static final long serialVersionUID = 1;

        TooDifferent() {
            super(null, null, false, false);
        }

        @Override
        public void diffStep(int distance, int most) {
            if (distance > MAX_DISTANCE) {
                throw this;
            }
        }

        @Override
        public void diffStart() {}

        @Override
        public void diffEnd() {}
    }

    private TextMerge() {}

    public static List<Edit> diff(String was, String now) {
        int start = commonStart(was, now);
        start = was.lastIndexOf('\n', start - 1) + 1;
        int same = commonEnd(was, now, start);
        int lineEnd = was.indexOf('\n', was.length() - same);
        same = lineEnd < 0 ? 0 : was.length() - lineEnd - 1;
        List<Edit> edits = new ArrayList<>();
        compare(
                was.substring(start, was.length() - same),
                now.substring(start, now.length() - same),
                start,
                LINE,
                edits);
        return edits;
    }

    /** What turned {@code base} into {@code mine}, as edits of {@code theirs}. Nothing that they added is taken away. */
    public static List<Edit> rebase(String base, String mine, String theirs) {
        List<Edit> edits = diff(base, mine);
        if (edits.isEmpty() || base.equals(theirs)) {
            return edits;
        }
        List<Splice> others = diff(base, theirs).stream().map(Edit::splice).toList();
        List<Edit> rebased = new ArrayList<>();
        for (Edit edit : edits) {
            Splice.Rebased both = Splice.rebase(List.of(edit.splice()), others);
            String text = edit.text;
            for (Splice splice : both.mine()) {
                rebased.add(new Edit(splice.start(), splice.removed(), text));
                text = "";
            }
            others = both.theirs();
        }
        return rebased;
    }

    public static String apply(String text, List<Edit> edits) {
        StringBuilder result = new StringBuilder();
        int from = 0;
        for (Edit edit : edits) {
            int kept = edit.start - result.length();
            result.append(text, from, from + kept).append(edit.text);
            from += kept + edit.removed;
        }
        return result.append(text, from, text.length()).toString();
    }

    /** The number of characters that are removed and inserted. */
    public static long distance(String was, String now) {
        return diff(was, now).stream()
                .mapToLong(edit -> edit.removed + edit.text.length())
                .sum();
    }

    private static void compare(String was, String now, int start, Pattern unit, List<Edit> edits) {
        if (was.isEmpty() || now.isEmpty()) {
            add(was, now, start, edits);
            return;
        }
        List<String> newer = split(now, unit);
        List<AbstractDelta<String>> deltas;
        try {
            deltas = DiffUtils.diff(split(was, unit), newer, new TooDifferent()).getDeltas();
        } catch (TooDifferent unrelated) {
            add(was, now, start, edits);
            return;
        }
        int position = start;
        int passed = 0;
        for (AbstractDelta<String> delta : deltas) {
            for (; passed < delta.getTarget().getPosition(); passed++) {
                position += newer.get(passed).length();
            }
            String removed = String.join("", delta.getSource().getLines());
            String inserted = String.join("", delta.getTarget().getLines());
            if (unit.equals(LINE)) {
                compare(removed, inserted, position, WORD, edits);
            } else {
                add(removed, inserted, position, edits);
            }
        }
    }

    /** Typing within a word leaves the rest of that word alone. */
    private static void add(String was, String now, int start, List<Edit> edits) {
        int head = commonStart(was, now);
        int tail = commonEnd(was, now, head);
        if (head + tail < Math.max(was.length(), now.length())) {
            edits.add(new Edit(start + head, was.length() - head - tail, now.substring(head, now.length() - tail)));
        }
    }

    private static List<String> split(String text, Pattern unit) {
        return unit.matcher(text).results().map(MatchResult::group).toList();
    }

    private static int commonStart(String one, String other) {
        int length = 0;
        while (length < Math.min(one.length(), other.length()) && one.charAt(length) == other.charAt(length)) {
            length++;
        }
        return length > 0 && Character.isHighSurrogate(one.charAt(length - 1)) ? length - 1 : length;
    }

    private static int commonEnd(String one, String other, int start) {
        int length = 0;
        while (length < Math.min(one.length(), other.length()) - start
                && one.charAt(one.length() - 1 - length) == other.charAt(other.length() - 1 - length)) {
            length++;
        }
        return length > 0 && Character.isLowSurrogate(one.charAt(one.length() - length)) ? length - 1 : length;
    }
}
