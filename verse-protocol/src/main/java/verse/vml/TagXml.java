package verse.vml;

import java.io.ByteArrayOutputStream;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import verse.scene.Node;
import verse.wire.Bytes;
import verse.wire.Command;
import verse.wire.NodeCommand.Tag;
import verse.wire.NodeCommand.TagGroupCreate;
import verse.wire.TagValue;

/** Tag groups, which every node may have. */
final class TagXml {
    private TagXml() {}

    static void read(NodeInput node) {
        node.xml().eachChild("taggroup", group -> {
            int groupId = node.create(
                    group,
                    new TagGroupCreate(
                            node.id(), Command.ANY, group.attribute("name").text()));
            for (Element tag : group.children()) {
                TagValue value = value(tag, node.nodeIds());
                if (value == null) {
                    tag.passOver();
                } else {
                    node.create(
                            tag,
                            new Tag(
                                    node.id(),
                                    groupId,
                                    Command.ANY,
                                    tag.attribute("name").text(),
                                    value));
                }
            }
        });
    }

    static void write(Node node, IntUnaryOperator kept, XmlOutput out) {
        out.list("tags", node.tagGroups(), group -> {
            out.start("taggroup", "name", group.name());
            group.tags().forEach(tag -> write(tag.value(), kept, out, "name", tag.name()));
            out.end();
        });
    }

    private static @Nullable TagValue value(Element tag, Ids nodeIds) {
        return switch (tag.name()) {
            case "tag-boolean" -> new TagValue.Flag(tag.flag());
            case "tag-uint32" -> new TagValue.Unsigned(tag.unsigned());
            case "tag-real64" -> new TagValue.Real(tag.real());
            case "tag-string" -> new TagValue.Text(tag.text());
            case "tag-real64-vec3" -> new TagValue.Vector(tag.vec3());
            case "tag-link" -> new TagValue.NodeReference(nodeIds.reference(tag));
            case "tag-animation" ->
                new TagValue.Animation(
                        nodeIds.reference(tag.allowing("curve", "start", "end"), "curve"),
                        tag.child("start").unsigned(),
                        tag.child("end").unsigned());
            case "tag-blob" -> new TagValue.Blob(blob(tag));
            default -> null;
        };
    }

    private static Bytes blob(Element tag) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DoubleStream.of(tag.numbers()).forEach(number -> bytes.write((int) tag.whole(number, 0xff)));
        return Bytes.copyOf(bytes.toByteArray());
    }

    private static void write(TagValue value, IntUnaryOperator kept, XmlOutput out, String... name) {
        if (value instanceof TagValue.Flag flag) {
            out.plain("tag-boolean", String.valueOf(flag.value()), name);
        } else if (value instanceof TagValue.Unsigned number) {
            out.plain("tag-uint32", String.valueOf(number.value()), name);
        } else if (value instanceof TagValue.Real real) {
            out.plain("tag-real64", Numbers.format(real.value()), name);
        } else if (value instanceof TagValue.Text text) {
            out.text("tag-string", Bytes.utf8(text.value()), name);
        } else if (value instanceof TagValue.Vector vector) {
            out.plain("tag-real64-vec3", Numbers.join(vector.value()), name);
        } else if (value instanceof TagValue.NodeReference reference) {
            out.plain("tag-link", Ids.node(kept.applyAsInt(reference.node())), name);
        } else if (value instanceof TagValue.Animation animation) {
            out.start("tag-animation", name);
            out.plain("curve", Ids.node(kept.applyAsInt(animation.curve())));
            out.plain("start", String.valueOf(animation.start()));
            out.plain("end", String.valueOf(animation.end()));
            out.end();
        } else {
            byte[] bytes = ((TagValue.Blob) value).value().toArray();
            out.plain(
                    "tag-blob",
                    Numbers.join(IntStream.range(0, bytes.length)
                            .mapToObj(i -> bytes[i] & 0xff)
                            .toList()),
                    name);
        }
    }
}
