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

    public List<Curve> curves() {
        return partsOf(Curve.class);
    }

    public Optional<Curve> curve(String name) {
        return partNamed(PartKind.CURVE, name).map(Curve.class::cast);
    }
}
