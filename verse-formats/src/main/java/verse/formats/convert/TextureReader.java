package verse.formats.convert;

import java.util.List;
import java.util.stream.DoubleStream;
import org.joml.Matrix3x2d;
import org.jspecify.annotations.Nullable;
import verse.formats.model.Losses;
import verse.formats.model.TextureMap;
import verse.scene.Conventions;
import verse.scene.MaterialNode;
import verse.wire.Fragment;
import verse.wire.Vec3;

/** Works out how a material's textures lie on a mesh. */
final class TextureReader {
    private final MaterialNode node;
    private final BitmapImages images;
    private final Losses losses;
    private Fragment.Channels uvs = Fragment.Channels.NONE;

    TextureReader(MaterialNode node, BitmapImages images, Losses losses) {
        this.node = node;
        this.images = images;
        this.losses = losses;
    }

    /** The layers that the maps so far take as the first UVs. */
    Fragment.Channels uvs() {
        return uvs.equals(Fragment.Channels.NONE) ? Conventions.UVS : uvs;
    }

    @Nullable
    TextureMap map(Fragment.@Nullable Texture texture) {
        return texture == null ? null : map(texture, texture.layers());
    }

    /** The same with other layers of its bitmap. */
    @Nullable
    TextureMap map(Fragment.Texture texture, Fragment.Channels colours) {
        Fragment mapping = at(texture.mapping());
        Vec3 limit = new Vec3(MaterialGraphs.UNCLAMPED, MaterialGraphs.UNCLAMPED, 0);
        for (int clamps = 0; clamps < 2 && mapping instanceof Fragment.Clamp clamp; clamps++) {
            limit = clamp.limit();
            losses.leaveOutIf(
                    DoubleStream.of(limit.x(), limit.y())
                            .anyMatch(edge -> Math.abs(edge) < MaterialGraphs.UNCLAMPED
                                    && !(edge >= 0 && edge <= 0.5 && !clamp.min())
                                    && !(edge >= 0.5 && edge <= 1 && clamp.min())),
                    "computed UVs");
            mapping = at(clamp.data());
        }
        Matrix3x2d change = new Matrix3x2d();
        if (mapping instanceof Fragment.Blender sum
                && sum.type() == Fragment.Blender.Type.ADD
                && at(sum.a()) instanceof Fragment.Matrix matrix
                && at(sum.b()) instanceof Fragment.Color shift) {
            List<Double> cells = matrix.cells();
            change.set(
                    cells.get(0),
                    cells.get(4),
                    cells.get(1),
                    cells.get(5),
                    shift.color().x(),
                    shift.color().y());
            losses.leaveOutIf(
                    !(Math.abs(change.m00 * change.m10 + change.m01 * change.m11) < 1e-6) || !change.isFinite(),
                    "computed UVs");
            mapping = at(matrix.data());
        }
        Fragment.Channels layers = mapping instanceof Fragment.Geometry geometry ? geometry.layers() : Conventions.UVS;
        boolean second = layers.equals(Conventions.SECOND_UVS);
        uvs = uvs.equals(Fragment.Channels.NONE) && !second ? layers : uvs;
        losses.leaveOutIf(!(mapping instanceof Fragment.Geometry) || !(second || uvs.equals(layers)), "computed UVs");
        boolean clampsU = Math.abs(limit.x()) < MaterialGraphs.UNCLAMPED;
        boolean clampsV = Math.abs(limit.y()) < MaterialGraphs.UNCLAMPED;
        return images.of(texture.bitmap(), colours)
                .map(image -> new TextureMap(
                        image,
                        change.isFinite() ? change : change.identity(),
                        texture.filtered(),
                        clampsU,
                        clampsV,
                        second))
                .orElse(null);
    }

    private @Nullable Fragment at(int id) {
        return node.fragment(id).orElse(null);
    }
}
