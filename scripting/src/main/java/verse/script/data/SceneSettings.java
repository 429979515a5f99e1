package verse.script.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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

    /** The objects of a scene, but for some. Scripts ask for these in loops, which is too slow in Python. */
    public static List<Block> objects(Library library, String scene, Set<Block> without) {
        List<Block> found = new ArrayList<>();
        boolean first = scene.equals(Library.FIRST_SCENE);
        for (Block object : library.all(Kind.OBJECT)) {
            String scenes = object.word("scenes");
            if ((scenes.isEmpty() ? first : List.of(scenes.split("\n", -1)).contains(scene))
                    && !without.contains(object)) {
                found.add(object);
            }
        }
        return found;
    }

    /** Whether an object is on a layer that the current scene shows. */
    public static boolean showsLayerOf(Library library, Block object) {
        return Optional.ofNullable(of(library, library.scene()))
                .map(settings -> ((long) settings.peek("Layers") & (long) object.peek("Layers")) != 0)
                .orElse(true);
    }
}
