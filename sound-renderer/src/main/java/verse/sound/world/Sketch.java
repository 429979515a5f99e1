package verse.sound.world;

import java.util.List;
import java.util.Map;
import verse.Internal;
import verse.sound.acoustics.Echo;
import verse.sound.acoustics.Space;

/** The state of a simulation, for showing. The paths are by the ids of their sources. */
@Internal
public record Sketch(Space space, Listener listener, Map<Integer, List<Echo>> echoes) {
    public static final Sketch EMPTY = new Sketch(Space.EMPTY, Listener.ABSENT, Map.of());

    /** Whether a source is the world's, and so not the user's to move. */
    public boolean has(int source) {
        return echoes.containsKey(source);
    }
}
