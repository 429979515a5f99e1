package verse.scene;

import java.util.ArrayList;
import java.util.List;
import verse.Internal;

/**
 * The shape of a text edit, for operational transformation (Ellis and Gibbs, "Concurrency Control in Groupware Systems",
 * 1989). A removal never takes away text that its author had not seen.
 *
 * @param rank where two authors insert at one place, the text with the lower rank comes first
 */
@Internal
public record Splice(int start, int removed, int inserted, int rank) {
    /** The rank of text that must stay right behind what its author inserted last. */
    public static final int CONTINUATION = -1;

    /** Two series for one text, each changed so that it can follow the other. */
    public record Rebased(List<Splice> mine, List<Splice> theirs) {}

    public int growth() {
        return inserted - removed;
    }

    public int end() {
        return start + removed;
    }

    /** A splice may become two, of which only the first inserts. Between equals, their text comes first. */
    public static Rebased rebase(List<Splice> mine, List<Splice> theirs) {
        if (mine.size() == 1 && theirs.size() == 1) {
            Splice my = mine.get(0);
            Splice their = theirs.get(0);
            boolean first = my.precedes(their);
            return new Rebased(my.after(their, first), their.after(my, !first));
        }
        boolean splitMine = mine.size() > 1;
        List<Splice> done = new ArrayList<>();
        List<Splice> other = splitMine ? theirs : mine;
        for (Splice each : splitMine ? mine : theirs) {
            Rebased step = splitMine ? rebase(List.of(each), other) : rebase(other, List.of(each));
            done.addAll(splitMine ? step.mine : step.theirs);
            other = splitMine ? step.theirs : step.mine;
        }
        return splitMine ? new Rebased(done, other) : new Rebased(other, done);
    }

    private boolean precedes(Splice other) {
        if (start != other.start) {
            return start < other.start;
        }
        // What is inserted in front of a word stays in front of that word's replacement.
        boolean byRank = rank == CONTINUATION || other.rank == CONTINUATION || (removed == 0) == (other.removed == 0);
        return byRank ? rank < other.rank : removed == 0;
    }

    private List<Splice> after(Splice other, boolean first) {
        if (!first) {
            int from = Math.max(start, other.end());
            return List.of(new Splice(from + other.growth(), Math.max(0, end() - from), inserted, rank));
        }
        int before = Math.min(end(), other.start) - start;
        int beyond = Math.max(0, end() - other.end());
        if (beyond == 0 || other.inserted == 0) {
            return List.of(new Splice(start, before + beyond, inserted, rank));
        }
        return List.of(
                new Splice(start, before, inserted, rank),
                new Splice(start + inserted + other.inserted, beyond, 0, rank));
    }
}
