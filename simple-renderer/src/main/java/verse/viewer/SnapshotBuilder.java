package verse.viewer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.joml.Matrix4f;
import verse.scene.BitmapNode;
import verse.scene.Bounds;
import verse.scene.GeometryNode;
import verse.scene.Placement;
import verse.scene.Scene;
import verse.wire.Fragment;

/** Turns a scene into snapshots, and reuses the meshes and pictures of nodes that have not changed. */
final class SnapshotBuilder {
    private record MeshKey(GeometryNode geometry, long revision, Fragment.Channels mapping) {}

    private record PictureKey(BitmapNode bitmap, long revision, Fragment.Channels layers, boolean filtered) {}

    private Map<MeshKey, Mesh> meshes = new HashMap<>();
    private Map<PictureKey, Picture> pictures = new HashMap<>();

    Snapshot build(Scene scene) {
        Map<MeshKey, Mesh> oldMeshes = meshes;
        Map<PictureKey, Picture> oldPictures = pictures;
        meshes = new HashMap<>();
        pictures = new HashMap<>();
        List<Snapshot.Item> items = new ArrayList<>();
        Bounds bounds = new Bounds();
        long polygons = 0;
        for (Placement placement : Placement.all(scene)) {
            Matrix4f toWorld = new Matrix4f(placement.toWorld());
            for (GeometryNode geometry : toWorld.isFinite() ? placement.meshes(scene) : List.<GeometryNode>of()) {
                Optional<Texturing> texturing = Texturing.of(scene, placement.object());
                Fragment.Channels mapping = texturing.map(Texturing::mapping).orElse(Fragment.Channels.NONE);
                Mesh mesh = meshes.computeIfAbsent(
                        new MeshKey(geometry, geometry.revision(), mapping),
                        key -> Objects.requireNonNullElseGet(oldMeshes.get(key), () -> new Mesh(geometry, mapping)));
                items.add(new Snapshot.Item(
                        mesh,
                        toWorld,
                        texturing.map(found -> picture(found, oldPictures)).orElse(null)));
                bounds.include(mesh.bounds(), placement.toWorld());
                polygons += mesh.polygons();
            }
        }
        return new Snapshot(List.copyOf(items), bounds, polygons);
    }

    private Picture picture(Texturing texturing, Map<PictureKey, Picture> old) {
        BitmapNode bitmap = texturing.bitmap();
        Fragment.Texture texture = texturing.texture();
        return pictures.computeIfAbsent(
                new PictureKey(bitmap, bitmap.revision(), texture.layers(), texture.filtered()),
                key -> Objects.requireNonNullElseGet(
                        old.get(key), () -> new Picture(bitmap, key.layers(), key.filtered())));
    }
}
