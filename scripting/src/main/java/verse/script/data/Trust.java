package verse.script.data;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import verse.Internal;

/** The code that may run: what the user wrote, gave or allowed. It goes by the code's text, so any change is new code. */
@Internal
public final class Trust {
    private final boolean everything;
    private final Set<String> expressions = ConcurrentHashMap.newKeySet();
    private final Map<Block, String> texts = new ConcurrentHashMap<>();
    private final AtomicInteger grants = new AtomicInteger();

    public Trust(boolean everything) {
        this.everything = everything;
    }

    public boolean allowsExpression(String expression) {
        return everything || expressions.contains(expression);
    }

    public void allowExpression(String expression) {
        expressions.add(expression);
        grants.incrementAndGet();
    }

    public boolean allowsText(Block text, String body) {
        return everything
                || body.isEmpty()
                || body.equals(texts.get(text))
                || text.grewFrom(texts.getOrDefault(text, ""), body);
    }

    public void allowText(Block text, String body) {
        texts.put(text, body);
        grants.incrementAndGet();
    }

    /** Changes a text on the user's behalf. Adding to somebody else's code does not make that the user's. */
    public void edit(Block text, UnaryOperator<String> change) {
        synchronized (text) {
            String before = text.body();
            String after = change.apply(before);
            if (allowsText(text, before)) {
                texts.put(text, after);
            }
            text.setBody(after);
        }
    }

    /** A number that grows with each grant. */
    public int grants() {
        return grants.get();
    }
}
