package verse.script.data;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which sets of vertices have a face. It catches up with new faces when it is asked. */
final class FaceIndex {
    private record Corners(int first, int second, int third, int fourth) {
        static Corners of(MeshData.Vert[] verts) {
            int[] indexes = {verts[0].index, verts[1].index, verts[2].index, verts.length > 3 ? verts[3].index : -1};
            Arrays.sort(indexes);
            return new Corners(indexes[0], indexes[1], indexes[2], indexes[3]);
        }

        /** The usual hash of a record gives a grid's faces only a few values. */
        @Override
        public int hashCode() {
            return ((first * 0x9e3779b1 + second) * 0x85ebca6b + third) * 0xc2b2ae35 + fourth;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Corners that
                    && first == that.first
                    && second == that.second
                    && third == that.third
                    && fourth == that.fourth;
        }
    }

    private Set<Corners> known = new HashSet<>(0);
    private int indexed;

    boolean has(List<MeshData.Face> faces, MeshData.Vert[] verts) {
        while (indexed < faces.size()) {
            known.add(Corners.of(faces.get(indexed++).verts));
        }
        return known.contains(Corners.of(verts));
    }

    void forget() {
        known = new HashSet<>(0);
        indexed = 0;
    }
}
