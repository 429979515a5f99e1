package verse.vml;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import verse.wire.Command;

/** Turns a file's ids, such as {@code n7}, into numbers. Any other word gets a number of its own, from the top. */
final class Ids {
    private static final long NO_ID32 = 0xffff_ffffL;

    private final Pattern numbered;
    private final long none;
    private final Map<String, Integer> others = new HashMap<>();
    private final Set<Integer> defined = new HashSet<>();
    private final Map<Integer, Element> references = new LinkedHashMap<>();

    private Ids(char letter, long none) {
        numbered = Pattern.compile(letter + "(\\d{1,10})");
        this.none = none;
    }

    static Ids ofNodes() {
        return new Ids('n', NO_ID32);
    }

    static Ids inNode(char letter) {
        return new Ids(letter, 0xffff);
    }

    static String node(int id) {
        return "n" + Integer.toUnsignedString(id);
    }

    /** The id of an element that others may refer to. One with no id gets a number all the same. */
    int define(Element element) {
        String given = element.attributeText("id").strip();
        int id = number(given.isEmpty() ? " " + defined.size() : given);
        if (id == Command.NONE || !defined.add(id)) {
            throw element.error("has the id '" + given + "', which is " + (id == Command.NONE ? "reserved" : "in use"));
        }
        return id;
    }

    int reference(Element holder) {
        int id = holder.word().isEmpty() ? Command.NONE : number(holder.word());
        if (id != Command.NONE) {
            references.putIfAbsent(id, holder);
        }
        return id;
    }

    int reference(Element parent, String childName) {
        return parent.optional(childName).map(this::reference).orElse(Command.NONE);
    }

    void warnOfLooseEnds() {
        references.forEach((id, holder) -> {
            if (!defined.contains(id)) {
                holder.warn("refers to '" + holder.word() + "', which the file does not define");
            }
        });
    }

    private int number(String word) {
        Matcher matcher = numbered.matcher(word);
        long number = matcher.matches() ? Long.parseLong(matcher.group(1)) : Long.MAX_VALUE;
        if (number == none || number == NO_ID32) {
            return Command.NONE;
        }
        return number < none ? (int) number : others.computeIfAbsent(word, unused -> (int) (none - 1 - others.size()));
    }
}
