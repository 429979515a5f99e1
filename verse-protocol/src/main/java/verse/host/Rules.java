package verse.host;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import verse.scene.BitmapNode;
import verse.scene.GeometryLayer;
import verse.scene.GeometryNode;
import verse.scene.MethodGroup;
import verse.scene.Node;
import verse.scene.Table;
import verse.wire.AudioCommand.AudioBufferCreate;
import verse.wire.BitmapCommand.BitmapSize;
import verse.wire.Codec;
import verse.wire.Command;
import verse.wire.Creation;
import verse.wire.CurveCommand;
import verse.wire.CurveCommand.CurveCreate;
import verse.wire.Elements;
import verse.wire.GeometryCommand.GeometryLayerCreate;
import verse.wire.GeometryCommand.PolygonDelete;
import verse.wire.GeometryCommand.VertexDelete;
import verse.wire.LayerType;
import verse.wire.NodeCommand.NodeName;
import verse.wire.ObjectCommand.MethodCall;

/** Decides what becomes of a client's request: chooses ids, fills in the sender, and drops what is not allowed. */
final class Rules {
    private Rules() {}

    /** Whether a request breaks a limit, so that {@link #admit} or the scene will leave out some of it. */
    static boolean breaksLimit(Node node, Command request) {
        if (request instanceof Elements elements) {
            if (elements.hasIdsBelow(GeometryLayer.MAX_ELEMENTS)) {
                return false;
            }
            for (int i = 0; i < elements.count(); i++) {
                int id = elements.id(i);
                if (id >= GeometryLayer.MAX_ELEMENTS
                        || id < (elements.part() <= Elements.POLYGON_LAYER ? Command.ANY : 0)) {
                    return true;
                }
            }
            return false;
        }
        return request instanceof Creation<?> creation
                && creation.id() == Command.ANY
                && Optional.ofNullable(node.tableFor(creation))
                        .filter(table -> table.freeId() == Command.NONE)
                        .isPresent();
    }

    /** Passes on the commands to carry out, each of which must be applied before the next is made. */
    static void admit(Node node, Command request, int avatar, Consumer<Command> allowed) {
        if (request instanceof Elements elements) {
            if (node.part(elements.kind(), elements.part()).orElse(null) instanceof GeometryLayer layer) {
                if (isOrdinary(layer, elements)) {
                    allowed.accept(elements);
                } else {
                    admitElements(layer, elements, allowed);
                }
            }
        } else if (request instanceof Creation<?> creation) {
            admitCreation(node, creation, allowed);
        } else if (request instanceof MethodCall call) {
            if (fitsMethod(node, call)) {
                allowed.accept(new MethodCall(call.node(), call.part(), call.method(), avatar, call.packed()));
            }
        } else if (request instanceof VertexDelete delete) {
            allowed.accept(delete);
            resetLayers(node, true, delete.id(), allowed);
        } else if (request instanceof PolygonDelete delete) {
            allowed.accept(delete);
            resetLayers(node, false, delete.id(), allowed);
        } else if (isMeaningful(node, request)) {
            allowed.accept(request);
        }
    }

    private static boolean isMeaningful(Node node, Command request) {
        if (request instanceof NodeName rename) {
            return !rename.name().isEmpty();
        }
        if (request instanceof BitmapSize size && node instanceof BitmapNode bitmap) {
            return size.pixels() == 0 || !size.equals(bitmap.size());
        }
        return true;
    }

    private static void admitCreation(Node node, Creation<?> creation, Consumer<Command> allowed) {
        Table<?> table = node.tableFor(creation);
        boolean nameTaken = node.namesake(creation)
                .filter(other -> other.id() != creation.id())
                .isPresent();
        if (table != null && !nameTaken && isWellFormed(creation)) {
            allowed.accept(creation.id() == Command.ANY ? creation.withId(table.freeId()) : creation);
        }
    }

    private static boolean isWellFormed(Creation<?> creation) {
        if (creation instanceof CurveCreate curve) {
            return curve.dimensions() >= 1 && curve.dimensions() <= CurveCommand.MAX_DIMENSIONS;
        }
        if (creation instanceof AudioBufferCreate buffer) {
            return buffer.frequency() > 0 && Double.isFinite(buffer.frequency());
        }
        if (creation instanceof GeometryLayerCreate layer) {
            return layer.type() != LayerType.FACE_UINT8 || layer.defaultInteger() <= 0xff;
        }
        try {
            // Latin-1 names grow in UTF-8, so a command that arrived may be too long to pass on.
            Codec.check(creation);
            return true;
        } catch (IllegalArgumentException tooLong) {
            return false;
        }
    }

    private static boolean fitsMethod(Node node, MethodCall call) {
        if (!(node.part(call.kind(), call.part()).orElse(null) instanceof MethodGroup group)) {
            return false;
        }
        try {
            return group.method(call.method())
                    .map(method -> method.arguments(call))
                    .isPresent();
        } catch (IllegalArgumentException tooShort) {
            return false;
        }
    }

    private static boolean isOrdinary(GeometryLayer layer, Elements elements) {
        return elements.hasIdsBelow(GeometryLayer.MAX_ELEMENTS)
                && !(layer.id() == Elements.POLYGON_LAYER && repeatsCorner(elements, 0, elements.count()));
    }

    /** Keeps runs of ordinary elements whole, and takes the others one by one. */
    private static void admitElements(GeometryLayer layer, Elements elements, Consumer<Command> allowed) {
        int runStart = 0;
        for (int i = 0; i < elements.count(); i++) {
            int id = elements.id(i);
            boolean degenerate = layer.id() == Elements.POLYGON_LAYER && repeatsCorner(elements, i, i + 1);
            if (id >= 0 && id < GeometryLayer.MAX_ELEMENTS && !degenerate) {
                continue;
            }
            if (i > runStart) {
                allowed.accept(elements.slice(runStart, i));
            }
            runStart = i + 1;
            if (id == Command.ANY && layer.id() <= Elements.POLYGON_LAYER && !degenerate) {
                double[] values = new double[elements.type().width()];
                int index = i;
                Arrays.setAll(values, component -> elements.value(index, component));
                allowed.accept(Elements.from(layer.node(), layer.id(), elements.type(), layer.freeId(), values));
            }
        }
        if (runStart < elements.count()) {
            allowed.accept(runStart == 0 ? elements : elements.slice(runStart, elements.count()));
        }
    }

    private static boolean repeatsCorner(Elements polygons, int start, int end) {
        return polygons.type() == LayerType.CORNER_UINT32 && repeatsCorner(polygons.sharedValues(), 4 * start, 4 * end);
    }

    private static boolean repeatsCorner(double[] corners, int start, int end) {
        for (int at = start; at < end; at += 4) {
            double a = corners[at];
            double b = corners[at + 1];
            double c = corners[at + 2];
            double d = corners[at + 3];
            if (a == b || a == c || a == d || b == c || b == d || c == d) {
                return true;
            }
        }
        return false;
    }

    /** A later element with the same id must not inherit the values of a deleted one. */
    private static void resetLayers(Node node, boolean perVertex, int id, Consumer<Command> allowed) {
        if (!(node instanceof GeometryNode geometry)) {
            return;
        }
        for (GeometryLayer layer : geometry.layers()) {
            if (layer.type().isPerVertex() == perVertex && layer.has(id)) {
                double[] values = new double[layer.type().width()];
                Arrays.fill(values, layer.defaultValue());
                allowed.accept(Elements.from(node.id(), layer.id(), layer.type(), id, values));
            }
        }
    }
}
