package verse.sound.world;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import verse.acoustics.AcousticScene;
import verse.acoustics.Bands;
import verse.acoustics.EnergyResponse;
import verse.acoustics.LateField;
import verse.acoustics.PointSource;
import verse.acoustics.PropagationPath;
import verse.acoustics.response.Slope;
import verse.acoustics.response.SlopeFit;
import verse.sound.dsp.Audio;
import verse.sound.space.Directions;
import verse.sound.uvsrp.Message;
import verse.sound.uvsrp.Tail;

/**
 * Traces each source's late field for a live renderer: roughly as soon as something has moved, and then ever more exactly. The rays
 * are the same from one time to the next, so a tail changes as smoothly as the world does. One thread calls {@link #step}, and
 * another may offer jobs and take the news.
 */
final class TailTracer {
    /** A first result takes a few hundredths of a second. */
    private static final long FIRST_LEGS = 40_000;
    /** A source that fewer of the listener's first rays reach gets rays of its own. */
    private static final int FEW_HITS = 30;

    private static final long LEAST_LEGS = 12_000;
    private static final long SLICE_LEGS = 50_000;
    private static final long ENOUGH_LEGS = 1_000_000;
    private static final double ENOUGH_NOISE = 0.05;
    private static final long MOST_LEGS = 8_000_000;
    private static final double UNHEARD_DB = 0.05;
    private static final double UNHEARD_SHARE = 0.01;

    record Job(AcousticScene scene, Vector3dc listener, PointSource source, List<PropagationPath> paths) {
        boolean hasPlacesOf(Job other) {
            return scene.equals(other.scene) && listener.equals(other.listener) && source.soundsLike(other.source);
        }
    }

    /** One field, for the sources that needed a new one at the same time. */
    private static final class Batch {
        private final LateField field;
        private final List<Integer> ids;
        private long fittedLegs;
        private boolean done;

        Batch(List<Integer> ids, Map<Integer, Job> jobs, LateField.Settings settings) {
            this.ids = ids;
            Job any = requireNonNull(jobs.get(ids.get(0)));
            field = new LateField(
                    any.scene,
                    ids.stream().map(id -> requireNonNull(jobs.get(id)).source).toList(),
                    any.listener,
                    settings);
        }
    }

    /** What a source's tail is of. Without a batch, it waits for one of its own. */
    private record Work(Job job, @Nullable Batch batch) {}

    private final LateField.Settings settings;

    /** The one that has waited longest comes first. */
    private final Map<Integer, Work> works = new LinkedHashMap<>();

    private final Map<Integer, List<Tail>> found = new ConcurrentHashMap<>();
    private final Map<Integer, List<Tail>> told = new HashMap<>();
    private volatile Map<Integer, Job> jobs = Map.of();
    private boolean sharedLast;

    TailTracer(LateField.Settings settings) {
        this.settings = settings;
    }

    void offer(Map<Integer, Job> now) {
        jobs = now;
        told.keySet().retainAll(now.keySet());
    }

    /** The renderer has forgotten a source. */
    void forget(int source) {
        told.remove(source);
    }

    /** Whether each source has a result for the present places. */
    boolean isCurrent() {
        return jobs.entrySet().stream()
                .allMatch(job -> hasPlaces(job.getKey(), job.getValue())
                        && requireNonNull(works.get(job.getKey())).batch != null);
    }

    /** Does some tens of milliseconds of work, or returns false if all tails are done. */
    boolean step() {
        Map<Integer, Job> now = jobs;
        works.keySet().retainAll(now.keySet());
        found.keySet().retainAll(now.keySet());
        List<Integer> moved = now.keySet().stream()
                .filter(id -> !hasPlaces(id, requireNonNull(now.get(id))))
                .toList();
        List<Integer> waiting = works.keySet().stream()
                .filter(id -> requireNonNull(works.get(id)).batch == null)
                .toList();
        // While the listener walks, each round of shared rays is followed by a turn for one of those that it missed.
        if (!waiting.isEmpty() && (moved.isEmpty() || sharedLast)) {
            begin(waiting.subList(0, 1), now, Math.max(LEAST_LEGS, FIRST_LEGS / waiting.size()));
        } else if (!moved.isEmpty()) {
            begin(moved, now, FIRST_LEGS);
        } else {
            return refine(now);
        }
        return true;
    }

