package verse.script.sync;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import verse.scene.Conventions;
import verse.scene.Node;
import verse.scene.Scene;
import verse.scene.TagGroup;
import verse.scene.TagName;
import verse.script.data.Block;
import verse.wire.Command;
import verse.wire.NodeCommand.Tag;
import verse.wire.NodeCommand.TagDestroy;
import verse.wire.NodeCommand.TagGroupCreate;
import verse.wire.TagValue;

/** The tags that scripts read and set by name. Those that stand for Blender's own values are left to {@link Tags}. */
final class TagTableTranslator implements Translator {
    private final NodeBindings bindings;

    TagTableTranslator(NodeBindings bindings) {
        this.bindings = bindings;
    }

    @Override
    public void require(NodeBinding binding, Node node, int changes, Needs needs) {
        if ((changes & Block.DETAIL) != 0) {
            binding.block.tags.edits().entrySet().stream()
                    .filter(edit -> edit.getValue().isPresent())
                    .map(edit -> edit.getKey().group())
                    .distinct()
                    .filter(group -> node.tagGroup(group).isEmpty())
                    .forEach(group -> needs.create(new TagGroupCreate(node.id(), Command.ANY, group)));
        }
    }

    @Override
    public void send(NodeBinding binding, Node node, int changes, List<Command> commands) {
        if ((changes & Block.DETAIL) == 0) {
            return;
        }
        binding.block.tags.edits().forEach((name, value) -> {
            TagGroup group = node.tagGroup(name.group()).orElse(null);
            if (value.equals(binding.editedTags.get(name)) || (group == null && value.isEmpty())) {
                return;
            }
            if (group == null) {
                // It was set after the groups were asked for.
                binding.block.touch(Block.DETAIL);
                return;
            }
            binding.editedTags.put(name, value);
            Optional<Tag> there = group.tag(name.name());
            if (value.isEmpty()) {
                there.ifPresent(tag -> commands.add(new TagDestroy(node.id(), group.id(), tag.id())));
            } else {
                TagValue wanted = value.get() instanceof Block target
                        ? new TagValue.NodeReference(bindings.node(target))
                        : (TagValue) value.get();
                commands.add(
                        new Tag(node.id(), group.id(), there.map(Tag::id).orElse(Command.ANY), name.name(), wanted));
            }
        });
    }

    @Override
    public void receive(NodeBinding binding, Node node, int changes, Scene scene) {
        if ((changes & Block.DETAIL) == 0) {
            return;
        }
        Map<TagName, Object> tags = new LinkedHashMap<>();
        TagName.all(node).forEach((name, value) -> {
            NodeBinding target = value instanceof TagValue.NodeReference link ? bindings.of(link.node()) : null;
            if (!name.group().equals(Tags.GROUP) && !name.group().equals(Conventions.LOADED_FROM)) {
                tags.put(name, target == null ? value : target.block);
            }
        });
        binding.block.tags.load(tags);
        binding.editedTags = new HashMap<>(binding.block.tags.edits());
    }
}
