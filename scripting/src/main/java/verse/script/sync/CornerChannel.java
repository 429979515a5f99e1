package verse.script.sync;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import verse.scene.Conventions;
import verse.script.data.LayerSnapshot;
import verse.script.data.Origin;
import verse.wire.LayerType;

/** Layers of a mesh that Blender shows at each corner of a face, whichever elements the world has them for. */
enum CornerChannel {
    UV,
    COLOUR,
    NORMAL;

    List<String> names() {
        return switch (this) {
            case UV -> Conventions.UV_LAYERS;
            case COLOUR -> Conventions.COLOR_LAYERS;
            case NORMAL -> Conventions.NORMAL_LAYERS;
        };
    }

    /** Its layers in a mesh: all of them, or none. */
    List<LayerSnapshot.Column> in(LayerSnapshot mesh) {
        List<LayerSnapshot.Column> found = names().stream()
                .flatMap(name -> Stream.of(name, Conventions.otherSpelling(name))
                        .map(mesh.columns()::get)
                        .filter(Objects::nonNull)
                        .limit(1))
                .filter(column -> column.type != LayerType.VERTEX_XYZ)
                .toList();
        return found.size() == names().size() ? found : List.of();
    }

    /** Blender's number for one of the world's. */
    double shown(int axis, double stored) {
        return this == COLOUR ? Math.rint(255 * stored) : this == UV && axis == 1 ? 1 - stored : stored;
    }

    double stored(int axis, double shown) {
        return this == COLOUR ? shown / 255 : shown(axis, shown);
    }

    /** What a layer had at one of a face's corners, with 1 for its full scale. */
    static double at(LayerSnapshot.Column column, Origin face, int corner) {
        double value = column.type.isPerVertex()
                ? column.value(face.vertex(corner), 0)
                : column.value(face.id, column.type.width() == 1 ? 0 : face.corner(corner));
        return value / Conventions.fullScale(column.type);
    }

    /** The layer that chooses each face's material. */
    static Optional<LayerSnapshot.Column> materials(LayerSnapshot mesh) {
        return Stream.of(Conventions.MATERIAL, Conventions.OLD_MATERIAL)
                .map(mesh.columns()::get)
                .filter(Objects::nonNull)
                .filter(column -> !column.type.isPerVertex() && column.type.width() == 1)
                .findFirst();
    }
}
