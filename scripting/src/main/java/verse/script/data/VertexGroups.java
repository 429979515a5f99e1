package verse.script.data;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import verse.Internal;

/** A mesh's vertex groups. The mesh has their names, and each vertex its weights by name, so that these go wherever it goes. */
@Internal
public final class VertexGroups {
    /** The start of the names of the tags that name the groups, and of the layers that have their weights. */
    public static final String STEM = "vgroup";

    public static final int MAX = 256;

    /** In the order of Blender's constants. */
    private static final int ADD = 2;

    private static final int SUBTRACT = 3;

    /** A mesh's groups, as they were at one of its block's revisions. */
    record Names(int revision, List<String> all) {}

    private VertexGroups() {}

    public static List<String> names(MeshData mesh) {
        Names known = mesh.groupNames;
        int revision = mesh.block.revision();
        if (known == null || known.revision != revision) {
            known = new Names(
                    revision,
                    WordList.read(mesh.block, STEM).stream().limit(MAX).toList());
            mesh.groupNames = known;
        }
        return known.all;
    }

    /** Those that a vertex is in. */
    public static List<String> of(MeshData mesh, MeshData.Vert vert) {
        return vert.weights.size() < 2
                ? List.copyOf(vert.weights.keySet())
                : names(mesh).stream().filter(vert.weights::containsKey).toList();
    }

    /** Adds those that it lacks. */
    public static void add(MeshData mesh, Collection<String> added) {
        synchronized (mesh) {
            Set<String> names = new LinkedHashSet<>(names(mesh));
            if (names.addAll(added)) {
                if (names.size() > MAX) {
                    throw new IllegalArgumentException("a mesh can have " + MAX + " vertex groups at most");
                }
                WordList.write(mesh.block, STEM, List.copyOf(names));
                mesh.touch();
            }
        }
    }

    /** Without a new name, the group is removed. */
    public static void rename(MeshData mesh, String name, @Nullable String newName) {
        synchronized (mesh) {
            mesh.verts.forEach(vert -> vert.weights = renamed(vert.weights, name, newName));
            WordList.write(
                    mesh.block,
                    STEM,
                    names(mesh).stream()
                            .flatMap(each -> Stream.ofNullable(each.equals(name) ? newName : each))
                            .toList());
        }
        mesh.touch();
    }

    /** A vertex whose weight comes to 0 leaves the group. */
    public static void assign(MeshData mesh, String name, int[] indexes, double weight, int mode) {
        for (int index : indexes) {
            MeshData.Vert vert = mesh.verts.get(index);
            double old = vert.weight(name);
            double next = Math.min(1, mode == ADD ? old + weight : mode == SUBTRACT ? old - weight : weight);
            vert.weights = with(vert.weights, name, next > 0 ? next : null);
        }
        mesh.touch();
    }

    public static int[] members(MeshData mesh, String name) {
        return mesh.verts.stream()
                .filter(vert -> vert.weights.containsKey(name))
                .mapToInt(vert -> vert.index)
                .toArray();
    }

    /** A map that differs in one entry. With null, it has none of that name. */
    static <T> Map<String, T> with(Map<String, T> old, String name, @Nullable T value) {
        Map<String, T> next = new HashMap<>(old);
        next.compute(name, (any, was) -> value);
        return Map.copyOf(next);
    }

    static <T> Map<String, T> renamed(Map<String, T> old, String name, @Nullable String newName) {
        T value = old.get(name);
        Map<String, T> rest = value == null ? old : with(old, name, null);
        return value == null || newName == null ? rest : with(rest, newName, value);
    }
}
