package verse.scene;

import java.util.Collection;
import java.util.Optional;
import java.util.stream.Stream;
import verse.wire.NodeCommand.Tag;
import verse.wire.NodeCommand.TagDestroy;
import verse.wire.PartCommand.PartContent;
import verse.wire.PartCommand.PartCreate;

/** A group of named values. */
public final class TagGroup extends Part {
    private final Table<Tag> tags = new Table<>();

    TagGroup(PartCreate<?> declaration) {
        super(declaration);
    }

    /** The tags in the order of their ids; none unless the group's content is mirrored. */
    public Collection<Tag> tags() {
        return tags.values();
    }

    /** The tag with exactly this name; of several, the one with the least id. */
    public Optional<Tag> tag(String name) {
        return tags().stream().filter(tag -> tag.name().equals(name)).findFirst();
    }

    @Override
    public Stream<Tag> content() {
        return tags.live();
    }

    @Override
    Outcome change(PartContent command) {
        return command instanceof Tag tag ? tags.put(tag.id(), tag) : tags.remove(((TagDestroy) command).id());
    }

    @Override
    Table<?> members() {
        return tags;
    }
}
