package verse.sound.world;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.sound.acoustics.Echo;
import verse.sound.acoustics.PathFinder;
import verse.sound.acoustics.Space;
import verse.sound.dsp.Bands;
import verse.sound.uvsrp.Message;
import verse.sound.uvsrp.Room;

/** Turns stages into the messages that make a renderer play them. Only what has changed is told. */
@Internal
public final class Simulation {
    public static final int USUAL_ORDER = 3;

    /** Ids from here on leave the low ones to people, and all of them fit a 32-bit float. */
    static final int FIRST_SOURCE = 1000;

    private static final int FIRST_PATH = 2_000_000;
    private static final int PATH_IDS = 14_000_000;

    /** The sources share this many paths, and each keeps its strongest. */
    private static final int MAX_PATHS = 16_384;

    /** A survey scatters by a few percent from place to place, and each new room is a retuning. */
    private static final double ROOM_CHANGE = 0.08;

    private final PathFinder finder;
    private final Map<Long, Telling> tellings = new LinkedHashMap<>();
    private final Map<Integer, Vector3dc> places = new LinkedHashMap<>();
    private final List<Message> closings = new ArrayList<>();
    private Stage stage = new Stage(Listener.ABSENT, List.of(), List.of(), false, Set.of());
    private Object walls = stage.walls();
    private Space space = Space.EMPTY;
    private @Nullable Message toldHead;
    private @Nullable Bands toldSeconds;
    private int pathsMade;

    /** Tries up to {@code effort} sequences of walls after a change. */
    public Simulation(int order, long effort) {
        finder = new PathFinder(order, effort);
    }

    /** Finds the likeliest paths of a new stage. */
    public void take(Stage next) {
        Object nextWalls = next.walls();
        boolean changed = !nextWalls.equals(walls);
        if (changed) {
            walls = nextWalls;
            space = next.toSpace();
        }
        Set<Long> keys = next.emitters().stream().map(Emitter::key).collect(Collectors.toSet());
        tellings.entrySet()
                .removeIf(entry -> !keys.contains(entry.getKey())
                        && closings.add(Message.of("/source/close", entry.getValue().id)));
        Map<Integer, Vector3dc> before = Map.copyOf(places);
        places.clear();
        for (Emitter emitter : next.emitters()) {
            places.put(tellings.computeIfAbsent(emitter.key(), key -> new Telling(freeSourceId())).id, emitter.place());
        }
        if (changed
                || !places.equals(before)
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
    public boolean solve(Stage still) {
        take(still);
        survey();
        while (canRefine() && !Thread.currentThread().isInterrupted()) {
            refine(1 << 20);
        }
        return finder.isComplete();
    }

    /** Nothing outdoors. */
    public Optional<Room> room() {
        return finder.room();
    }

    /** The renderer has been reset, so all is told again. */
    public void forget() {
        tellings.values().forEach(Telling::forget);
        closings.clear();
        toldHead = null;
        toldSeconds = null;
    }

    /** What has changed since the last call. */
    public List<Message> news() {
        List<Message> messages = new ArrayList<>(closings);
        closings.clear();
        Listener listener = stage.listener();
        Message head = Message.of("/listener/orientation", listener.yaw(), listener.pitch(), listener.roll());
        if (!head.equals(toldHead)) {
            toldHead = head;
            messages.add(head);
        }
        Bands seconds = room().map(Room::seconds).orElse(Bands.ZERO);
        if (toldSeconds == null || differ(toldSeconds, seconds)) {
            toldSeconds = seconds;
            messages.add(room().map(Room::toMessage).orElse(Message.of("/room/rt60", Bands.ZERO)));
        }
        for (Emitter emitter : stage.emitters()) {
            Telling telling = requireNonNull(tellings.get(emitter.key()));
            telling.tell(emitter, strongest(finder.echoes(telling.id)), listener, this::newPathId, messages);
        }
        return messages;
    }

    /** What the last news told. */
    public Sketch sketch() {
        return new Sketch(
                space,
                stage.listener(),
                tellings.values().stream().collect(Collectors.toMap(telling -> telling.id, Telling::echoes)));
    }

    private List<Echo> strongest(List<Echo> echoes) {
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

    private static boolean differ(Bands told, Bands now) {
        return IntStream.range(0, Bands.COUNT)
                .anyMatch(band -> Math.abs(now.get(band) - told.get(band)) > ROOM_CHANGE * told.get(band));
    }
}
