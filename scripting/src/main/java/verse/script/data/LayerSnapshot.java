package verse.script.data;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import verse.Internal;
import verse.scene.GeometryLayer;
import verse.scene.GeometryNode;
import verse.wire.GeometryCommand.GeometryLayerCreate;
import verse.wire.LayerType;

/** The layers of a mesh as Verse has them, by name, and the name of the one with its edges' creases. It never changes. */
@Internal
public final class LayerSnapshot {
    public static final String VERTICES = "vertex";
    public static final String POLYGONS = "polygon";

    /** Ids in rising order, each with the values of the layer's type. */
    public static final class Column {
        public final GeometryLayerCreate layer;
        public final LayerType type;
        public final int[] ids;
        public final double[] values;

        public Column(GeometryLayerCreate layer, int[] ids, double[] values) {
            this.layer = layer;
            this.ids = ids;
            this.values = values;
            type = layer.type();
        }

        static Column of(GeometryLayer layer) {
            int[] ids = layer.ids().toArray();
            int width = layer.type().width();
            double[] values = new double[ids.length * width];
            Arrays.setAll(values, at -> layer.value(ids[at / width], at % width));
            return new Column((GeometryLayerCreate) layer.declaration().orElseThrow(), ids, values);
        }

        public static double defaultOf(GeometryLayerCreate layer) {
            return layer.type().isReal() ? layer.defaultReal() : (double) layer.defaultInteger();
        }

        /** The place of an id, or a negative number. */
        public int find(int id) {
            return id >= 0 && id < ids.length && ids[id] == id ? id : Arrays.binarySearch(ids, id);
        }

        public double value(int id, int component) {
            int at = find(id);
            return at < 0 ? defaultOf(layer) : values[at * type.width() + component];
        }

        /** Whether another column has the same values for the element at a place of this one. */
        public boolean agrees(int at, Column other) {
            int width = type.width();
            int there = other.type == type ? other.find(ids[at]) : -1;
            return there >= 0
                    && Arrays.equals(
                            values, at * width, (at + 1) * width, other.values, there * width, (there + 1) * width);
        }

        public boolean isLike(Column other) {
            return type == other.type && Arrays.equals(ids, other.ids) && Arrays.equals(values, other.values);
        }

        /** The elements at some places, which have to give rising ids. */
        public Column pick(int[] places) {
            int width = type.width();
            double[] picked = new double[places.length * width];
            Arrays.setAll(picked, at -> values[places[at / width] * width + at % width]);
            return new Column(layer, IntStream.of(places).map(at -> ids[at]).toArray(), picked);
        }

        public Column where(IntPredicate place) {
            return pick(IntStream.range(0, ids.length).filter(place).toArray());
        }
    }

    private final Map<String, Column> columns;
    private final String edgeCreases;

    public LayerSnapshot(Map<String, Column> columns, String edgeCreases) {
        this.columns = Collections.unmodifiableMap(new LinkedHashMap<>(columns));
        this.edgeCreases = edgeCreases;
    }

    public static LayerSnapshot of(GeometryNode node) {
        Map<String, Column> columns = new LinkedHashMap<>();
        node.layers().forEach(layer -> columns.putIfAbsent(layer.name(), Column.of(layer)));
        return new LayerSnapshot(columns, node.edgeCrease().layer());
    }

    public Map<String, Column> columns() {
        return columns;
    }

    public Column vertices() {
        return requireNonNull(columns.get(VERTICES));
    }

    public Column polygons() {
        return requireNonNull(columns.get(POLYGONS));
    }

    public String edgeCreases() {
        return edgeCreases;
    }

    public static boolean isBase(String name) {
        return name.equals(VERTICES) || name.equals(POLYGONS);
    }

    public boolean isLike(LayerSnapshot other) {
        return edgeCreases.equals(other.edgeCreases)
                && columns.keySet().equals(other.columns.keySet())
                && columns.entrySet().stream()
                        .allMatch(each -> each.getValue().isLike(requireNonNull(other.columns.get(each.getKey()))));
    }
}