    private void begin(List<Integer> ids, Map<Integer, Job> now, long legs) {
        Batch batch = new Batch(ids, now, settings);
        batch.field.trace(legs, false);
        sharedLast = ids.size() > 1;
        for (int index = 0; index < ids.size(); index++) {
            int id = ids.get(index);
            boolean missed = sharedLast && batch.field.hits(index) < FEW_HITS;
            works.put(id, new Work(requireNonNull(now.get(id)), missed ? null : batch));
        }
        fit(batch, now);
    }

    /** Goes on with the source that has waited longest, or joins its rays to paths that were found since. */
    private boolean refine(Map<Integer, Job> now) {
        Batch batch = works.entrySet().stream()
                .filter(each -> !requireNonNull(each.getValue().batch).done
                        || !each.getValue().job.equals(now.get(each.getKey())))
                .map(each -> requireNonNull(each.getValue().batch))
                .findFirst()
                .orElse(null);
        if (batch == null) {
            return false;
        }
        if (!batch.done) {
            batch.field.trace(SLICE_LEGS, false);
        }
        if (batch.done || batch.field.legs() >= 2 * batch.fittedLegs) {
            fit(batch, now);
        }
        return true;
    }

    private void fit(Batch batch, Map<Integer, Job> now) {
        double noise = 0;
        for (int index = 0; index < batch.ids.size(); index++) {
            int id = batch.ids.get(index);
            if (works.containsKey(id) && batch.equals(works.get(id).batch)) {
                Job job = requireNonNull(now.get(id));
                works.remove(id);
                works.put(id, new Work(job, batch));
                EnergyResponse response = batch.field.response(index, job.paths);
                noise = Math.max(noise, response.noise());
                List<Slope> slopes = SlopeFit.of(response);
                found.put(
                        id,
                        IntStream.range(0, slopes.size())
                                .mapToObj(slope -> tail(id, slope, slopes.get(slope)))
                                .toList());
            }
        }
        batch.fittedLegs = batch.field.legs();
        batch.done = batch.fittedLegs == 0 || batch.fittedLegs >= (noise > ENOUGH_NOISE ? MOST_LEGS : ENOUGH_LEGS);
    }

    /** What has changed enough to be heard since the last call. */
    List<Message> news() {
        List<Message> messages = new ArrayList<>();
        for (int source : jobs.keySet()) {
            List<Tail> now = found.getOrDefault(source, List.of());
            List<Tail> before = told.getOrDefault(source, List.of());
            if (now.size() != before.size()
                    || IntStream.range(0, now.size()).anyMatch(slope -> differ(before.get(slope), now.get(slope)))) {
                now.forEach(tail -> messages.add(tail.toMessage()));
                IntStream.range(now.size(), before.size())
                        .forEach(slope -> messages.add(Message.of(Tail.REMOVE, source, slope)));
                told.put(source, now);
            }
        }
        return messages;
    }

    private boolean hasPlaces(int id, Job job) {
        return works.containsKey(id) && works.get(id).job.hasPlacesOf(job);
    }

    private static Tail tail(int source, int number, Slope slope) {
        Vector3d direction = Listener.toFrame(new Vector3d(slope.direction()));
        return new Tail(
                source,
                number,
                Math.min(Audio.MAX_METRES, slope.onsetSeconds() * Audio.METRES_PER_SECOND),
                Directions.azimuth(direction),
                Directions.elevation(direction),
                Math.min(1, direction.length()),
                slope.energy().map(energy -> Audio.clamp(10 * Math.log10(energy), Tail.SILENT_DB, Tail.MAX_DB)),
                slope.seconds().map(time -> Audio.clamp(time, Tail.MIN_SECONDS, Tail.MAX_SECONDS)));
    }

    private static boolean differ(Tail one, Tail other) {
        return Math.abs(one.metres() - other.metres()) > 1
                || one.direction().distance(other.direction()) > 5 * UNHEARD_SHARE
                || IntStream.range(0, Bands.COUNT)
                        .anyMatch(band -> Math.abs(one.levelsDb().get(band)
                                                - other.levelsDb().get(band))
                                        > UNHEARD_DB
                                || Math.abs(one.seconds().get(band)
                                                        / other.seconds().get(band)
                                                - 1)
                                        > UNHEARD_SHARE);
    }
}
