package verse.script.sync;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import verse.scene.Node;
import verse.scene.Scene;
import verse.scene.TagGroup;
import verse.script.data.Block;
import verse.script.data.Kind;
import verse.wire.Command;
import verse.wire.NodeCommand.Tag;
import verse.wire.NodeCommand.TagDestroy;
import verse.wire.NodeCommand.TagGroupCreate;
import verse.wire.TagValue;

/** The numbers, words and references that Verse has no place for, as tags. One that has its usual value is left out. */
final class Tags implements Translator {
    static final String GROUP = "blender";

    private static final Set<String> PLACE = Set.of(
            "LocX", "LocY", "LocZ", "RotX", "RotY", "RotZ", "SizeX", "SizeY", "SizeZ", "restrictDisplay", "parent");
    private static final Set<String> COLOUR = Set.of("R", "G", "B");

    private final NodeBindings bindings;

    Tags(NodeBindings bindings) {
        this.bindings = bindings;
    }

    @Override
    public void require(NodeBinding binding, Node node, int changes, Needs needs) {
        if ((changes & Block.DETAIL) != 0
                && node.tagGroup(GROUP).isEmpty()
                && !wanted(binding.block).isEmpty()) {
            needs.create(new TagGroupCreate(node.id(), Command.ANY, GROUP));
        }
    }

    @Override
    public void send(NodeBinding binding, Node node, int changes, List<Command> commands) {
        TagGroup group =
                (changes & Block.DETAIL) == 0 ? null : node.tagGroup(GROUP).orElse(null);
        if (group == null) {
            return;
        }
        Map<String, TagValue> wanted = wanted(binding.block);
        Map<String, TagValue> agreed = binding.tags;
        binding.tags = Map.copyOf(wanted);
        // What the script has not changed may have been changed by another since.
        Predicate<String> changed = name -> agreed == null
                || !Objects.equals(
                        agreed.get(name), requireNonNull(binding.tags).get(name));
        wanted.keySet().removeIf(changed.negate());
        for (Tag tag :
                group.tags().stream().filter(each -> changed.test(each.name())).toList()) {
            TagValue value = wanted.remove(tag.name());
            if (value == null) {
                commands.add(new TagDestroy(node.id(), group.id(), tag.id()));
            } else if (!value.equals(tag.value())) {
                commands.add(new Tag(node.id(), group.id(), tag.id(), tag.name(), value));
            }
        }
        wanted.forEach((name, value) -> commands.add(new Tag(node.id(), group.id(), Command.ANY, name, value)));
    }

    @Override
    public void receive(NodeBinding binding, Node node, int changes, Scene scene) {
        if ((changes & Block.DETAIL) == 0) {
            return;
        }
        Block block = binding.block;
        Map<String, TagValue> tags = new HashMap<>();
        node.tagGroup(GROUP).ifPresent(group -> group.tags().forEach(tag -> tags.put(tag.name(), tag.value())));
        for (Kind.Channel channel : block.kind.channels()) {
            if (!isNative(block, channel.name())) {
                block.set(
                        channel,
                        tags.get(channel.name()) instanceof TagValue.Real real && Double.isFinite(real.value())
                                ? real.value()
                                : channel.usual());
            }
        }
        Stream.of(tags.keySet(), block.words().keySet(), block.references().keySet())
                .flatMap(Set::stream)
                .distinct()
                .filter(name -> !isNative(block, name))
                .forEach(name -> {
                    block.setWord(name, tags.get(name) instanceof TagValue.Text text ? text.value() : "");
                    NodeBinding target = tags.get(name) instanceof TagValue.NodeReference reference
                            ? bindings.of(reference.node())
                            : null;
                    block.refer(name, target != null && fits(name, target.block.kind) ? target.block : null);
                });
        binding.tags = wanted(block);
    }

    private Map<String, TagValue> wanted(Block block) {
        Map<String, TagValue> tags = new TreeMap<>();
        for (Kind.Channel channel : block.kind.channels()) {
            if (block.peek(channel.index()) != channel.usual()) {
                tags.put(channel.name(), new TagValue.Real(block.peek(channel.index())));
            }
        }
        block.words().forEach((name, word) -> tags.put(name, new TagValue.Text(word)));
        block.references().forEach((name, target) -> {
            if (bindings.of(target) != null) {
                tags.put(name, new TagValue.NodeReference(bindings.node(target)));
            }
        });
        tags.keySet().removeIf(name -> isNative(block, name));
        return tags;
    }

    private static boolean fits(String reference, Kind kind) {
        return reference.equals("data")
                ? List.of(Kind.LAMP, Kind.CAMERA, Kind.CURVE, Kind.TEXT3D, Kind.ARMATURE)
                        .contains(kind)
                : reference.replaceFirst("\\d+$", "").equalsIgnoreCase(kind.title);
    }

    private static boolean isNative(Block block, String name) {
        return switch (block.kind) {
            case OBJECT -> PLACE.contains(name) || name.equals(ObjectTranslator.MESH);
            case MATERIAL -> COLOUR.contains(name);
            default -> false;
        };
    }
}
