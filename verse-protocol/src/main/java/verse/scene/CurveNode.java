package verse.scene;

import java.util.List;
import java.util.Optional;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.PartKind;

/** Curves that animations follow. */
public final class CurveNode extends Node {
    CurveNode(NodeCreate creation) {
        super(creation, PartKind.CURVE);
    }

    /** All curves, in the order of their ids. */
    public List<Curve> curves() {
        return partsOf(Curve.class);
    }

    /** The curve with exactly this name, if there is one. */
    public Optional<Curve> curve(String name) {
        return partNamed(PartKind.CURVE, name).map(Curve.class::cast);
    }
}
