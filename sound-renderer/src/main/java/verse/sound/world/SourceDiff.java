package verse.sound.world;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import verse.acoustics.PropagationPath;
import verse.sound.dsp.Audio;
import verse.sound.space.Directions;
import verse.sound.uvsrp.Message;
import verse.sound.uvsrp.SoundPath;

/** What a renderer has been told of one source, and the messages that bring it up to date. */
final class SourceDiff {
    /** How far an image may be from where it was, beyond the source's own move, and still be the same path. */
    private static final double SAME_IMAGE_METRES = 0.05;

    private record Told(PropagationPath echo, SoundPath path) {}

    final int id;
    private @Nullable Emitter told;
    private Vector3dc place = new Vector3d();
    private Map<List<Long>, Told> paths = new HashMap<>();

    SourceDiff(int id) {
        this.id = id;
    }

    List<PropagationPath> echoes() {
        return paths.values().stream().map(Told::echo).toList();
    }

    /** The renderer has forgotten it. */
    void forget() {
        told = null;
        paths = new HashMap<>();
    }

    void tell(
            Emitter emitter,
            List<PropagationPath> echoes,
            Listener listener,
            IntSupplier newId,
            List<Message> messages) {
        Emitter before = told;
        if (before == null || !before.url().equals(emitter.url())) {
            messages.add(Message.of("/source/open", id, emitter.url()));
        }
        if (before == null || before.gain() != emitter.gain()) {
            messages.add(Message.of("/source/gain", id, emitter.gain()));
        }
        if (before == null || before.loop() != emitter.loop()) {
            messages.add(Message.of("/source/loop", id, emitter.loop() ? 1 : 0));
        }
        tellPaths(echoes, listener, place.distance(emitter.place()), newId, messages);
        boolean wasPlaying = before != null && before.playing() && before.url().equals(emitter.url());
        if (emitter.playing() != wasPlaying) {
            messages.add(Message.of(wasPlaying ? "/source/stop" : "/source/play", id));
        }
        told = emitter;
        place = emitter.place();
    }

    private void tellPaths(
            List<PropagationPath> echoes, Listener listener, double moved, IntSupplier newId, List<Message> messages) {
        Map<List<Long>, Told> gone = new HashMap<>(paths);
        echoes.forEach(echo -> gone.remove(echo.walls()));
        Map<List<Long>, Told> next = new LinkedHashMap<>();
        for (PropagationPath echo : echoes) {
            Told before = paths.containsKey(echo.walls()) ? paths.get(echo.walls()) : takeTwin(gone, echo, moved);
            Vector3d point = listener.locate(echo.image());
            SoundPath path = new SoundPath(
                    before == null ? newId.getAsInt() : before.path.id(),
                    id,
                    echo.order(),
                    Directions.azimuth(point),
                    Directions.elevation(point),
                    Math.min(point.length(), Audio.MAX_METRES),
                    echo.kept().map(share -> 1 - share));
            if (before == null || !before.path.equals(path)) {
                messages.add(path.toMessage());
            }
            next.put(echo.walls(), new Told(echo, path));
        }
        gone.values().forEach(lost -> messages.add(Message.of("/path/remove", lost.path.id())));
        paths = next;
    }

    /** A path goes on under other walls when it crosses a corner, or when a wall splits or joins another. */
    private static @Nullable Told takeTwin(Map<List<Long>, Told> gone, PropagationPath echo, double moved) {
        return gone.values().stream()
                .filter(told -> told.echo.order() == echo.order()
                        && told.echo.image().distance(echo.image()) < moved + SAME_IMAGE_METRES)
                .min(Comparator.comparingDouble(told -> told.echo.image().distance(echo.image())))
                .map(told -> gone.remove(told.echo.walls()))
                .orElse(null);
    }
}
