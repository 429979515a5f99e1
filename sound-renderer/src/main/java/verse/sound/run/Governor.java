package verse.sound.run;

/** Keeps live rendering within its time: first with a second thread, then by dropping the quietest paths. */
final class Governor {
    private static final int WINDOW = 16;
    private static final double HELP_ABOVE = 0.55;
    private static final double ALONE_BELOW = 0.2;
    private static final double DROP_ABOVE = 0.9;
    private static final double AIM = 0.75;

    /** The usual buffer holds twice as much, so until here a busy moment costs nothing. */
    private static final double MAX_BLOCKS_BEHIND = 3.5;

    /** Below this the paths are not what takes the time. */
    private static final int MIN_PATHS = 32;

    private final boolean twoCores;
    private final double[] loads = new double[WINDOW];
    private int count;
    private double blocksBehind;
    private boolean helped;
    private int budget = Integer.MAX_VALUE;

    Governor(int cores) {
        twoCores = cores > 1;
    }

    /** Takes the share of its time that a block took. */
    void observe(double load, int soundingPaths, int droppedPaths) {
        blocksBehind = Math.max(0, Math.min(2 * MAX_BLOCKS_BEHIND, blocksBehind + load - 1));
        int at = count++;
        for (; at > 0 && loads[at - 1] > load; at--) {
            loads[at] = loads[at - 1];
        }
        loads[at] = load;
        // A stall of the whole machine is no reason to drop a path, so the median decides.
        double usual = loads[count / 2];
        if (count < WINDOW && !(count >= WINDOW / 4 && loads[0] > DROP_ABOVE && twoCores && !helped)) {
            return;
        }
        count = 0;
        if (usual > HELP_ABOVE && twoCores && !helped) {
            helped = true;
        } else if (usual > DROP_ABOVE && blocksBehind > MAX_BLOCKS_BEHIND) {
            budget = Math.max(MIN_PATHS, (int) (soundingPaths * AIM / usual));
        } else if (droppedPaths == 0) {
            budget = Integer.MAX_VALUE;
            helped &= usual > ALONE_BELOW;
        } else if (usual < AIM) {
            budget = (int) (soundingPaths * (1 + (AIM - usual) / 2)) + 1;
        }
    }

    boolean isHelped() {
        return helped;
    }

    int budget() {
        return budget;
    }
}
