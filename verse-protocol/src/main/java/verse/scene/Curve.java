package verse.scene;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import verse.Internal;
import verse.wire.CurveCommand.CurveCreate;
import verse.wire.CurveCommand.Key;
import verse.wire.CurveCommand.KeyDestroy;
import verse.wire.KeyShape;
import verse.wire.PartCommand.PartContent;
import verse.wire.PartCommand.PartCreate;

/** One curve, as its keys. */
public final class Curve extends Part {
    /** Key ids are below this. */
    public static final int MAX_KEYS = 1 << 24;

    private final Table<Key> keys = new Table<>(MAX_KEYS);
    private final int dimensions;
    private List<KeyShape> sorted = List.of();
    private long sortedRevision = -1;

    Curve(CurveCreate declaration) {
        super(declaration);
        dimensions = declaration.dimensions();
    }

    /** The number of values in each key, from 1 to 4. */
    public int dimensions() {
        return dimensions;
    }

    /** The keys in the order of their ids, which need not be that of their positions. */
    public Collection<Key> keys() {
        return keys.values();
    }

    /** The keys in the order of their positions. */
    @Internal
    public List<KeyShape> shapes() {
        if (sortedRevision != revision()) {
            sorted = keys().stream()
                    .map(Key::shape)
                    .filter(shape -> !Double.isNaN(shape.position()))
                    .sorted(Comparator.comparingDouble(KeyShape::position))
                    .toList();
            sortedRevision = revision();
        }
        return sorted;
    }

    @Override
    public Stream<Key> content() {
        return keys.live();
    }

    @Override
    Outcome change(PartContent command) {
        if (command instanceof Key key) {
            return key.shape().value().size() == dimensions ? keys.put(key.id(), key) : Outcome.EARLY;
        }
        return keys.remove(((KeyDestroy) command).id());
    }

    @Override
    boolean keepsContentUnder(PartCreate<?> newer) {
        return ((CurveCreate) newer).dimensions() == dimensions;
    }

    @Override
    Table<?> members() {
        return keys;
    }
}
