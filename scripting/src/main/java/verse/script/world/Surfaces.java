package verse.script.world;

import java.util.function.Consumer;
import verse.Internal;
import verse.formats.room.Absorptions;
import verse.formats.room.MaterialTable;
import verse.formats.room.TagValues;
import verse.scene.Conventions;
import verse.scene.Draft;
import verse.scene.Node;
import verse.scene.TagName;
import verse.script.data.Block;
import verse.script.data.Kind;
import verse.wire.NodeType;
import verse.wire.TagValue;

/** Reads a block's acoustic tags with the sound renderer's own rules. */
@Internal
public final class Surfaces {
    private Surfaces() {}

    /** Throws {@link IllegalArgumentException} for a tag that the sound renderer would pass over. */
    public static void check(TagName name, TagValue value) {
        TagValues.checked(name, value);
    }

    /** The host need not have the block yet, so the rules are given a node that stands in for it. */
    public static Absorptions.Found of(Block block, Consumer<String> warnings) {
        Draft draft = new Draft();
        int id = draft.node(block.kind == Kind.MATERIAL ? NodeType.MATERIAL : NodeType.OBJECT, block.name());
        Node node = draft.scene().node(id).orElseThrow();
        block.tags.all().forEach((name, value) -> {
            if (name.group().equals(Conventions.ACOUSTICS) && value instanceof TagValue tag) {
                Draft.setTag(draft.scene(), node, name, tag);
            }
        });
        return new Absorptions(MaterialTable.EMPTY, warnings).of(node);
    }
}
