package verse.sound.world;

import java.util.List;
import java.util.Map;
import verse.Internal;
import verse.acoustics.AcousticScene;
import verse.acoustics.PropagationPath;

/** The state of a simulation, for showing. The paths are by the ids of their sources. */
@Internal
public record Sketch(
        AcousticScene space,
        Listener listener,
        Map<Integer, List<PropagationPath>> echoes,
        Map<Integer, Emitter> emitters) {
    public static final Sketch EMPTY = new Sketch(AcousticScene.EMPTY, Listener.ABSENT, Map.of(), Map.of());

    /** Whether a source is the world's. */
    public boolean has(int source) {
        return echoes.containsKey(source);
    }
}
