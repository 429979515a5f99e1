package verse.sound.control;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.acoustics.Air;
import verse.acoustics.Bands;
import verse.sound.engine.Feed;
import verse.sound.engine.ReverbTuning;
import verse.sound.engine.Soundscape;
import verse.sound.file.ChannelChoice;
import verse.sound.source.SoundAccess;
import verse.sound.source.SoundLocation;
import verse.sound.source.Sounds;
import verse.sound.uvsrp.Message;
import verse.sound.uvsrp.Room;
import verse.sound.uvsrp.SoundPath;
import verse.sound.uvsrp.Tail;

/** Applies messages to a soundscape. Any thread may call it, and times are seconds on the engine's clock. */
@Internal
public final class Controller {
    public static final int MAX_PATHS = 32_768;
    public static final double MAX_GAIN = 1000;

    /** How often the reverberation follows moving paths. */
    private static final double ROOM_INTERVAL_SECONDS = 0.1;

    private final Soundscape scape;
    private final Sounds sounds;
    private final SoundAccess access;
    private final Consumer<String> problems;
    private final Tracks tracks = new Tracks();
    private final Head head;
    private final AdmObjects adm;
    private final Reverberation reverberation;
    private Snapshot.Gains gains = new Snapshot.Gains(1, 1, 1);

    private @Nullable Message air;
    private @Nullable Recorder recorder;
    private boolean roomIsStale;
    private int resets;
    private double roomDueSeconds = Double.NEGATIVE_INFINITY;

    public Controller(Soundscape scape, Sounds sounds, SoundAccess access, Consumer<String> problems) {
        this.scape = scape;
        head = new Head(scape);
        adm = new AdmObjects(tracks, head, problems);
        reverberation = new Reverberation(new TailPool(scape, tracks));
        this.sounds = sounds;
        this.access = access;
        this.problems = problems;
    }

    /**
     * Applies a message whole, or not at all.
     *
     * @param userFolder where a relative file name starts if the user gave the message, or null if the network did
     * @return what is wrong with it
     */
    public synchronized Optional<String> accept(Message message, double seconds, @Nullable Path userFolder) {
        try {
            record(
                    message.address().equals("/source/open") ? open(message, userFolder) : apply(message, seconds),
                    seconds);
            return Optional.empty();
        } catch (IllegalArgumentException wrong) {
            return Optional.of(message + ": " + wrong.getMessage());
        }
    }

    /** Applies messages of the network so that all are heard from one block on, and reports what is wrong. */
    public synchronized void acceptBundle(List<Message> messages, double seconds) {
        if (messages.size() == 1) {
            accept(messages.get(0), seconds, null).ifPresent(problems);
            return;
        }
        List<String> faults = new ArrayList<>();
        scape.together(() -> {
            messages.forEach(message -> accept(message, seconds, null).ifPresent(faults::add));
            tracks.publish(scape);
        });
        faults.forEach(problems);
    }

    /** Whether it is one of ADM-OSC that asks for a value. */
    public static boolean isQuery(Message message) {
        return message.count() == 0 && message.address().startsWith(AdmObjects.PREFIX);
    }

    public synchronized List<Message> answer(Message query) {
        try {
            return adm.answer(query);
        } catch (IllegalArgumentException wrong) {
            problems.accept(query + ": " + wrong.getMessage());
            return List.of();
        }
    }

    /** Passes on to the engine what has come and gone since the last call. Call it about once a block. */
    public synchronized void tick(double seconds) {
        if (roomIsStale && seconds >= roomDueSeconds) {
            roomIsStale = false;
            roomDueSeconds = seconds + ROOM_INTERVAL_SECONDS;
            reverberation.update(tracks, scape, seconds);
        }
        tracks.publish(scape);
    }

    public synchronized Snapshot snapshot() {
        return new Snapshot(
                tracks.all().stream()
                        .map(track -> new Snapshot.SourceState(
                                track.id, track.url, track.source.isPlaying(), track.gain, track.loop))
                        .toList(),
                tracks.all().stream()
                        .flatMap(track -> track.legs.values().stream())
                        .map(leg -> leg.path)
                        .toList(),
                tracks.all().stream()
                        .flatMap(track -> track.tailFeeds.keySet().stream().map(track.tails::get))
                        .toList(),
                reverberation.state(),
                gains,
                head.angles()[0]);
    }

    /** How often all has been forgotten. */
    public synchronized int resets() {
        return resets;
    }

    /** Whether a source plays, or with {@code endless} one that loops. */
    public synchronized boolean isPlaying(boolean endless) {
        return tracks.all().stream().anyMatch(track -> track.source.isPlaying() && (track.loop || !endless));
    }

