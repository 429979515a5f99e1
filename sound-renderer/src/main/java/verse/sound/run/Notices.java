package verse.sound.run;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import verse.Internal;
import verse.cli.Terminal;

/** Tells the user of problems, without letting a stream of bad messages flood them. Any thread but the audio thread may call it. */
@Internal
public final class Notices implements Consumer<String> {
    private static final int BURST = 50;
    private static final double PER_SECOND = 2;
    private static final int KEPT = 100;
    private static final long REPEAT_NS = TimeUnit.SECONDS.toNanos(5);

    private final Consumer<String> terminal;
    private final Deque<String> recent = new ArrayDeque<>();
    private final Map<String, Long> toldNs = new HashMap<>();
    private double allowance = BURST;
    private long lastNs = System.nanoTime();
    private long withheld;

    public Notices(Consumer<String> terminal) {
        this.terminal = terminal;
    }

    @Override
    public synchronized void accept(String notice) {
        long nowNs = System.nanoTime();
        allowance = Math.min(BURST, allowance + PER_SECOND * (nowNs - lastNs) / 1e9);
        lastNs = nowNs;
        toldNs.values().removeIf(thenNs -> nowNs - thenNs > REPEAT_NS);
        if (toldNs.containsKey(notice)) {
            return;
        }
        if (allowance < 1) {
            withheld++;
            return;
        }
        allowance--;
        toldNs.put(notice, nowNs);
        announce(notice);
    }

    /** Says something of the renderer itself, which is never withheld. */
    public synchronized void announce(String notice) {
        if (withheld > 0) {
            tell(Terminal.count(withheld, "more problem") + " came too fast to be shown");
            withheld = 0;
        }
        tell(notice);
    }

    public synchronized List<String> recent() {
        return List.copyOf(recent);
    }

    private void tell(String notice) {
        recent.add(Terminal.safe(notice));
        if (recent.size() > KEPT) {
            recent.remove();
        }
        terminal.accept(notice);
    }
}
