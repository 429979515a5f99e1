package verse.formats.subdivision;

/** Which vertices each polygon has, and which corners each vertex is at. A corner is four times its polygon, plus 0 to 3. */
final class Topology {
    static final int NONE = -1;

    private final IntPages vertexOfCorner = new IntPages(NONE);
    private final IntPages firstCorner = new IntPages(NONE);
    private final IntPages nextCorner = new IntPages(NONE);

    int vertex(int corner) {
        return vertexOfCorner.get(corner);
    }

    int first(int vertex) {
        return firstCorner.get(vertex);
    }

    /** The next corner at the same vertex. */
    int next(int corner) {
        return nextCorner.get(corner);
    }

    void set(int corner, int vertex) {
        int old = vertex(corner);
        if (!vertexOfCorner.set(corner, vertex)) {
            return;
        }
        if (old != NONE && first(old) == corner) {
            firstCorner.set(old, next(corner));
        } else if (old != NONE) {
            int before = first(old);
            while (next(before) != corner) {
                before = next(before);
            }
            nextCorner.set(before, next(corner));
        }
        if (vertex != NONE) {
            nextCorner.set(corner, first(vertex));
            firstCorner.set(vertex, corner);
        }
    }
}
