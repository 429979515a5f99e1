package verse.sound.control;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import verse.acoustics.Bands;
import verse.sound.dsp.Audio;
import verse.sound.engine.Arrival;
import verse.sound.engine.ReverbTuning;
import verse.sound.engine.Route;
import verse.sound.engine.Soundscape;
import verse.sound.space.Directions;
import verse.sound.uvsrp.Tail;

/**
 * Shares the engine's reverberators among the tails of sources. Tails with nearly the same times and direction share one. A tail
 * that changes much moves to another, and what it has fed the old one rings out.
 */
final class TailPool {
    /** The ratios of decay times, as natural logarithms, up to which tails share, and a reverberator is retuned or left alone. */
    private static final double SHARED = 0.08;

    private static final double OUTER_WEIGHT = 0.4;
    private static final double RETUNED = 0.3;
    private static final double UNCHANGED = 0.02;

    /** Directions that are this far apart, as vectors, count like times at the limit for sharing. */
    private static final double SHARED_DIRECTION = 0.3;

    /** A feed moves only by more than this, because each move is a cross-fade. */
    private static final double STEADY_METRES = 2;

    /** How long a reverberator's first sound takes, as the length of a path. */
    private static final double FIRST_ECHO_METRES = 3.4;

    private static final Vector3dc AHEAD = Directions.of(0, 0);

    private static final class Slot {
        private final int index;
        private final Set<Route> feeds = new HashSet<>();
        private Bands seconds = Bands.all(Tail.MIN_SECONDS);
        private Vector3dc direction = new Vector3d();
        private double silentFrom = Double.NEGATIVE_INFINITY;

        Slot(int index) {
            this.index = index;
        }

        /** The bands beside those from 250 Hz to 2 kHz are less certain, and count less. */
        double mistuning(Tail tail) {
            return IntStream.range(1, Bands.COUNT - 1)
                    .mapToDouble(band -> Math.abs(Math.log(tail.seconds().get(band) / seconds.get(band)))
                            * (band >= Bands.OF_1_KHZ - 2 && band <= Bands.OF_1_KHZ + 1 ? 1 : OUTER_WEIGHT))
                    .max()
                    .orElseThrow();
        }

        double distance(Tail tail) {
            return Math.max(mistuning(tail), SHARED * tail.direction().distance(direction) / SHARED_DIRECTION);
        }
    }

    private final Soundscape scape;
    private final Tracks tracks;
    private final List<Slot> slots =
            IntStream.range(1, Soundscape.REVERBS).mapToObj(Slot::new).toList();

    TailPool(Soundscape scape, Tracks tracks) {
        this.scape = scape;
        this.tracks = tracks;
    }

    /** Brings the feed of one slope up to date, or ends it. */
    void feed(Track track, int slope, @Nullable Tail tail, double nowSeconds) {
        Route old = track.tailFeeds.remove(slope);
        Slot left = old == null ? null : slots.get(old.reverb() - 1);
        if (left != null) {
            left.feeds.remove(old);
            left.silentFrom = nowSeconds + left.seconds.middle();
        }
        Slot slot = tail == null ? null : choose(tail, left);
        if (old != null && !Objects.equals(slot, left)) {
            old.remove();
            tracks.reshape();
        }
        if (tail == null || slot == null) {
            return;
        }
        boolean stays = old != null && slot.equals(left);
        double nearest = track.legs.values().stream()
                .mapToDouble(leg -> leg.path.metres())
                .min()
                .orElse(0);
        double wanted = Math.max(
                0,
                Math.max(
                        nearest - FIRST_ECHO_METRES,
                        tail.metres() - ReverbTuning.BUILD_UP_SECONDS * Audio.METRES_PER_SECOND));
        double metres = old != null && Math.abs(old.arrival().metres() - wanted) < STEADY_METRES
                ? old.arrival().metres()
                : wanted;
        Arrival arrival = new Arrival(
                nowSeconds,
                Arrival.Kind.LATE,
                AHEAD,
                metres,
                Bands.from(band -> Math.max(
                        Arrival.SILENT_DB, tail.levelsDb().get(band) - ReverbTuning.energyDb(slot.seconds.get(band)))));
        Route route = old != null && stays ? old : new Route(track.source, arrival, slot.index);
        route.move(arrival);
        slot.feeds.add(route);
        track.tailFeeds.put(slope, route);
        if (!stays) {
            tracks.reshape();
        }
    }

    private Slot choose(Tail tail, @Nullable Slot own) {
        if (own != null && !own.feeds.isEmpty() && own.distance(tail) < 1.5 * SHARED) {
            return own;
        }
        Slot nearest = slots.stream()
                .filter(slot -> !slot.feeds.isEmpty())
                .min(Comparator.comparingDouble(slot -> slot.distance(tail)))
                .orElse(null);
        if (own != null
                && own.feeds.isEmpty()
                && own.mistuning(tail) < RETUNED
                && (nearest == null || nearest.distance(tail) >= SHARED / 2)) {
            return tuned(own, tail);
        }
        Slot free = slots.stream()
                .filter(slot -> slot.feeds.isEmpty())
                .min(Comparator.comparingDouble(slot -> slot.silentFrom))
                .orElse(null);
        return nearest != null && (free == null || nearest.distance(tail) < SHARED)
                ? nearest
                : tuned(requireNonNull(free), tail);
    }

    private Slot tuned(Slot slot, Tail tail) {
        if (slot.mistuning(tail) > UNCHANGED || !scape.isTuned(slot.index)) {
            slot.seconds = tail.seconds();
            scape.tune(slot.index, slot.seconds);
        }
        slot.direction = tail.direction();
        scape.aim(slot.index, slot.direction);
        return slot;
    }
}
