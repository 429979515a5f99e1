package verse.acoustics;

import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/**
 * Goes through sequences of walls by the method of images. The images are the listener's, so all sources share them.
 *
 * <p>There are too many sequences to try all at once. Walls are ranked from 1, the likeliest first, and a sequence
 * weighs the product of its ranks; so few walls and low orders come first. A sweep takes one range of weights, and can
 * stop and go on after things have moved.
 */
final class ImageSourceSearch {
    /** Takes a path of the source with this index. */
    @FunctionalInterface
    interface Finder {
        void found(int source, PropagationPath path);
    }

    private final int[] ranking;
    private final int maxOrder;
    private final long lighter;
    private final long heaviest;
    private final int[] ranks = new int[PathFinder.MAX_ORDER + 1];
    private final long[] weights = new long[PathFinder.MAX_ORDER + 1];
    private final int[] walls = new int[PathFinder.MAX_ORDER];
    private final Vector3d[] eyes = PathValidator.vectors();

    /** A cone from each image that holds all that can be seen through the walls so far. A cosine of -1 is no limit. */
    private final Vector3d[] axes = PathValidator.vectors();

    private final double[] cosines = new double[PathFinder.MAX_ORDER + 1];
    private final double[] sines = new double[PathFinder.MAX_ORDER + 1];
    private final Vector3d scratch = new Vector3d();
    private int depth;
    private boolean leftOut;

    /** Takes the weights above {@code lighter}. The first sweep, from 0, also takes every single wall. */
    ImageSourceSearch(int[] ranking, int maxOrder, long lighter, long heaviest) {
        this.ranking = ranking;
        this.maxOrder = maxOrder;
        this.lighter = lighter;
        this.heaviest = heaviest;
        weights[0] = 1;
        cosines[0] = -1;
        depth = maxOrder == 0 ? -1 : 0;
    }

    boolean isDone() {
        return depth < 0;
    }

    /** The sweep of the next weights, or null if this one left nothing out. */
    @Nullable
    ImageSourceSearch next() {
        return leftOut ? new ImageSourceSearch(ranking, maxOrder, heaviest, 4 * heaviest) : null;
    }

    /** Tries up to a number of sequences, and returns how many. */
    long run(PathValidator validator, Vector3dc[] sources, long most, Finder finder) {
        Wall[] all = validator.scene.walls;
        eyes[0].set(validator.eye);
        for (int step = 0; step < depth; step++) {
            descend(all[walls[step]], step);
        }
        long tried = 0;
        for (; depth >= 0 && tried < most; tried++) {
            int rank = ranks[depth]++;
            long weight = weights[depth] * (rank + 1);
            boolean single = depth == 0 && lighter == 0;
            if (rank >= ranking.length || (weight > heaviest && !single)) {
                leftOut |= rank < ranking.length;
                depth--;
            } else if (depth == 0 || canFollow(all[ranking[rank]], all[walls[depth - 1]])) {
                walls[depth] = ranking[rank];
                descend(all[ranking[rank]], depth);
                if (depth == 0 ? single : weight > lighter) {
                    listen(validator, sources, finder);
                }
                if (depth + 1 < maxOrder) {
                    weights[++depth] = weight;
                    // At the last order, what earlier sweeps took leads nowhere new.
                    ranks[depth] = depth + 1 == maxOrder ? (int) Math.min(ranking.length, lighter / weight) : 0;
                }
            }
        }
        return tried;
    }

    @SuppressWarnings("ReferenceEquality")
    private boolean canFollow(Wall wall, Wall last) {
        Vector3d eye = eyes[depth];
        if (cosines[depth] > -1) {
            double along = wall.center.sub(eye, scratch).dot(axes[depth]);
            double across = Math.sqrt(Math.max(0, scratch.lengthSquared() - along * along));
            if (across * cosines[depth] - along * sines[depth] > wall.radius) {
                return false;
            }
        }
        return wall != last && wall.reaches(last, -last.side(eye)) && last.reaches(wall, wall.side(eye));
    }

    /** Mirrors the eye, and keeps the narrower of its cone and the one around the wall. */
    private void descend(Wall wall, int step) {
        Vector3d eye = wall.mirror(eyes[step], eyes[step + 1]);
        double distance = wall.center.sub(eye, axes[step + 1]).length();
        double sine = wall.radius / distance;
        if (sine < 1 && (cosines[step] == -1 || sine < sines[step])) {
            axes[step + 1].div(distance);
            sines[step + 1] = sine;
            cosines[step + 1] = Math.sqrt(1 - sine * sine);
        } else {
            axes[step].reflect(wall.normal, axes[step + 1]);
            sines[step + 1] = sines[step];
            cosines[step + 1] = cosines[step];
        }
    }

    private void listen(PathValidator validator, Vector3dc[] sources, Finder finder) {
        int order = depth + 1;
        double cosine = cosines[order];
        for (int source = 0; source < sources.length; source++) {
            double along = sources[source].sub(eyes[order], scratch).dot(axes[order]);
            if (cosine == -1 || (along > 0 && along * along >= cosine * cosine * scratch.lengthSquared())) {
                PropagationPath path = validator.trace(walls, order, eyes, sources[source]);
                if (path != null) {
                    finder.found(source, path);
                }
            }
        }
    }
}
