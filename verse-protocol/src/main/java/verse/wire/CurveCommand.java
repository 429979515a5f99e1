package verse.wire;

import verse.wire.PartCommand.PartContent;
import verse.wire.PartCommand.PartCreate;

/** Commands for curve nodes. */
public sealed interface CurveCommand extends Command {
    int MAX_DIMENSIONS = 4;

    /** A curve with 1 to 4 values at each position. */
    record CurveCreate(int node, int id, String name, int dimensions) implements CurveCommand, PartCreate<CurveCreate> {
        @Override
        public PartKind kind() {
            return PartKind.CURVE;
        }

        @Override
        public CurveCreate withId(int newId) {
            return new CurveCreate(node, newId, name, dimensions);
        }
    }

    /** A key of the curve {@code part}. */
    record Key(int node, int part, int id, KeyShape shape) implements CurveCommand, PartContent, Creation<Key> {
        @Override
        public PartKind kind() {
            return PartKind.CURVE;
        }

        @Override
        public Key withId(int newId) {
            return new Key(node, part, newId, shape);
        }
    }

    record KeyDestroy(int node, int part, int id) implements CurveCommand, PartContent {
        @Override
        public PartKind kind() {
            return PartKind.CURVE;
        }
    }
}
