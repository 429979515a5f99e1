package verse.formats.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.joml.Matrix3dc;
import verse.Internal;

/** The objects of a file, in that file's own unit and axes. */
@Internal
public final class Model {
    public final List<ModelNode> roots = new ArrayList<>();
    public final List<ModelClip> clips = new ArrayList<>();

    /** The length of the file's unit, if the file states it. */
    public OptionalDouble metres = OptionalDouble.empty();

    /** Turns the file's axes into the world's, if the file states them. */
    public Optional<Matrix3dc> axes = Optional.empty();

    /** Whether this suite wrote the file, so that its objects need no parent and no new origins. */
    public boolean isOurs;

    /** Whether the lights have only a colour, and no strength. */
    public boolean lightsLackUnit;
}
