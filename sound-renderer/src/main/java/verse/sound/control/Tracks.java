package verse.sound.control;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import verse.acoustics.Bands;
import verse.sound.engine.Arrival;
import verse.sound.engine.Route;
import verse.sound.engine.Soundscape;
import verse.sound.source.Sounds;
import verse.sound.space.Directions;
import verse.sound.uvsrp.SoundPath;

/** All sources and paths, by their ids. */
final class Tracks {
    static final int MAX_SOURCES = 1024;

    private final Map<Integer, Track> byId = new LinkedHashMap<>();
    private final Map<Integer, Track> ofPath = new HashMap<>();
    private boolean reshaped;

    Collection<Track> all() {
        return byId.values();
    }

    Optional<Track> find(int id) {
        return Optional.ofNullable(byId.get(id));
    }

    Track existing(int id) {
        return find(id).orElseThrow(() -> new IllegalArgumentException("source " + id + " is not open"));
    }

    /** Datagrams may overtake each other, so a source exists from its first mention. */
    Track mentioned(int id) {
        Track track = byId.get(id);
        if (track == null) {
            if (byId.size() == MAX_SOURCES || !Sounds.hasRoom()) {
                throw new IllegalArgumentException(
                        "there is no room for more than " + byId.size() + " sources; close one");
            }
            track = new Track(id);
            byId.put(id, track);
            reshaped = true;
        }
        return track;
    }

    void close(Track track) {
        List.copyOf(track.legs.keySet()).forEach(this::removePath);
        feedReverb(track, null);
        if (track.toBed != null) {
            track.toBed.remove();
        }
        track.close();
        byId.remove(track.id);
        reshaped = true;
    }

    void addBed(Track track) {
        if (track.toBed == null) {
            track.toBed = new Route(track.source, new Arrival(0, Arrival.Kind.BED, Directions.of(0, 0), 0, Bands.ZERO));
            reshaped = true;
        }
    }

    boolean hasPath(int id) {
        return ofPath.containsKey(id);
    }

    void setPath(SoundPath path, double seconds) {
        Track track = mentioned(path.source());
        Track.Leg leg = track.legs.get(path.id());
        Bands levelsDb = leg != null && leg.path.absorption().equals(path.absorption())
                ? leg.route.arrival().levelsDb()
                : path.absorption().map(share -> Math.max(Arrival.SILENT_DB, 10 * Math.log10(1 - share)));
        Arrival arrival = new Arrival(
                seconds,
                path.order() == 0 ? Arrival.Kind.DIRECT : Arrival.Kind.EARLY,
                Directions.of(path.azimuth(), path.elevation()),
                path.metres(),
                levelsDb);
        if (leg != null) {
            leg.path = path;
            leg.route.move(arrival);
            return;
        }
        if (hasPath(path.id())) {
            removePath(path.id());
        } else if (ofPath.size() == Controller.MAX_PATHS) {
            throw new IllegalArgumentException("there are " + Controller.MAX_PATHS + " paths already; remove one");
        }
        track.legs.put(path.id(), new Track.Leg(new Route(track.source, arrival), path));
        ofPath.put(path.id(), track);
        reshaped = true;
    }

    void removePath(int id) {
        Track track = ofPath.remove(id);
        if (track == null) {
            throw new IllegalArgumentException("there is no path " + id);
        }
        requireNonNull(track.legs.remove(id)).route.remove();
        reshaped = true;
    }

    /** Sets or ends what a source sends to the reverberation. */
    void feedReverb(Track track, @Nullable Arrival arrival) {
        Route route = track.toReverb;
        if (route != null && arrival != null) {
            route.move(arrival);
        } else if (route != null || arrival != null) {
            if (route != null) {
                route.remove();
            }
            track.toReverb = arrival == null ? null : new Route(track.source, arrival);
            reshaped = true;
        }
    }

    void reshape() {
        reshaped = true;
    }

    /** Tells the engine of the sources and routes that have come or gone. */
    void publish(Soundscape scape) {
        if (reshaped) {
            reshaped = false;
            Stream<Route> feeds = all().stream()
                    .flatMap(track -> Stream.concat(
                            Stream.of(track.toReverb, track.toBed).filter(Objects::nonNull),
                            track.tailFeeds.values().stream()));
            Stream<Route> paths = all().stream()
                    .flatMap(track -> track.legs.values().stream())
                    .map(leg -> leg.route);
            scape.publish(
                    all().stream().map(track -> track.source).toList(),
                    Stream.concat(feeds, paths).toList());
        }
    }
}
