package verse.scene;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import verse.Decimals;
import verse.Internal;
import verse.wire.TagValue;

/** Names a tag within any node. */
@Internal
public record TagName(String group, String name) {
    /** A node's tags, in their order. Of two with one name the first counts, as in {@link Node#tag}. */
    public static Map<TagName, TagValue> all(Node node) {
        Map<TagName, TagValue> tags = new LinkedHashMap<>();
        for (TagGroup group : node.tagGroups()) {
            group.tags().forEach(tag -> tags.putIfAbsent(new TagName(group.name(), tag.name()), tag.value()));
        }
        return tags;
    }

    /**
     * Reads a value of whatever type another program chose for it. A flag is 0 or 1.
     *
     * @throws IllegalArgumentException if it is no number
     */
    public static double number(TagValue value, String subject) {
        if (value instanceof TagValue.Real real) {
            return real.value();
        }
        if (value instanceof TagValue.Unsigned whole) {
            return (double) whole.value();
        }
        if (value instanceof TagValue.Flag flag) {
            return flag.value() ? 1 : 0;
        }
        if (value instanceof TagValue.Text text) {
            return Decimals.parse(text.value().strip());
        }
        throw new IllegalArgumentException(subject + " is not a number");
    }

    /** The same value, with the id of any node that it names translated. */
    public static TagValue remap(TagValue value, IntUnaryOperator nodeIds) {
        if (value instanceof TagValue.NodeReference reference) {
            return new TagValue.NodeReference(nodeIds.applyAsInt(reference.node()));
        }
        if (value instanceof TagValue.Animation animation) {
            return new TagValue.Animation(nodeIds.applyAsInt(animation.curve()), animation.start(), animation.end());
        }
        return value;
    }

    public Optional<TagValue> of(Node node) {
        return node.tag(group, name);
    }

    /** A tag that is missing, or is no finite number, gives {@code absent}. */
    public double number(Node node, double absent) {
        try {
            return of(node).map(value -> number(value, name))
                    .filter(Double::isFinite)
                    .orElse(absent);
        } catch (IllegalArgumentException noNumber) {
            return absent;
        }
    }

    public String text(Node node, String absent) {
        return of(node).orElse(null) instanceof TagValue.Text text ? text.value() : absent;
    }

    @Override
    public String toString() {
        return group + "." + name;
    }
}
