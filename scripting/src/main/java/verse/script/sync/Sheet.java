package verse.script.sync;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import verse.scene.GeometryLayer;
import verse.scene.GeometryNode;
import verse.wire.Elements;
import verse.wire.LayerType;

/** The layers of a mesh as Verse has them, for comparing. */
final class Sheet {
    static final Sheet EMPTY = new Sheet();
    static final String VERTICES = "vertex";
    static final String POLYGONS = "polygon";

    /** Ids in rising order, each with the values of its type. */
    static final class Column {
        final LayerType type;
        final int[] ids;
        final double[] values;

        Column(LayerType type, int[] ids, double[] values) {
            this.type = type;
            this.ids = ids;
            this.values = values;
        }

        static Column of(GeometryLayer layer) {
            int[] ids = layer.ids().toArray();
            int width = layer.type().width();
            double[] values = new double[ids.length * width];
            Arrays.setAll(values, at -> layer.value(ids[at / width], at % width));
            return new Column(layer.type(), ids, values);
        }

        boolean isLike(Column other) {
            return Arrays.equals(ids, other.ids) && Arrays.equals(values, other.values);
        }

        /** The places of what is new or other than before. */
        int[] changedSince(@Nullable Column before) {
            int width = type.width();
            return IntStream.range(0, ids.length)
                    .filter(at -> {
                        int old = before == null || before.type != type ? -1 : before.find(ids[at], at);
                        return before == null
                                || old < 0
                                || !Arrays.equals(
                                        values,
                                        at * width,
                                        (at + 1) * width,
                                        before.values,
                                        old * width,
                                        (old + 1) * width);
                    })
                    .toArray();
        }

        Elements since(@Nullable Column before, GeometryLayer layer) {
            int width = type.width();
            int[] changed = changedSince(before);
            double[] picked = new double[changed.length * width];
            Arrays.setAll(picked, at -> values[changed[at / width] * width + at % width]);
            return Elements.wrap(
                    layer.node(),
                    layer.id(),
                    type,
                    IntStream.of(changed).map(at -> ids[at]).toArray(),
                    picked);
        }

        IntStream goneFrom(Column now) {
            return IntStream.range(0, ids.length)
                    .filter(at -> now.find(ids[at], at) < 0)
                    .map(at -> ids[at]);
        }

        private int find(int id, int guess) {
            return guess < ids.length && ids[guess] == id ? guess : Arrays.binarySearch(ids, id);
        }
    }

    final Map<String, Column> columns = new LinkedHashMap<>();

    static Sheet of(GeometryNode node, Collection<String> optional) {
        Sheet sheet = new Sheet();
        sheet.columns.put(VERTICES, Column.of(node.vertices()));
        sheet.columns.put(POLYGONS, Column.of(node.polygons()));
        optional.forEach(name -> node.layer(name).ifPresent(layer -> sheet.columns.put(name, Column.of(layer))));
        return sheet;
    }

    boolean isLike(Sheet other) {
        return columns.keySet().equals(other.columns.keySet())
                && columns.entrySet().stream()
                        .allMatch(each -> each.getValue().isLike(requireNonNull(other.columns.get(each.getKey()))));
    }
}
