package verse.script.sync;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import verse.scene.Node;
import verse.scene.Scene;
import verse.scene.TagGroup;
import verse.script.data.Block;
import verse.script.data.Kind;
import verse.wire.Command;
import verse.wire.Creation;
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

    private final Twins twins;

    Tags(Twins twins) {
        this.twins = twins;
    }

    @Override
    public void require(Twin twin, Node node, int changes, List<Creation<?>> missing) {
        if ((changes & Block.DETAIL) != 0
                && node.tagGroup(GROUP).isEmpty()
                && !wanted(twin.block).isEmpty()) {
            missing.add(new TagGroupCreate(node.id(), Command.ANY, GROUP));
        }
    }

    @Override
    public void send(Twin twin, Node node, int changes, List<Command> commands) {
        TagGroup group =
                (changes & Block.DETAIL) == 0 ? null : node.tagGroup(GROUP).orElse(null);
        if (group == null) {
            return;
        }
        Map<String, TagValue> wanted = wanted(twin.block);
        for (Tag tag : group.tags()) {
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
    public void receive(Twin twin, Node node, int changes, Scene scene) {
        if ((changes & Block.DETAIL) == 0) {
            return;
        }
        Block block = twin.block;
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
                    Twin target = tags.get(name) instanceof TagValue.NodeReference reference
                            ? twins.of(reference.node())
                            : null;
                    block.refer(name, target != null && fits(name, target.block.kind) ? target.block : null);
                });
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
            if (twins.of(target) != null) {
                tags.put(name, new TagValue.NodeReference(twins.node(target)));
            }
        });
        tags.keySet().removeIf(name -> isNative(block, name));
        return tags;
    }

    private static boolean fits(String reference, Kind kind) {
        return reference.equals("data")
                ? List.of(Kind.LAMP, Kind.CAMERA, Kind.CURVE, Kind.TEXT3D).contains(kind)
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
