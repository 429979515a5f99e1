package verse.sound.control;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import verse.sound.engine.Feed;
import verse.sound.engine.Route;
import verse.sound.engine.Source;
import verse.sound.file.ChannelChoice;
import verse.sound.source.Sounds;
import verse.sound.uvsrp.Message;
import verse.sound.uvsrp.SoundPath;
import verse.sound.uvsrp.Tail;

/** One source as messages have set it, with its paths. */
final class Track {
    /** A path, and the route that plays it. */
    static final class Leg {
        final Route route;
        SoundPath path;

        Leg(Route route, SoundPath path) {
            this.route = route;
            this.path = path;
        }
    }

    final int id;
    final Source source = new Source();
    final Map<Integer, Leg> legs = new LinkedHashMap<>();

    @Nullable
    Route toReverb;

    @Nullable
    Route toBed;

    private ChannelChoice choice = ChannelChoice.MEAN;

    /** By slope: its own tails, and what feeds them while the room is the world's. */
    final Map<Integer, Tail> tails = new TreeMap<>();

    final Map<Integer, Route> tailFeeds = new TreeMap<>();

    String url = "";
    double gain = 1;
    boolean loop;

    private Sounds.@Nullable Request request;
    private @Nullable Feed feed;
    private boolean started;
    private double startSeconds;
    private boolean muted;

    Track(int id) {
        this.id = id;
    }

    static Message opening(int id, String url, ChannelChoice choice) {
        return choice.equals(ChannelChoice.MEAN)
                ? Message.of("/source/open", id, url)
                : Message.of("/source/open", id, url, choice.argument());
    }

    /** Stops, and waits for another sound. */
    void open(String newUrl, ChannelChoice channels, Sounds.Request next) {
        choice = channels;
        close();
        url = newUrl;
        request = next;
    }

    void take(@Nullable Feed ready) {
        feed = ready;
        if (ready == null) {
            source.stop();
        } else if (started) {
            source.play(ready, startSeconds);
        }
    }

    void play(double seconds) {
        started = true;
        startSeconds = seconds;
        take(feed);
    }

    void stop() {
        started = false;
        source.stop();
    }

    void setGain(double wanted) {
        gain = wanted;
        source.setGain(muted ? 0 : gain);
    }

    void setMuted(boolean wanted) {
        muted = wanted;
        setGain(gain);
    }

    boolean isMuted() {
        return muted;
    }

    void setLoop(boolean wanted) {
        loop = wanted;
        source.setLoop(wanted);
    }

    Optional<SoundPath> directPath() {
        return legs.values().stream()
                .map(leg -> leg.path)
                .filter(path -> path.order() == 0)
                .findFirst();
    }

    /** Lets go of the sound. What is playing goes on until its paths have faded. */
    void close() {
        if (request != null) {
            request.close();
        }
        feed = null;
        started = false;
    }

    List<Message> describe() {
        List<Message> messages = new ArrayList<>();
        if (!url.isEmpty()) {
            messages.add(opening(id, url, choice));
        }
        messages.add(Message.of("/source/gain", id, muted ? 0 : gain));
        messages.add(Message.of("/source/loop", id, loop ? 1 : 0));
        legs.values().forEach(leg -> messages.add(leg.path.toMessage()));
        tails.values().forEach(tail -> messages.add(tail.toMessage()));
        if (started && (feed == null || source.isPlaying())) {
            messages.add(Message.of("/source/play", id));
        }
        return messages;
    }
}
