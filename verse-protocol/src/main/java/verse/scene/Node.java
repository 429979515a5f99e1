package verse.scene;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.wire.AudioCommand.AudioBufferCreate;
import verse.wire.BitmapCommand.BitmapLayerCreate;
import verse.wire.Command;
import verse.wire.Creation;
import verse.wire.CurveCommand.CurveCreate;
import verse.wire.GeometryCommand.GeometryLayerCreate;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeCommand.NodeName;
import verse.wire.NodeCommand.Tag;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Method;
import verse.wire.PartCommand;
import verse.wire.PartCommand.PartContent;
import verse.wire.PartCommand.PartCreate;
import verse.wire.PartCommand.PartDestroy;
import verse.wire.PartKind;
import verse.wire.TagValue;

/** What all nodes have: an id, a name, tag groups, and parts. */
public abstract sealed class Node
        permits ObjectNode, GeometryNode, MaterialNode, BitmapNode, TextNode, CurveNode, AudioNode {
    private record PartName(PartKind kind, String name) {}

    private final NodeCreate creation;
    private final Map<PartKind, Table<Part>> parts = new EnumMap<>(PartKind.class);
    /** The parts by name, so that making thousands of them stays linear. */
    private final Map<PartName, List<Part>> partsByName = new HashMap<>();

    private String name = "";
    private long revision;

    Node(NodeCreate creation, PartKind... kinds) {
        this.creation = creation;
        parts.put(PartKind.TAG_GROUP, new Table<>());
        for (PartKind kind : kinds) {
            parts.put(kind, new Table<>());
        }
    }

    /** The id by which commands name this node. It holds within one scene or login, and is unsigned on the wire. */
    public final int id() {
        return creation.node();
    }

    /** The type, which never changes and corresponds to the subclass. */
    public final NodeType type() {
        return creation.type();
    }

    /** Whether this client created the node since it last connected. */
    public final boolean isMine() {
        return creation.mine();
    }

    /** The name, which is empty until it has arrived. */
    public final String name() {
        return name;
    }

    /** A number that grows with every change to the node or its parts. */
    public final long revision() {
        return revision;
    }

    /** All parts, by kind and then by id, whether or not their content is mirrored. */
    public final List<Part> parts() {
        return parts.values().stream().flatMap(table -> table.values().stream()).toList();
    }

    /** The part of this kind with this id, if there is one. */
    public final Optional<Part> part(PartKind kind, int id) {
        Table<Part> table = parts.get(kind);
        return Optional.ofNullable(table == null ? null : table.get(id));
    }

    /** All tag groups, in the order of their ids. */
    public final List<TagGroup> tagGroups() {
        return partsOf(TagGroup.class);
    }

    /** The tag group with exactly this name, if there is one. */
    public final Optional<TagGroup> tagGroup(String groupName) {
        return partNamed(PartKind.TAG_GROUP, groupName).map(TagGroup.class::cast);
    }

    /** A tag's value, or nothing if the group or the tag is missing or not mirrored. */
    public final Optional<TagValue> tag(String groupName, String tagName) {
        return tagGroup(groupName).flatMap(group -> group.tag(tagName)).map(Tag::value);
    }

    /** What a new subscriber is told: the name, the node's own values, and which parts it has. */
    public final List<Command> describe() {
        List<Command> commands = new ArrayList<>();
        commands.add(new NodeName(id(), name));
        describeOwn(commands);
        parts().forEach(part -> part.declaration().ifPresent(commands::add));
        return commands;
    }

    /** The table that a creation goes into, or null if this node has none for it. */
    @Internal
    public final @Nullable Table<?> tableFor(Creation<?> thing) {
        if (thing instanceof PartCreate<?> create) {
            return parts.get(create.kind());
        }
        if (thing instanceof PartContent content) {
            return part(content.kind(), content.part()).map(Part::members).orElse(null);
        }
        return ownTableFor(thing);
    }

    /** The part or method that already has a creation's name, where that name has to be unique. */
    @Internal
    public final Optional<Creation<?>> namesake(Creation<?> thing) {
        if (thing instanceof PartCreate<?> create && create.kind().hasUniqueNames()) {
            return partNamed(create.kind(), create.name()).flatMap(Part::declaration);
        }
        if (thing instanceof Method method
                && part(method.kind(), method.part()).orElse(null) instanceof MethodGroup group) {
            return group.method(method.name()).map(found -> found);
        }
        return Optional.empty();
    }

    @Override
    public final String toString() {
        return type().name().toLowerCase(Locale.ROOT) + " " + Integer.toUnsignedString(id()) + " " + name;
    }

    final Outcome apply(Command command) {
        Outcome outcome;
        if (command instanceof NodeName rename) {
            outcome = Outcome.addedIf(name.isEmpty());
            name = rename.name();
        } else if (command instanceof PartCommand partCommand) {
            outcome = applyToPart(partCommand);
        } else {
            outcome = applyOwn(command);
        }
        if (outcome.tookEffect()) {
            revision++;
        }
        return outcome;
    }

    Outcome applyOwn(Command command) {
        return Outcome.REFUSED;
    }

    void describeOwn(List<Command> commands) {}

    @Nullable
    Table<?> ownTableFor(Creation<?> thing) {
        return null;
    }

    /** Adds a part that the node has from the start, and always. */
    final <T extends Part> T builtIn(T part) {
        requireNonNull(parts.get(part.kind())).put(part.id(), part);
        index(part);
        return part;
    }

    boolean isBuiltIn(Part part) {
        return false;
    }

    final <T extends Part> List<T> partsOf(Class<T> type) {
        return parts().stream().filter(type::isInstance).map(type::cast).toList();
    }

    /** Of several with one name, the one with the least id. */
    final Optional<Part> partNamed(PartKind kind, String partName) {
        return partsByName.getOrDefault(new PartName(kind, partName), List.of()).stream()
                .min(Comparator.comparingInt(Part::id));
    }

    private void index(Part part) {
        partsByName
                .computeIfAbsent(new PartName(part.kind(), part.name()), unused -> new ArrayList<>(1))
                .add(part);
    }

    private void unindex(Part part) {
        partsByName.computeIfPresent(
                new PartName(part.kind(), part.name()),
                (key, alike) -> alike.remove(part) && alike.isEmpty() ? null : alike);
    }

    private Outcome applyToPart(PartCommand command) {
        Table<Part> table = parts.get(command.kind());
        if (table == null) {
            return Outcome.REFUSED;
        }
        Part part = table.get(command.part());
        if (command instanceof PartContent content) {
            return part == null ? Outcome.EARLY : part.apply(content);
        }
        if (part != null && isBuiltIn(part)) {
            return Outcome.REFUSED;
        }
        if (!(command instanceof PartCreate<?> || command instanceof PartDestroy)) {
            return Outcome.REFUSED;
        }
        Optional.ofNullable(part).ifPresent(this::unindex);
        Outcome outcome;
        if (command instanceof PartCreate<?> create) {
            outcome =
                    part != null && part.redeclare(create) ? Outcome.CHANGED : table.put(create.id(), newPart(create));
        } else {
            outcome = table.remove(command.part());
        }
        Optional.ofNullable(table.get(command.part())).ifPresent(this::index);
        return outcome;
    }

    private Part newPart(PartCreate<?> create) {
        return switch (create.kind()) {
            case TAG_GROUP -> new TagGroup(create);
            case METHOD_GROUP -> new MethodGroup(create);
            case GEOMETRY_LAYER -> new GeometryLayer((GeometryLayerCreate) create);
            case BITMAP_LAYER -> new BitmapLayer((BitmapLayerCreate) create, (BitmapNode) this);
            case TEXT_BUFFER -> new TextBuffer(create);
            case CURVE -> new Curve((CurveCreate) create);
            case AUDIO_BUFFER -> new AudioBuffer((AudioBufferCreate) create);
            case AUDIO_STREAM -> new AudioStream(create);
            case TRANSFORM -> throw new IllegalArgumentException("no command declares a transform");
        };
    }
}
