package verse.formats.room;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.scene.Conventions;
import verse.scene.MaterialNode;
import verse.scene.MeshInstance;
import verse.scene.Node;
import verse.scene.TagName;
import verse.wire.TagValue;

/** Finds each polygon's absorption, and where that came from. docs/acoustics.md has the order. */
@Internal
public final class Absorptions {
    /**
     * An absorption with its source.
     *
     * @param owner the material or the object that it belongs to
     * @param preset its name, or empty
     */
    public record Found(
            Node owner, Absorption absorption, Kind kind, String preset, MaterialTable.@Nullable Row row, Build build) {
        Found(Node owner, Absorption absorption, Kind kind, String preset, MaterialTable.@Nullable Row row) {
            this(
                    owner,
                    absorption,
                    kind,
                    preset,
                    row,
                    Preset.named(preset).map(Preset::build).orElse(Build.DEFAULT));
        }

        public String origin() {
            String named = preset.isEmpty() ? "" : ", preset " + preset;
            return switch (kind) {
                case TABLE -> "table line " + requireNonNull(row).line() + named;
                case TAG -> "tag" + named;
                case NAME -> "name" + named;
                case GUESS -> "guessed from the name" + named;
                case DEFAULT -> "default";
            };
        }
    }

    /** The sources of an absorption. */
    public enum Kind {
        TABLE,
        TAG,
        NAME,
        GUESS,
        DEFAULT
    }

    private final MaterialTable table;
    private final Consumer<String> problems;
    private final Map<Node, Optional<Found>> stated = new HashMap<>();
    private final Map<Node, Optional<Found>> guessed = new HashMap<>();

    /** It is for one look at a scene. A tag that is wrong is reported and passed over. */
    public Absorptions(MaterialTable table, Consumer<String> problems) {
        this.table = table;
        this.problems = problems;
    }

    /** One for each of an instance's materials, or just one if it has none. */
    public List<Found> of(MeshInstance instance) {
        Optional<Found> ofObject = stated(instance.object());
        List<MaterialNode> materials = instance.choice().materials();
        if (materials.isEmpty()
                || ofObject.filter(found -> !found.absorption.solid()).isPresent()) {
            return Collections.nCopies(
                    Math.max(1, materials.size()),
                    built(ofObject.orElse(byDefault(instance.object())), List.of(instance.object())));
        }
        return materials.stream()
                .map(material -> built(
                        stated(material)
                                .or(() -> ofObject)
                                .or(() -> guessed(material))
                                .orElse(byDefault(material)),
                        List.of(material, instance.object())))
                .toList();
    }

    /** What a material or an object has by itself, whatever it is used with. */
    public Found of(Node node) {
        return built(stated(node).or(() -> guessed(node)).orElse(byDefault(node)), List.of(node));
    }

    /** What a row, a tag or the very name of a preset says of a node. */
    public Optional<Found> stated(Node node) {
        return stated.computeIfAbsent(
                node,
                any -> table.rowFor(node.name())
                        .flatMap(row -> Optional.ofNullable(row.absorption())
                                .map(absorption -> new Found(node, absorption, Kind.TABLE, row.preset(), row)))
                        .or(() -> tagged(node))
                        .or(() -> Preset.named(node instanceof MaterialNode ? node.name() : "")
                                .map(preset -> byPreset(node, preset, Kind.NAME))));
    }

    private Optional<Found> guessed(Node node) {
        return guessed.computeIfAbsent(
                node,
                any -> Preset.within(node instanceof MaterialNode ? node.name() : "")
                        .map(preset -> byPreset(node, preset, Kind.GUESS)));
    }

    /** Scattering and transmission loss each come from the first of some nodes that has a row or a tag for it. */
    private Found built(Found found, List<Node> nodes) {
        return new Found(
                found.owner,
                found.absorption,
                found.kind,
                found.preset,
                found.row,
                new Build(
                        octaves(nodes, MaterialTable.Row::scattering, Conventions.SCATTERING, "scattering")
                                .orElse(found.build.scattering()),
                        octaves(nodes, MaterialTable.Row::lossDb, Conventions.TRANSMISSION_LOSS, Absorption.LOSS)
                                .orElse(found.build.lossDb())));
    }

    private Optional<List<Double>> octaves(
            List<Node> nodes, Function<MaterialTable.Row, @Nullable Absorption> ofRow, TagName tag, String subject) {
        return nodes.stream()
                .flatMap(node -> {
                    try {
                        return table
                                .rowFor(node.name())
                                .map(ofRow)
                                .or(() -> tag.of(node).map(value -> Absorption.ofCoefficients(value, subject)))
                                .stream();
                    } catch (IllegalArgumentException wrong) {
                        problems.accept(
                                "the tag '" + tag + "' of '" + node.name() + "' is not used: " + wrong.getMessage());
                        return Stream.empty();
                    }
                })
                .findFirst()
                .map(Absorption::octaves);
    }

    private Optional<Found> tagged(Node node) {
        try {
            return Conventions.ABSORPTION
                    .of(node)
                    .map(value -> new Found(node, Absorption.ofCoefficients(value, "absorption"), Kind.TAG, "", null))
                    .or(() -> Conventions.PRESET
                            .of(node)
                            .map(value -> new Found(
                                    node,
                                    Absorption.ofPreset(value),
                                    Kind.TAG,
                                    ((TagValue.Text) value).value().strip(),
                                    null)));
        } catch (IllegalArgumentException wrong) {
            problems.accept("the tags '" + Conventions.ACOUSTICS + "' of '" + node.name() + "' are not used: "
                    + wrong.getMessage());
            return Optional.empty();
        }
    }

    private static Found byPreset(Node node, Preset preset, Kind kind) {
        return new Found(node, preset.absorption(), kind, preset.toString(), null);
    }

    private static Found byDefault(Node node) {
        return new Found(node, Absorption.DEFAULT, Kind.DEFAULT, "", null);
    }
}
