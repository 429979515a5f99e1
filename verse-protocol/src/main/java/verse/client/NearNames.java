package verse.client;

import java.util.Locale;
import java.util.stream.IntStream;
import verse.Internal;

/** Says which names someone may have meant. */
@Internal
public final class NearNames {
    private static final int MAX_COMPARED = 64;

    private NearNames() {}

    /** Levenshtein's distance, without regard to case. A name that has all of the text is nearest. */
    public static int distance(String text, String name) {
        String one = text.toLowerCase(Locale.ROOT);
        String other = name.toLowerCase(Locale.ROOT);
        if (other.contains(one)) {
            return 0;
        }
        int[] costs =
                IntStream.rangeClosed(0, Math.min(MAX_COMPARED, other.length())).toArray();
        for (int row = 0; row < Math.min(MAX_COMPARED, one.length()); row++) {
            int diagonal = costs[0]++;
            for (int column = 1; column < costs.length; column++) {
                int swap = diagonal + (one.charAt(row) == other.charAt(column - 1) ? 0 : 1);
                diagonal = costs[column];
                costs[column] = Math.min(swap, 1 + Math.min(diagonal, costs[column - 1]));
            }
        }
        return costs[costs.length - 1];
    }
}
