package verse.sound.world;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import verse.Decimals;
import verse.scene.MaterialNode;
import verse.scene.Node;
import verse.sound.dsp.Bands;
import verse.wire.TagValue;

/** What a polygon does to sound: it absorbs a share and reflects the rest, or it is not there at all. */
record Surface(Bands absorption, boolean solid) {
    static final Surface USUAL = new Surface(Bands.all(0.1), true);

    private static final String GROUP = "acoustics";
    private static final String NONE = "none";

    /** Goes by a node's tags, and for a material also by its name. What is wrong is reported and passed over. */
    static Optional<Surface> of(Node node, Consumer<String> problems) {
        try {
            return node.tag(GROUP, "absorption")
                    .map(value -> new Surface(absorption(value), true))
                    .or(() -> node.tag(GROUP, "preset").map(Surface::preset))
                    .or(() -> Preset.named(node instanceof MaterialNode ? node.name() : "")
                            .map(preset -> new Surface(preset.absorption, true)));
        } catch (IllegalArgumentException wrong) {
            problems.accept("the tags '" + GROUP + "' of '" + node.name() + "' are not used: " + wrong.getMessage());
            return Optional.empty();
        }
    }

    private static Surface preset(TagValue value) {
        String name = value instanceof TagValue.Text text ? text.value().strip() : "";
        if (name.equalsIgnoreCase(NONE)) {
            return new Surface(Bands.ZERO, false);
        }
        return Preset.named(name)
                .map(preset -> new Surface(preset.absorption, true))
                .orElseThrow(() -> new IllegalArgumentException(
                        "there is no preset '" + name + "'; there are " + Preset.names() + " and " + NONE));
    }

    private static Bands absorption(TagValue value) {
        double[] shares = value instanceof TagValue.Text text
                ? Decimals.parseAll(text.value())
                : new double[] {Tags.number(value, "absorption")};
        if (DoubleStream.of(shares).anyMatch(share -> !(share >= 0 && share <= 1))) {
            throw new IllegalArgumentException("an absorption is from 0 to 1");
        }
        return switch (shares.length) {
            case 1, 6, 7 -> Preset.from125Hertz(shares);
            case Bands.COUNT -> Bands.of(shares);
            default ->
                throw new IllegalArgumentException("absorption has " + shares.length
                        + " numbers; give ten from 31.5 Hz, six or seven from 125 Hz, or one for all");
        };
    }
}
