package verse.wire;

import verse.wire.PartCommand.PartContent;
import verse.wire.PartCommand.PartCreate;

/** Commands for curve nodes. */
public sealed interface CurveCommand extends Command {
    /** The most values that a curve has at one position. */
    int MAX_DIMENSIONS = 4;

    /**
     * A curve with 1 to 4 values at each position.
     *
     * @param node the curve node's id
     * @param id its id, or {@link Command#ANY} for a new one
     * @param name 1 to 15 bytes of UTF-8, unique among its kind in the node
     * @param dimensions the number of values in each key; declaring the curve again with another number removes its
     *     keys
     */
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

    /**
     * A key of the curve {@code part}.
     *
     * @param node the curve node's id
     * @param part the curve's id
     * @param id the key's id, below 2<sup>24</sup>, or {@link Command#ANY} for a new one
     * @param shape its position, values and handles, with as many dimensions as the curve has
     */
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

    /**
     * Removes a key from a curve.
     *
     * @param node the curve node's id
     * @param part the curve's id
     * @param id the key's id
     */
    record KeyDestroy(int node, int part, int id) implements CurveCommand, PartContent {
        @Override
        public PartKind kind() {
            return PartKind.CURVE;
        }
    }
}
