package verse.viewer.model;

import java.util.List;
import java.util.Optional;
import org.joml.Vector4d;
import verse.Internal;
import verse.scene.Pose;
import verse.viewer.material.Picture;
import verse.viewer.material.Recipe;

/** A recipe with its present numbers and pictures. A bitmap that is missing has no picture. */
@Internal
public final class Paint {
    public static final Paint FLAT = new Paint(Recipe.FLAT, List.of());
    public static final Paint SHADED = new Paint(Recipe.SHADED, List.of());
    public static final Paint WIRE = new Paint(Recipe.WIRE, List.of());
    public static final Paint LIT = new Paint(Recipe.LIT, List.of());

    private final Recipe recipe;
    private final List<Optional<Picture>> pictures;
    private final float[] constants;

    Paint(Recipe recipe, List<Optional<Picture>> pictures) {
        this.recipe = recipe;
        this.pictures = pictures;
        constants = new float[recipe.constants().size()];
        for (int index = 0; index < constants.length; index++) {
            constants[index] = recipe.constants().get(index);
        }
    }

    /** The same with the values of an object's curves. */
    Paint in(Pose pose) {
        Paint posed = new Paint(recipe, pictures);
        recipe.curves().forEach((element, name) -> {
            Vector4d value = pose.value(name, new Vector4d(0));
            for (int axis = 0; axis < 3; axis++) {
                posed.constants[4 * element + axis] = (float) value.get(axis);
            }
        });
        return posed;
    }

    public Recipe recipe() {
        return recipe;
    }

    public List<Optional<Picture>> pictures() {
        return pictures;
    }

    public float[] constants() {
        return constants;
    }
}
