package verse.viewer;

import java.util.List;
import org.joml.Matrix4fc;
import org.jspecify.annotations.Nullable;
import verse.scene.Bounds;

/** All that is needed to draw the world at one moment. Nothing in it changes. */
record Snapshot(List<Item> items, Bounds bounds, long polygons) {
    static final Snapshot EMPTY = new Snapshot(List.of(), new Bounds(), 0);

    /** One appearance of a mesh. With no picture, each polygon has a colour of its own. */
    record Item(Mesh mesh, Matrix4fc toWorld, @Nullable Picture picture) {}
}
