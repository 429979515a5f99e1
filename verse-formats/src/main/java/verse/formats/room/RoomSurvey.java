package verse.formats.room;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.Decimals;
import verse.Internal;
import verse.cli.Terminal;
import verse.client.Interest;
import verse.formats.Frame;
import verse.formats.model.LengthUnit;
import verse.scene.AudioNode;
import verse.scene.Bounds;
import verse.scene.Conventions;
import verse.scene.GeometryLayer;
import verse.scene.MeshInstance;
import verse.scene.ObjectNode;
import verse.scene.Placement;
import verse.scene.Scene;
import verse.wire.Elements;
import verse.wire.LayerType;
import verse.wire.PartKind;

/**
 * The size of a room, and the area of each of its materials.
 *
 * @param entries the largest first
 * @param allMaterials the names of the scene's materials, also of those that no sound meets
 */
@Internal
public record RoomSurvey(Bounds bounds, List<RoomSurvey.Entry> entries, List<String> allMaterials) {
    /** What a session has to mirror for acoustics. */
    public static final Interest INTEREST = (node, part) -> part.kind() == PartKind.TRANSFORM
            || part.kind() == PartKind.TAG_GROUP
            || part.kind() == PartKind.CURVE
            || (part instanceof GeometryLayer layer
                    && (part.id() <= Elements.POLYGON_LAYER
                            || layer.type() == LayerType.FACE_UINT32
                            || layer.type() == LayerType.FACE_UINT8));

    /** No hall is this tall in every direction, and no site this long. */
    private static final double MAX_SHORTEST_METRES = 60;

    private static final double MAX_LONGEST_METRES = 5000;
    private static final double MIN_LONGEST_METRES = 2;
    private static final int MAX_NAME_COLUMN = 32;

    /** A material, or an object whose polygons have no absorption of their own. One side of each polygon counts. */
    public record Entry(String name, double squareMetres, Absorptions.Found found) {}

    /** Whether an object is a source or a listener, whose own box would shut in its sound. */
    public static boolean isTransducer(Scene scene, ObjectNode object) {
        return object.tagGroup(Conventions.LISTENER).isPresent()
                || !Placement.linked(scene, object, Conventions.AUDIO, AudioNode.class)
                        .isEmpty();
    }

    public RoomSurvey(Bounds bounds, List<Entry> entries) {
        this(bounds, entries, List.of());
    }

    public RoomSurvey within(List<String> materials) {
        return new RoomSurvey(bounds, entries, materials);
    }

    public static RoomSurvey of(List<MeshInstance> walls, Absorptions absorptions) {
        Bounds bounds = new Bounds();
        Map<List<Object>, Entry> entries = new LinkedHashMap<>();
        Vector3d one = new Vector3d();
        Vector3d other = new Vector3d();
        for (MeshInstance wall : walls) {
            List<Absorptions.Found> found = absorptions.of(wall);
            double[] areas = new double[found.size()];
            wall.eachTriangle((polygon, a, b, c) -> {
                int slot = wall.choice().indexOf(polygon);
                areas[slot] += b.sub(a, one).cross(c.sub(a, other)).length() / 2;
                if (found.get(slot).absorption().solid()) {
                    bounds.include(a);
                    bounds.include(b);
                    bounds.include(c);
                }
            });
            for (int slot = 0; slot < areas.length; slot++) {
                Absorptions.Found each = found.get(slot);
                if (areas[slot] > 0) {
                    entries.merge(
                            List.of(each.owner().name(), each.absorption(), each.build(), each.origin()),
                            new Entry(each.owner().name(), areas[slot], each),
                            (first, second) ->
                                    new Entry(first.name, first.squareMetres + second.squareMetres, first.found));
                }
            }
        }
        return new RoomSurvey(
                bounds,
                entries.values().stream()
                        .sorted(Comparator.comparingDouble(entry -> -entry.squareMetres))
                        .toList());
    }

    public Vector3d size() {
        return bounds.isEmpty() ? new Vector3d() : bounds.max().sub(bounds.min(), new Vector3d());
    }

