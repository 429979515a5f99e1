package verse.scene;

import java.util.stream.Stream;
import verse.wire.Command;
import verse.wire.Motion;
import verse.wire.ObjectCommand.Position;
import verse.wire.ObjectCommand.Rotation;
import verse.wire.ObjectCommand.Scale;
import verse.wire.ObjectCommand.TransformValue;
import verse.wire.PartCommand.PartContent;
import verse.wire.PartKind;
import verse.wire.Precision;
import verse.wire.Quat;
import verse.wire.Vec3;

/** Where an object stands relative to its parent: scaled first, then turned, then moved. */
public final class Transform extends Part {
    private Motion<Vec3> position = Motion.still(Vec3.ZERO);
    private Motion<Quat> rotation = Motion.still(Quat.IDENTITY);
    private Vec3 scale = Vec3.ONE;

    Transform(int node) {
        super(node, PartKind.TRANSFORM, 0);
    }

    /** The position in metres as it was last sent. It is not advanced by its speed. */
    public Motion<Vec3> position() {
        return position;
    }

    /** The rotation as it was last sent, which may not be normalised. */
    public Motion<Quat> rotation() {
        return rotation;
    }

    /** The factor along each of the object's own axes, which is 1 until it is set. */
    public Vec3 scale() {
        return scale;
    }

    @Override
    public Stream<TransformValue> content() {
        return Cursors.ids(index -> index < 3 ? index : Command.NONE, index -> switch (index) {
            case 0 -> new Position(node(), Precision.REAL64, position);
            case 1 -> new Rotation(node(), Precision.REAL64, rotation);
            default -> new Scale(node(), scale);
        });
    }

    @Override
    Outcome change(PartContent command) {
        if (command instanceof Position moved) {
            position = moved.motion();
        } else if (command instanceof Rotation turned) {
            rotation = turned.motion();
        } else {
            scale = ((Scale) command).scale();
        }
        return Outcome.addedIf(revision() < 3);
    }
}
