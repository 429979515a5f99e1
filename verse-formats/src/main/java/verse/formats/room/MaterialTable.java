package verse.formats.room;

import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.cli.Terminal;
import verse.formats.world.WorldEdit;
import verse.scene.Conventions;
import verse.scene.MaterialNode;
import verse.scene.Node;
import verse.scene.ObjectNode;
import verse.wire.TagValue;

/** The absorptions that a user gives for materials or objects, by their names. */
@Internal
public final class MaterialTable {
    public static final MaterialTable EMPTY = new MaterialTable("", List.of());

    /** A row that is filled in. If the absorption is a preset's, that has a name. */
    public record Row(
            long line,
            String name,
            @Nullable Absorption absorption,
            String preset,
            @Nullable Absorption scattering,
            @Nullable Absorption lossDb) {}

    private final String file;
    private final List<Row> rows;
    private final Map<String, Row> byName = new HashMap<>();
    private final Map<String, Row> byFoldedName = new HashMap<>();

    MaterialTable(String file, List<Row> rows) {
        this.file = file;
        this.rows = rows;
        for (Row row : rows) {
            byName.put(row.name, row);
            byFoldedName.putIfAbsent(folded(row.name), row);
        }
    }

    /** Reads CSV as a spreadsheet saves it, in any locale. */
    public static MaterialTable read(Path file, Consumer<String> warnings) throws IOException {
        return new MaterialTable(file.toString(), new TableReader(file, warnings).rows());
    }

    public List<Row> rows() {
        return rows;
    }

    /** By the very name; else with any case and with blanks for underscores; else without the number of a copy. */
    public Optional<Row> rowFor(String name) {
        return rows.isEmpty()
                ? Optional.empty()
                : Optional.ofNullable(byName.get(name))
                        .or(() -> Optional.ofNullable(byFoldedName.get(folded(name))))
                        .or(() -> Optional.ofNullable(byFoldedName.get(folded(name.replaceFirst("\\.\\d{3}$", "")))));
    }

    /** Sets the tags of the materials and objects that have a row, and returns those nodes. */
    public List<Node> writeInto(Collection<? extends Node> nodes, WorldEdit edit, Consumer<String> warnings) {
        List<Node> tagged = new ArrayList<>();
        Set<Row> used = new HashSet<>();
        for (Node node : nodes) {
            rowFor(node.name())
                    .filter(any -> node instanceof MaterialNode
                            || (node instanceof ObjectNode object
                                    && !object.links(Conventions.GEOMETRY).isEmpty()))
                    .ifPresent(row -> {
                        if (row.absorption != null) {
                            boolean isPreset = !row.preset.isEmpty();
                            edit.setTag(
                                    node,
                                    isPreset ? Conventions.PRESET : Conventions.ABSORPTION,
                                    isPreset ? new TagValue.Text(row.preset) : row.absorption.toTag());
                            edit.removeTag(node, isPreset ? Conventions.ABSORPTION : Conventions.PRESET);
                        }
                        if (row.scattering != null) {
                            edit.setTag(node, Conventions.SCATTERING, row.scattering.toTag());
                        }
                        if (row.lossDb != null) {
                            edit.setTag(node, Conventions.TRANSMISSION_LOSS, row.lossDb.toTag());
                        }
                        used.add(row);
                        tagged.add(node);
                    });
        }
        warnOfUnused(used, warnings);
        return tagged;
    }

    void warnOfUnused(Set<Row> used, Consumer<String> warnings) {
        List<String> unused =
                rows.stream().filter(row -> !used.contains(row)).map(Row::name).toList();
        if (!unused.isEmpty()) {
            warnings.accept(file + ": the rows " + Terminal.some(unused)
                    + " match no material or object that sound meets; check their names");
        }
    }

    static String folded(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[\\h\\v_]+", " ")
                .strip();
    }
}
