package verse.script.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import verse.Internal;

/** One of an object's modifiers. Its settings have the names of Blender's constants, and one that is left out is as usual. */
@Internal
public record Modifier(
        String type, Map<String, String> settings, @Nullable Block object) {
    public static final int MAX = 32;
    static final String ARMATURE = "ARMATURE";
    static final String LATTICE = "LATTICE";
    static final String MIRROR = "MIRROR";
    static final String SUBSURF = "SUBSURF";

    /** The word that is set on an object which its parent deforms. */
    static final String DEFORMED = "parentDeforms";

    /** Those that are switched on, in order. A parent that deforms it counts as the first. */
    public static List<Modifier> stack(Block owner, boolean render) {
        List<Modifier> stack = new ArrayList<>();
        Block parent = owner.reference("parent");
        Block armature = parent == null || owner.word(DEFORMED).isEmpty() ? null : parent.reference("data");
        if (armature != null) {
            stack.add(new Modifier(
                    ARMATURE,
                    Map.of(
                            "VGROUPS", armature.word("noVertexGroups").isEmpty() ? "1" : "0",
                            "ENVELOPES", armature.word("noEnvelopes").isEmpty() ? "1" : "0"),
                    parent));
        }
        for (String entry : WordList.read(owner, "modifier").stream().limit(MAX).toList()) {
            Map<String, String> settings = new HashMap<>();
            WordList.fields(entry).stream()
                    .map(field -> field.split("=", 2))
                    .filter(pair -> pair.length == 2)
                    .forEach(pair -> settings.put(pair[0], pair[1]));
            Modifier modifier = new Modifier(
                    settings.getOrDefault("type", ""), settings, owner.reference("object" + settings.get("id")));
            if (modifier.number(render ? "RENDER" : "REALTIME", 1) != 0) {
                stack.add(modifier);
            }
        }
        stack.removeIf(each -> switch (each.type) {
            case ARMATURE -> Skeleton.of(each.object).bones().isEmpty();
            case LATTICE -> each.object == null || each.object.reference("lattice") == null;
            case SUBSURF -> each.levels(render) == 0;
            default -> !each.type.equals(MIRROR);
        });
        return stack;
    }

    double number(String name, double usual) {
        return WordList.numbers(List.of(settings.getOrDefault(name, "")), 1)
                .map(numbers -> numbers.get(0))
                .orElse(usual);
    }

    int levels(boolean render) {
        return (int) Math.max(0, Math.min(6, render ? number("RENDLEVELS", 2) : number("LEVELS", 1)));
    }
}
