package verse.clock;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import verse.scene.Conventions;

/**
 * Where and how the clock is drawn.
 *
 * @param node the name of the node to wait for, or null to create one
 * @param patience how long to wait for it
 */
record Settings(
        @Nullable String node,
        Duration patience,
        int borderTiles,
        List<String> drawnLayers,
        List<String> createdLayers,
        boolean sendAll) {
    /** Leaves room in a node's name for the endings that the panel adds. */
    static final int MAX_NAME_BYTES = 500;

    static final String ALPHA = Conventions.ALPHA_LAYER;

    static List<String> layers(String letters) {
        return Stream.of("r", "g", "b", "a")
                .filter(letters::contains)
                .map(letter -> letter.equals("a") ? ALPHA : Conventions.COLOR_LAYERS.get("rgb".indexOf(letter)))
                .toList();
    }

    String name() {
        return node == null ? "clock" : node;
    }
}
