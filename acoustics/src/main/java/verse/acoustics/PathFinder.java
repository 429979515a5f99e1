package verse.acoustics;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import verse.Internal;

/**
 * Keeps the paths from some sources to a listener. An update tests the paths that it had, every single reflection, and
 * the likeliest sequences of walls. {@link #refine} then looks further, until no sequence is left.
 */
@Internal
public final class PathFinder {
    public static final int MAX_ORDER = 8;

    /** The longest path. */
    public static final int MAX_METRES = 1800;

    /** The weight to which an update searches, by order. Each gives some 30,000 sequences at most. */
    private static final int[] QUICK_WEIGHT = {1, 1, 4096, 1024, 512, 256, 128, 96, 64};

    /** After this many sequences, a search that things have moved under starts again. */
    private static final long STALE_SEQUENCES = 1_000_000;

    private final int maxOrder;
    private final long effort;
    private final Air air;
    private List<PointSource> emitters = List.of();
    private AcousticScene scene = AcousticScene.EMPTY;
    private Map<Long, Integer> wallOfKey = Map.of();
    private PathValidator validator = new PathValidator(scene, new Vector3d());
    private Survey survey = new Survey(scene, validator.eye);
    private Vector3dc surveyedAt = validator.eye;
    private int[] ranking = {};
    private List<Integer> ids = List.of();
    private Vector3dc[] sources = {};
    private Map<Integer, Map<List<Long>, PropagationPath>> paths = Map.of();
    private @Nullable ImageSourceSearch deeper;
    private @Nullable ImageSourceSearch afterQuick;
    private long tried;
    private boolean moved;

    /** It gives up refining after {@code effort} sequences. */
    public PathFinder(int maxOrder, long effort, Air air) {
        this.air = air;
        this.maxOrder = maxOrder;
        this.effort = effort;
    }

    /** Takes the state of things, with the sources by their ids. */
    @SuppressWarnings("ReferenceEquality")
    public void update(AcousticScene now, Vector3dc listener, Map<Integer, PointSource> places) {
        Ray ray = new Ray(now);
        validator = new PathValidator(now, ray.offWalls(listener, listener));
        if (now != scene) {
            enter(now);
        }
        Map<Integer, Map<List<Long>, PropagationPath>> before = paths;
        paths = new HashMap<>();
        ids = List.copyOf(places.keySet());
        emitters = places.values().stream()
                .map(source -> source.at(ray.offWalls(source.place(), validator.listener)))
                .toList();
        sources = emitters.stream().map(PointSource::place).toArray(Vector3dc[]::new);
        for (int source = 0; source < sources.length; source++) {
            paths.put(ids.get(source), new LinkedHashMap<>());
            keep(source, new DirectSound(now, ray, validator.listener, sources[source], air).find());
            for (List<Long> walls :
                    before.getOrDefault(ids.get(source), Map.of()).keySet()) {
                retrace(source, walls);
            }
        }
        ImageSourceSearch quick =
                new ImageSourceSearch(ranking, sources.length == 0 ? 0 : maxOrder, 0, QUICK_WEIGHT[maxOrder]);
        quick.run(validator, sources, Long.MAX_VALUE, this::keep);
        afterQuick = quick.next();
        moved = true;
    }

    /** Whether {@link #refine} has more to try. */
    public boolean canRefine() {
        return (moved && afterQuick != null) || (deeper != null && tried < effort);
    }

    /** Whether every sequence of walls has been tried. */
    public boolean isComplete() {
        return moved ? afterQuick == null : deeper == null;
    }

    /** Tries about this many more sequences, and returns whether that found a path. */
    public boolean refine(long sequences) {
        if (moved && (deeper == null || tried > Math.min(effort - 1, STALE_SEQUENCES))) {
            moved = false;
            tried = 0;
            deeper = afterQuick;
        }
        int before = count();
        ImageSourceSearch sweep = deeper;
        if (sweep != null) {
            tried += sweep.run(validator, sources, sequences, this::keep);
            deeper = sweep.isDone() ? sweep.next() : sweep;
        }
        return count() > before;
    }

    /** The direct path comes first. */
    public List<PropagationPath> paths(int id) {
        return List.copyOf(paths.getOrDefault(id, Map.of()).values());
    }

    /** Whether the listener has left the place that {@link #room} is of. */
    public boolean needsSurvey() {
        return !surveyedAt.equals(validator.eye);
    }

    /** Looks around the listener's present place. The next update gains by it. */
    public void survey() {
        surveyedAt = validator.eye;
        survey = new Survey(scene, surveyedAt);
        ranking = survey.ranking();
    }

    /** The room of the last survey, or nothing outdoors. */
    public Optional<DiffuseRoom> room() {
        return survey.room();
    }

    private void enter(AcousticScene now) {
        scene = now;
        wallOfKey = new HashMap<>();
        for (int wall = 0; wall < now.walls.length; wall++) {
            wallOfKey.put(now.walls[wall].key, wall);
        }
        deeper = null;
        survey();
    }

    /** A path that has crossed the edge between two walls meets them in the other order. */
    private void retrace(int source, List<Long> keys) {
        int[] walls = new int[keys.size()];
        for (int step = 0; step < walls.length; step++) {
            walls[step] = wallOfKey.getOrDefault(keys.get(step), Ray.NO_WALL);
            if (walls[step] == Ray.NO_WALL) {
                return;
            }
        }
        for (int swap = 0; swap < walls.length; swap++) {
            int[] changed = walls.clone();
            if (swap > 0) {
                changed[swap] = walls[swap - 1];
                changed[swap - 1] = walls[swap];
            }
            PropagationPath path = validator.trace(changed, changed.length, sources[source]);
            if (path != null) {
                keep(source, path);
                return;
            }
        }
    }

    private void keep(int source, PropagationPath path) {
        requireNonNull(paths.get(ids.get(source)))
                .computeIfAbsent(path.walls(), walls -> path.from(emitters.get(source)));
    }

    private int count() {
        return paths.values().stream().mapToInt(Map::size).sum();
    }
}
