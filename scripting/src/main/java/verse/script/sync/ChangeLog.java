package verse.script.sync;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.joml.Quaterniond;
import org.joml.Quaterniondc;
import org.joml.Vector3dc;
import verse.script.data.Block;
import verse.script.data.Kind;
import verse.script.data.Placing;

/**
 * Finds what news did to the library, by comparing blocks before and after. The echo of this program's own change leaves
 * a block as it was, and so is no change.
 */
final class ChangeLog {
    /** A place is taken apart and put together again, which may move its last digits. */
    private static final double ROUNDING = 1e-9;

    private final Map<Block, Map<String, Object>> before = new LinkedHashMap<>();

    ChangeLog(Stream<Block> blocks) {
        blocks.filter(block -> !isBlank(block)).forEach(block -> before.put(block, facets(block)));
    }

    /** For each block that differs, the names of what does. */
    Map<Block, Set<String>> changes(Stream<Block> blocks) {
        Map<Block, Set<String>> changes = new LinkedHashMap<>();
        Stream.concat(before.keySet().stream(), blocks.filter(block -> !isBlank(block)))
                .distinct()
                .forEach(block -> {
                    Map<String, Object> old = before.get(block);
                    Set<String> what = block.isRemoved()
                            ? Set.of("removed")
                            : old == null ? Set.of("added") : unlike(old, facets(block));
                    if (!what.isEmpty()) {
                        changes.put(block, what);
                    }
                });
        return changes;
    }

    /** A client's avatar is such an object for a moment, until the client has marked it. */
    private static boolean isBlank(Block block) {
        return block.kind == Kind.OBJECT
                && block.name().startsWith("Object_Node_")
                && block.references().isEmpty()
                && block.tags.all().isEmpty();
    }

    private static Set<String> unlike(Map<String, Object> old, Map<String, Object> now) {
        return Stream.concat(old.keySet().stream(), now.keySet().stream())
                .filter(name -> !Objects.equals(old.get(name), now.get(name)))
                .filter(name -> !(old.get(name) instanceof Vector3dc one
                        && now.get(name) instanceof Vector3dc other
                        && one.equals(other, ROUNDING * (1 + one.length()))))
                .filter(name -> !(old.get(name) instanceof Quaterniondc one
                        && now.get(name) instanceof Quaterniondc other
                        && isSameTurn(one, other)))
                .map(name -> name.replaceFirst("^settings:.*", "settings"))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static boolean isSameTurn(Quaterniondc one, Quaterniondc other) {
        return one.equals(other, ROUNDING)
                || one.equals(new Quaterniond(-other.x(), -other.y(), -other.z(), -other.w()), ROUNDING);
    }

    private static Map<String, Object> facets(Block block) {
        Map<String, Object> facets = new HashMap<>();
        facets.put("name", block.name());
        facets.put("content", block.kind == Kind.MESH ? block.mesh().loads : block.body());
        block.tags.all().forEach((name, value) -> facets.put(name.toString(), value));
        facets.put("settings:words", block.words());
        Map<String, Block> references = new HashMap<>(block.references());
        references.remove("parent");
        facets.put("links", references);
        boolean isObject = block.kind == Kind.OBJECT;
        for (Kind.Channel channel : block.kind.channels()) {
            if (!isObject || !channel.name().matches("(Loc|Rot|Size).")) {
                facets.put(
                        channel.name().equals("restrictDisplay") ? "hidden" : "settings:" + channel.name(),
                        block.peek(channel.index()));
            }
        }
        if (isObject) {
            Placing.Parts place = Placing.inParent(block);
            facets.putAll(Map.of("location", place.location(), "rotation", place.rotation(), "scale", place.size()));
            facets.put(
                    "children",
                    block.users().stream()
                            .filter(user -> block.equals(user.reference("parent")))
                            .collect(Collectors.toSet()));
            Block lamp = block.reference("data");
            if (lamp != null && lamp.kind == Kind.LAMP) {
                facets.put(
                        "light",
                        Stream.of("energy", "R", "G", "B").map(lamp::peek).toList());
            }
        }
        return facets;
    }
}
