package verse.sound.world;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.acoustics.AcousticScene;
import verse.acoustics.Air;
import verse.acoustics.LateField;
import verse.acoustics.PathFinder;
import verse.acoustics.PointSource;
import verse.acoustics.PropagationPath;
import verse.sound.uvsrp.Message;
import verse.sound.uvsrp.Tail;

/** Turns stages into the messages that make a renderer play them. Only what has changed is told. */
@Internal
public final class Simulation {
    public static final int USUAL_ORDER = 3;

    /** Ids from here on leave the low ones to people, and all of them fit a 32-bit float. */
    static final int FIRST_SOURCE = Tail.FIRST_TRACED_SOURCE;

    private static final int FIRST_PATH = 2_000_000;
    private static final int PATH_IDS = 14_000_000;

    /** The sources share this many paths, and each keeps its strongest. */
    private static final int MAX_PATHS = 16_384;

    private final PathFinder finder;
    private final Map<Long, SourceDiff> tellings = new LinkedHashMap<>();
    private final Map<Integer, PointSource> places = new LinkedHashMap<>();
    private final List<Message> closings = new ArrayList<>();
    private SceneSnapshot stage = new SceneSnapshot(List.of(), List.of(), List.of(), false, Set.of());
    private final SceneBuilder builder = new SceneBuilder();
    private final TailTracer tails;
    private final Air air;
    private AcousticScene space = AcousticScene.EMPTY;
    private @Nullable Message toldHead;
    private boolean toldRoom;
    private int pathsMade;

    /** Tries up to {@code effort} sequences of walls after a change. */
    public Simulation(int order, long effort, Air air) {
        this.air = air;
        finder = new PathFinder(order, effort, air);
        tails = new TailTracer(new LateField.Settings(order, air, 1));
    }

    /** Finds the likeliest paths of a new stage. */
    public void take(SceneSnapshot next) {
        AcousticScene earlier = space;
        space = builder.build(next.pieces());
        Set<Long> keys = next.emitters().stream().map(Emitter::key).collect(Collectors.toSet());
        tellings.entrySet()
                .removeIf(entry -> !keys.contains(entry.getKey())
                        && closings.add(Message.of("/source/close", entry.getValue().id)));
        Map<Integer, PointSource> before = Map.copyOf(places);
        places.clear();
        for (Emitter emitter : next.emitters()) {
            places.put(
                    tellings.computeIfAbsent(emitter.key(), key -> new SourceDiff(freeSourceId())).id,
                    emitter.source());
        }
        if (!space.equals(earlier)
                || !places.keySet().equals(before.keySet())
                || places.entrySet().stream()
                        .anyMatch(each -> !each.getValue().soundsLike(requireNonNull(before.get(each.getKey()))))
                || !next.listener().place().equals(stage.listener().place())) {
            finder.update(space, next.listener().place(), places);
        }
        stage = next;
    }

    /** Looks at the room again if the listener has moved, and returns whether it did. */
    public boolean survey() {
        boolean needed = finder.needsSurvey();
        if (needed) {
            finder.survey();
            finder.update(space, stage.listener().place(), places);
        }
        return needed;
    }

    public boolean canRefine() {
        return finder.canRefine();
    }

    /** Looks further, and returns whether that found a path. */
    public boolean refine(long sequences) {
        return finder.refine(sequences);
    }

    /** Takes a stage, and spends all its effort on it. Returns whether every sequence of walls was tried. */
    public boolean solve(SceneSnapshot still) {
        take(still);
        survey();
        while (canRefine() && !Thread.currentThread().isInterrupted()) {
            refine(1 << 20);
        }
        return finder.isComplete();
    }

    /** Traces a little for the tails of the last news, or returns false if they are done. Another thread may do this. */
    public boolean traceTails() {
        return tails.step();
    }

    /** For that thread: whether each source has a tail for where things are now. */
    public boolean hasTails() {
        return tails.isCurrent();
    }

    /** How the tails have changed since the last call. */
    public List<Message> tailNews() {
        return tails.news();
    }

    /** The renderer has been reset, so all is told again. */
    public void forget() {
        tellings.values().forEach(SourceDiff::forget);
        closings.clear();
        toldHead = null;
        toldRoom = false;
        tellings.values().forEach(telling -> tails.forget(telling.id));
    }

    /** What has changed since the last call. */
    public List<Message> news() {
        List<Message> messages = new ArrayList<>(closings);
        closings.forEach(closing -> tails.forget(closing.whole(0, "source id")));
        closings.clear();
        Listener listener = stage.listener();
        Message head = Message.of("/listener/orientation", listener.yaw(), listener.pitch(), listener.roll());
        if (!head.equals(toldHead)) {
            toldHead = head;
            messages.add(head);
        }
        if (!toldRoom) {
            toldRoom = true;
            messages.add(Message.of("/room/traced"));
            if (!air.equals(Air.USUAL)) {
                messages.add(Message.of("/air/set", air.celsius(), air.humidity()));
            }
        }
        Map<Integer, TailTracer.Job> jobs = new LinkedHashMap<>();
        for (Emitter emitter : stage.emitters()) {
            SourceDiff telling = requireNonNull(tellings.get(emitter.key()));
            List<PropagationPath> paths = strongest(finder.paths(telling.id));
            telling.tell(emitter, paths, listener, this::newPathId, messages);
            jobs.put(telling.id, new TailTracer.Job(space, listener.place(), emitter.source(), paths));
        }
        tails.offer(jobs);
        messages.addAll(tails.news());
        return messages;
    }

    /** What the last news told. */
    public Sketch sketch() {
        return new Sketch(
                space,
                stage.listener(),
                tellings.values().stream().collect(Collectors.toMap(telling -> telling.id, SourceDiff::echoes)),
                stage.emitters().stream()
                        .collect(Collectors.toMap(
                                emitter -> requireNonNull(tellings.get(emitter.key())).id, emitter -> emitter)));
    }

    private List<PropagationPath> strongest(List<PropagationPath> echoes) {
        int most = MAX_PATHS / tellings.size();
        return echoes.size() <= most
                ? echoes
                : echoes.stream()
                        .sorted(Comparator.comparingDouble(echo -> echo.order() == 0 ? -2 : -echo.strength()))
                        .limit(most)
                        .toList();
    }

    private int freeSourceId() {
        return IntStream.iterate(FIRST_SOURCE, id -> id + 1)
                .filter(id -> tellings.values().stream().noneMatch(telling -> telling.id == id))
                .findFirst()
                .orElseThrow();
    }

    private int newPathId() {
        pathsMade = (pathsMade + 1) % PATH_IDS;
        return FIRST_PATH + pathsMade;
    }
}
