package verse.formats;

import java.util.function.Consumer;
import verse.Internal;

/** Passes on the first warnings about a file. The line on what is left out comes last, and is never withheld. */
@Internal
public final class WarningLimit implements Consumer<String> {
    private static final int MAX_WARNINGS = 20;

    private final Consumer<String> user;
    private int count;

    public WarningLimit(Consumer<String> user) {
        this.user = user;
    }

    @Override
    public void accept(String warning) {
        if (warning.contains(": left out: ") || ++count <= MAX_WARNINGS) {
            user.accept(warning);
        } else if (count == MAX_WARNINGS + 1) {
            user.accept("further warnings are not shown");
        }
    }
}
