package verse.script.data;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import verse.Internal;

/** Finds what a scene has beside its objects. A scene has such a block only once a script has set any of that. */
@Internal
public final class SceneSettings {
    /** The word that names the scene. The block's own name may have been cut or numbered. */
    public static final String SCENE = "scene";

    private SceneSettings() {}

    public static @Nullable Block of(Library library, String scene) {
        return library.all(Kind.SCENE).stream()
                .filter(block -> block.word(SCENE).equals(scene))
                .findFirst()
                .orElse(null);
    }

    /** Whether an object is on a layer that the current scene shows. */
    public static boolean showsLayerOf(Library library, Block object) {
        return Optional.ofNullable(of(library, library.scene()))
                .map(settings -> ((long) settings.peek("Layers") & (long) object.peek("Layers")) != 0)
                .orElse(true);
    }
}
