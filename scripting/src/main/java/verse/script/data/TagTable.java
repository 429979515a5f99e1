package verse.script.data;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.scene.TagName;

/** A block's tags in the world. A value is a {@code TagValue}, or the block whose node the tag names. */
@Internal
public final class TagTable {
    private final Block block;
    private final Map<TagName, Object> values = new LinkedHashMap<>(0);

    /** Only the tags that a script has set or removed are ever sent, so those of other programs stay theirs. */
    private final Set<TagName> edited = new LinkedHashSet<>(0);

    TagTable(Block block) {
        this.block = block;
    }

    public Map<TagName, Object> all() {
        synchronized (block) {
            return new LinkedHashMap<>(values);
        }
    }

    public @Nullable Object get(TagName name) {
        synchronized (block) {
            return values.get(name);
        }
    }

    /** With null, the tag is removed. */
    public void put(TagName name, @Nullable Object value) {
        synchronized (block) {
            values.compute(name, (any, old) -> value);
            edited.add(name);
            block.touch(Block.DETAIL);
        }
    }

    /** The present value of each tag that a script has set or removed. */
    public Map<TagName, Optional<Object>> edits() {
        synchronized (block) {
            Map<TagName, Optional<Object>> edits = new LinkedHashMap<>();
            edited.forEach(name -> edits.put(name, Optional.ofNullable(values.get(name))));
            return edits;
        }
    }

    /** Takes the tags that the world has. */
    public void load(Map<TagName, Object> tags) {
        synchronized (block) {
            values.clear();
            values.putAll(tags);
        }
    }

    void copyFrom(TagTable source) {
        Map<TagName, Optional<Object>> edits = new HashMap<>(source.edits());
        load(source.all());
        edits.forEach((name, value) -> put(name, value.orElse(null)));
    }
}