    /** The messages that loop or play a user's file from a direction, under ids that are free. */
    public synchronized List<Message> messagesToPlay(Path file, ChannelChoice choice, Vector3dc point, boolean loop) {
        int source = IntStream.iterate(1, id -> id + 1)
                .filter(id -> tracks.find(id).isEmpty())
                .findFirst()
                .orElseThrow();
        int path = IntStream.iterate(1, id -> id + 1)
                .filter(id -> !tracks.hasPath(id))
                .findFirst()
                .orElseThrow();
        return Stream.of(
                        Track.opening(source, file.toAbsolutePath().toString(), choice),
                        Message.of("/source/loop", source, loop ? 1 : 0),
                        choice.isBed()
                                ? null
                                : SoundPath.direct(path, source, point).toMessage(),
                        Message.of("/source/play", source))
                .filter(Objects::nonNull)
                .toList();
    }

    /** Records from now on, starting with the messages that would build the present state. */
    public synchronized void startRecording(Path file, double seconds) throws IOException {
        stopRecording();
        recorder = new Recorder(file, seconds);
        List<Message> state = new ArrayList<>();
        if (!gains.equals(new Snapshot.Gains(1, 1, 1))) {
            state.addAll(List.of(
                    Message.of("/master/gain", gains.master()),
                    Message.of("/early/gain", gains.early()),
                    Message.of("/reverb/gain", gains.reverb())));
        }
        if (!tracks.all().isEmpty() || reverberation.state().mode() != Snapshot.RoomMode.AUTO) {
            state.addAll(List.of(head.describe(), reverberation.describe()));
        }
        Optional.ofNullable(air).ifPresent(state::add);
        tracks.all().forEach(track -> state.addAll(track.describe()));
        state.addAll(adm.describe());
        state.forEach(message -> record(message, seconds));
    }

    public synchronized Optional<Path> recording() {
        return Optional.ofNullable(recorder).map(Recorder::file);
    }

    /** Brings the recording's file up to date. */
    public synchronized void flushRecording() {
        try {
            if (recorder != null) {
                recorder.flush();
            }
        } catch (IOException failed) {
            abandonRecording(failed);
        }
    }

    public synchronized void stopRecording() throws IOException {
        Recorder ending = recorder;
        recorder = null;
        if (ending != null) {
            ending.close();
        }
    }

    private Message apply(Message message, double seconds) {
        switch (message.address()) {
            case SoundPath.ADDRESS -> tracks.setPath(SoundPath.from(message), seconds);
            case "/path/remove" -> tracks.removePath(onlyId(message, "path id"));
            case "/source/play" -> play(tracks.existing(onlyId(message, "source id")), seconds);
            case "/source/stop" -> tracks.existing(onlyId(message, "source id")).stop();
            case "/source/close" -> close(tracks.existing(onlyId(message, "source id")), seconds);
            case "/source/gain" -> {
                message.expect(2, "a source id and a gain");
                double gain = message.number(1, "gain", 0, MAX_GAIN);
                tracks.mentioned(message.whole(0, "source id")).setGain(gain);
            }
            case "/source/loop" -> {
                message.expect(2, "a source id, and 0 or 1");
                boolean loop = message.number(1, "switch", 0, 1) != 0;
                tracks.mentioned(message.whole(0, "source id")).setLoop(loop);
            }
            case Head.ADDRESS -> turnHead(message, seconds);
            case "/master/gain" -> setGains(onlyGain(message), gains.early(), gains.reverb());
            case "/early/gain" -> setGains(gains.master(), onlyGain(message), gains.reverb());
            case "/reverb/gain" -> setGains(gains.master(), gains.early(), onlyGain(message));
            case Tail.ADDRESS, Tail.REMOVE -> setTail(message, seconds);
            case "/air/set" -> setAir(message);
            case "/room/auto", "/room/traced", Room.ADDRESS, "/room/rt60" -> setRoom(message);
            case "/reset" -> reset(message, seconds);
            default -> {
                if (!message.address().startsWith(AdmObjects.PREFIX)) {
                    throw new IllegalArgumentException("there is no such address");
                }
                adm.apply(message, seconds);
            }
        }
        roomIsStale = true;
        return message;
    }

