package verse.viewer.model;

import java.util.List;
import java.util.Optional;
import org.joml.Vector4d;
import verse.Internal;
import verse.scene.Pose;
import verse.viewer.material.MaterialShader;
import verse.viewer.material.Picture;

/** A shader with its present numbers and pictures. A bitmap that is missing has no picture. */
@Internal
public final class MaterialInstance {
    public static final MaterialInstance FLAT = new MaterialInstance(MaterialShader.FLAT, List.of());
    public static final MaterialInstance SHADED = new MaterialInstance(MaterialShader.SHADED, List.of());
    public static final MaterialInstance WIRE = new MaterialInstance(MaterialShader.WIRE, List.of());
    public static final MaterialInstance LIT = new MaterialInstance(MaterialShader.LIT, List.of());

    private final MaterialShader shader;
    private final List<Optional<Picture>> pictures;
    private final float[] constants;

    MaterialInstance(MaterialShader shader, List<Optional<Picture>> pictures) {
        this.shader = shader;
        this.pictures = pictures;
        constants = new float[shader.constants().size()];
        for (int index = 0; index < constants.length; index++) {
            constants[index] = shader.constants().get(index);
        }
    }

    /** The same with the values of an object's curves. */
    MaterialInstance in(Pose pose) {
        MaterialInstance posed = new MaterialInstance(shader, pictures);
        shader.curves().forEach((element, name) -> {
            Vector4d value = pose.value(name, new Vector4d(0));
            for (int axis = 0; axis < 3; axis++) {
                posed.constants[4 * element + axis] = (float) value.get(axis);
            }
        });
        return posed;
    }

    public MaterialShader shader() {
        return shader;
    }

    public List<Optional<Picture>> pictures() {
        return pictures;
    }

    public float[] constants() {
        return constants;
    }
}
