package verse.sound.control;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import verse.acoustics.Bands;
import verse.sound.dsp.Audio;
import verse.sound.engine.Arrival;
import verse.sound.engine.ReverbTuning;
import verse.sound.engine.Route;
import verse.sound.engine.Soundscape;
import verse.sound.space.Directions;
import verse.sound.uvsrp.Message;
import verse.sound.uvsrp.Room;
import verse.sound.uvsrp.Tail;

/** Works out the room's times, and when and how loud each source enters its reverberation. */
final class Reverberation {
    private static final double RETUNE_SHARE = 0.02;

    /** A feed of the reverberation moves only by more than this, because each move is a cross-fade. */
    private static final double STEADY_METRES = 3;

    private static final double MIN_CUBIC_METRES = 8;
    private static final Vector3dc AHEAD = Directions.of(0, 0);

    private Snapshot.RoomState state = new Snapshot.RoomState(Snapshot.RoomMode.AUTO, null, null);
    private @Nullable Bands tunedSeconds;
    private final TailPool pool;

    Reverberation(TailPool pool) {
        this.pool = pool;
    }

    Snapshot.RoomState state() {
        return state;
    }

    void estimate() {
        state = new Snapshot.RoomState(Snapshot.RoomMode.AUTO, null, null);
    }

    void set(Room room) {
        state = stateOf(Snapshot.RoomMode.BY_HAND, room);
    }

    void set(Bands seconds) {
        state = new Snapshot.RoomState(Snapshot.RoomMode.TIMES, null, seconds);
    }

    void trace() {
        state = new Snapshot.RoomState(Snapshot.RoomMode.TRACED, null, null);
    }

    /** Sets or removes one of a source's own tails. It sounds while the room is traced. */
    void setTail(Track track, int slope, @Nullable Tail tail, double nowSeconds) {
        track.tails.compute(slope, (any, old) -> tail);
        pool.feed(track, slope, state.mode() == Snapshot.RoomMode.TRACED ? tail : null, nowSeconds);
    }

    Message describe() {
        return switch (state.mode()) {
            case AUTO -> Message.of("/room/auto");
            case TRACED -> Message.of("/room/traced");
            case BY_HAND -> requireNonNull(state.room()).toMessage();
            case TIMES -> Message.of("/room/rt60", requireNonNull(state.seconds()));
        };
    }

    void update(Tracks tracks, Soundscape scape, double nowSeconds) {
        if (state.mode() == Snapshot.RoomMode.AUTO) {
            Room room = tracks.all().stream()
                    .max(Comparator.comparingLong(track -> track.legs.values().stream()
                            .filter(leg -> leg.path.order() == 1)
                            .count()))
                    .flatMap(track -> RoomEstimate.of(
                            track.legs.values().stream().map(leg -> leg.path).toList()))
                    .orElse(null);
            state = stateOf(Snapshot.RoomMode.AUTO, room);
        }
        boolean traced = state.mode() == Snapshot.RoomMode.TRACED;
        if (traced) {
            // A source that the world does not know, and so has no tail, gets the times of the strongest that there is.
            state = new Snapshot.RoomState(
                    Snapshot.RoomMode.TRACED,
                    null,
                    tracks.all().stream()
                            .flatMap(track -> track.tails.values().stream())
                            .max(Comparator.comparingDouble(
                                    tail -> tail.levelsDb().middle()))
                            .map(Tail::seconds)
                            .orElse(null));
        }
        tracks.all().stream()
                .filter(track -> track.tailFeeds.size() != (traced ? track.tails.size() : 0))
                .forEach(track ->
                        Map.copyOf(track.tails).forEach((slope, tail) -> setTail(track, slope, tail, nowSeconds)));
        Predicate<Track> sharesRoom = track ->
                !track.legs.isEmpty() && !(traced && (!track.tails.isEmpty() || track.id >= Tail.FIRST_TRACED_SOURCE));
        Bands seconds = state.seconds();
        Room room = state.room();
        // Walls that take everything are no walls.
        boolean open = seconds == null
                || seconds.max() == 0
                || (room != null && room.absorption().equals(Bands.all(1)));
        if (seconds != null
                && !open
                && (!traced || tracks.all().stream().anyMatch(sharesRoom))
                && needsTuning(seconds)) {
            tunedSeconds = seconds;
            scape.tune(Soundscape.ROOM_REVERB, seconds);
        }
        for (Track track : tracks.all()) {
            tracks.feedReverb(
                    track,
                    seconds == null || open || !sharesRoom.test(track) ? null : feed(track, seconds, nowSeconds));
        }
    }

    private static Snapshot.RoomState stateOf(Snapshot.RoomMode mode, @Nullable Room room) {
        return new Snapshot.RoomState(
                mode, room, room == null ? null : room.seconds().map(time -> Math.min(time, ReverbTuning.MAX_SECONDS)));
    }

    private boolean needsTuning(Bands seconds) {
        Bands tuned = tunedSeconds;
        return tuned == null
                || IntStream.range(0, Bands.COUNT)
                        .anyMatch(
                                band -> Math.abs(seconds.get(band) - tuned.get(band)) > RETUNE_SHARE * tuned.get(band));
    }

    /**
     * In a diffuse field, the power at a time t after a click is 4πc/V times the decay until t, relative to the direct
     * sound's energy at one metre. The tail takes over from the source's last order of reflections, at that level.
     */
    private Arrival feed(Track track, Bands seconds, double nowSeconds) {
        double nearest = Double.MAX_VALUE;
        int lastOrder = 0;
        Bands clearestDb = Bands.all(Arrival.SILENT_DB);
        for (Track.Leg leg : track.legs.values()) {
            nearest = Math.min(nearest, leg.path.metres());
            lastOrder = Math.max(lastOrder, leg.path.order());
            Bands levelsDb = leg.route.arrival().levelsDb();
            clearestDb = levelsDb.middle() > clearestDb.middle() ? levelsDb : clearestDb;
        }
        int order = lastOrder;
        double takeOver = track.legs.values().stream()
                .filter(leg -> leg.path.order() == order)
                .mapToDouble(leg -> leg.path.metres())
                .average()
                .orElse(0);
        double wanted = Math.max(nearest, takeOver - ReverbTuning.BUILD_UP_SECONDS * Audio.METRES_PER_SECOND);
        Route route = track.toReverb;
        double metres = route != null && Math.abs(route.arrival().metres() - wanted) < STEADY_METRES
                ? route.arrival().metres()
                : wanted;
        double waited = metres / Audio.METRES_PER_SECOND + ReverbTuning.UNDAMPED_SECONDS;
        double startDb = 10 * Math.log10(4 * Math.PI * Audio.METRES_PER_SECOND / cubicMetres(seconds));
        // A source that is muffled on every path is outside the room.
        Bands wallsDb = clearestDb;
        return new Arrival(
                nowSeconds,
                Arrival.Kind.LATE,
                AHEAD,
                metres,
                Bands.from(band -> Math.max(
                        Arrival.SILENT_DB,
                        startDb
                                + wallsDb.get(band)
                                - 60 * waited / Math.max(ReverbTuning.MIN_SECONDS, seconds.get(band)))));
    }

    /** With only times to go by, the room is a cube whose walls take a fifth. */
    private double cubicMetres(Bands seconds) {
        Room room = state.room();
        return room != null
                ? Math.max(MIN_CUBIC_METRES, room.cubicMetres())
                : Audio.clamp(400 * Math.pow(seconds.middle(), 3), 60, 50_000);
    }
}