    /** The size and a table, for a terminal. */
    public List<String> describe(Frame frame, int maxRows) {
        Vector3d size = size();
        List<String> lines = new ArrayList<>();
        lines.add("size: " + Decimals.format(size.x, 2) + " x " + Decimals.format(size.z, 2) + " m, and "
                + Decimals.format(size.y, 2) + " m high"
                + (frame.equals(Frame.WORLD) ? "" : "; the file is in " + frame.description()));
        int width = Math.min(
                MAX_NAME_COLUMN,
                entries.stream().mapToInt(entry -> entry.name.length()).reduce("material".length(), Math::max));
        String row = "%-" + width + "s %10s " + "%5s".repeat(6) + "  %s";
        lines.add(
                String.format(Locale.ROOT, row, "material", "area m2", "125", "250", "500", "1k", "2k", "4k", "from"));
        for (Entry entry : entries.subList(0, Math.min(maxRows, entries.size()))) {
            Absorption absorption = entry.found.absorption();
            List<String> cells =
                    new ArrayList<>(List.of(entry.name, String.format(Locale.ROOT, "%.2f", entry.squareMetres)));
            absorption
                    .octaves()
                    .subList(Absorption.OCTAVE_OF_125_HZ, TableWriter.OCTAVE_OF_4_KHZ + 1)
                    .forEach(share -> cells.add(absorption.solid() ? String.format(Locale.ROOT, "%.2f", share) : "-"));
            cells.add(entry.found.origin());
            lines.add(String.format(Locale.ROOT, row, cells.toArray()));
        }
        if (entries.size() > maxRows) {
            lines.add(
                    "and " + (entries.size() - maxRows) + " smaller ones, which `verse materials -out=FILE.csv` lists");
        }
        return lines;
    }

    public void warnOfMaterials(MaterialTable table, Consumer<String> warnings) {
        List<Entry> unknown = entries.stream()
                .filter(entry -> entry.found.kind() == Absorptions.Kind.DEFAULT)
                .toList();
        if (!unknown.isEmpty()) {
            double share = unknown.stream().mapToDouble(Entry::squareMetres).sum()
                    / entries.stream().mapToDouble(Entry::squareMetres).sum();
            warnings.accept(Terminal.some(unknown.stream().map(Entry::name).toList())
                    + " took the default absorption of 0.1, on " + Decimals.format(100 * share, 1)
                    + "% of the area; `verse materials -out=FILE.csv` writes a table to complete, for -materials");
        }
        table.warnOfUnused(
                Stream.concat(entries.stream().map(Entry::name), allMaterials.stream())
                        .flatMap(name -> table.rowFor(name).stream())
                        .collect(Collectors.toSet()),
                warnings);
    }

    /** Names the units in which it would be of a room's size. */
    public void warnOfUnit(Frame frame, Consumer<String> warnings) {
        Vector3d size = size();
        if (bounds.isEmpty() || isPlausible(size)) {
            return;
        }
        List<String> fitting = Stream.of(LengthUnit.values())
                .filter(unit -> isPlausible(size.mul(unit.metres / frame.metres(), new Vector3d())))
                .map(unit -> "-unit=" + unit)
                .toList();
        String advice = fitting.isEmpty()
                ? ""
                : frame.equals(Frame.WORLD)
                        ? "; load its file with " + String.join(" or ", fitting)
                        : frame.statesUnit()
                                ? "; the file states its unit, so correct that where it was made"
                                : "; try " + String.join(" or ", fitting);
        warnings.accept("the model is " + Decimals.format(size.get(size.maxComponent()), 3)
                + " m long, which suggests the wrong unit" + advice);
    }

    private static boolean isPlausible(Vector3dc size) {
        double longest = size.get(size.maxComponent());
        return longest >= MIN_LONGEST_METRES
                && longest <= MAX_LONGEST_METRES
                && size.get(size.minComponent()) <= MAX_SHORTEST_METRES;
    }
}