    /** Returns the message with a URL that has been allowed, since a recording is trusted when it is replayed. */
    private Message open(Message message, @Nullable Path userFolder) {
        message.expect(message.count() == 3 ? 3 : 2, "a source id, a URL and perhaps the channels");
        ChannelChoice choice = message.count() == 2
                ? ChannelChoice.MEAN
                : new ChannelChoice(
                        message.arguments().get(2) instanceof String word
                                ? word
                                : String.valueOf(message.whole(2, "channel")));
        int id = message.whole(0, "source id");
        SoundLocation location = access.locate(message.text(1, "URL"), userFolder);
        if (location instanceof SoundLocation.InWorld inWorld && inWorld.live() && !choice.equals(ChannelChoice.MEAN)) {
            throw new IllegalArgumentException("a stream has one channel");
        }
        Track track = tracks.mentioned(id);
        track.stop();
        if (choice.isBed()) {
            tracks.addBed(track);
        }
        track.open(
                location.url(),
                choice,
                sounds.open(
                        location,
                        choice,
                        (request, feed) -> take(track, request, feed),
                        problem -> problems.accept("source " + id + ", " + location.url() + ": " + problem)));
        return Track.opening(id, location.url(), choice);
    }

    private synchronized void take(Track track, Sounds.Request request, @Nullable Feed feed) {
        if (!request.isClosed()) {
            track.take(feed);
        }
    }

    private void play(Track track, double seconds) {
        if (track.url.isEmpty()) {
            throw new IllegalArgumentException("source " + track.id + " is not open");
        }
        // A short sound could be over before its paths and its reverberation had reached the engine.
        if (track.toReverb == null) {
            roomDueSeconds = seconds - 1;
        }
        tick(seconds);
        roomDueSeconds = seconds - 1;
        track.play(seconds);
    }

    private void close(Track track, double seconds) {
        List.copyOf(track.tails.keySet()).forEach(slope -> reverberation.setTail(track, slope, null, seconds));
        tracks.close(track);
        adm.forget(track.id);
    }

    private void turnHead(Message message, double seconds) {
        message.expect(3, "yaw, pitch and roll");
        head.turn(message.number(0, "yaw"), message.number(1, "pitch"), message.number(2, "roll"), seconds);
    }

    private void setGains(double master, double early, double reverb) {
        gains = new Snapshot.Gains(master, early, reverb);
        scape.setGains(master, early, reverb);
    }

    private void setRoom(Message message) {
        if (message.address().equals(Room.ADDRESS)) {
            reverberation.set(Room.from(message));
        } else if (message.address().equals("/room/rt60")) {
            message.expect(Bands.COUNT, "ten times in seconds");
            reverberation.set(message.bands(0, "time", 0, ReverbTuning.MAX_SECONDS));
        } else {
            message.expect(0, "no arguments");
            if (message.address().equals("/room/traced")) {
                reverberation.trace();
            } else {
                reverberation.estimate();
            }
        }
    }

    private void setTail(Message message, double seconds) {
        if (message.address().equals(Tail.ADDRESS)) {
            Tail tail = Tail.from(message);
            reverberation.setTail(tracks.mentioned(tail.source()), tail.slope(), tail, seconds);
        } else {
            message.expect(2, "a source id and a slope");
            reverberation.setTail(
                    tracks.existing(message.whole(0, "source id")), message.whole(1, "slope"), null, seconds);
        }
    }

    private void setAir(Message message) {
        message.expect(2, "a temperature and a humidity");
        scape.setAir(new Air(
                        message.number(0, "temperature", Air.MIN_CELSIUS, Air.MAX_CELSIUS),
                        message.number(1, "humidity", 0, 100))
                .dbPerMetre());
        air = message;
    }

    /** The three levels stay: they are the listener's, and a new connection must not turn the volume up. */
    private void reset(Message message, double seconds) {
        message.expect(0, "no arguments");
        List.copyOf(tracks.all()).forEach(track -> close(track, seconds));
        air = null;
        scape.setAir(Bands.AIR_DB_PER_METRE);
        resets++;
        adm.clear();
        reverberation.estimate();
        head.turn(0, 0, 0, seconds);
        scape.hush();
    }

    private void record(Message message, double seconds) {
        try {
            if (recorder != null) {
                recorder.write(message, seconds);
            }
        } catch (IOException failed) {
            abandonRecording(failed);
        }
    }

    private void abandonRecording(IOException failure) {
        try {
            stopRecording();
        } catch (IOException again) {
            failure.addSuppressed(again);
        }
        problems.accept(failure.getMessage() + "; the recording has stopped");
    }

    private static int onlyId(Message message, String name) {
        message.expect(1, "a " + name);
        return message.whole(0, name);
    }

    private static double onlyGain(Message message) {
        message.expect(1, "a gain");
        return message.number(0, "gain", 0, MAX_GAIN);
    }
}
