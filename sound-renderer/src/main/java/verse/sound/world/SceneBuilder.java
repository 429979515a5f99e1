package verse.sound.world;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import verse.acoustics.AcousticScene;
import verse.acoustics.TriangleMesh;
import verse.acoustics.Triangles;

/** Makes acoustic scenes of snapshots. It does again only the meshes that have changed, and only refits those that have moved. */
final class SceneBuilder {
    private record Built(SceneSnapshot.Piece piece, TriangleMesh mesh) {}

    private Map<Long, Built> built = Map.of();
    private List<SceneSnapshot.Piece> pieces = List.of();
    private AcousticScene scene = AcousticScene.EMPTY;

    /** The same object as last time if nothing has changed. */
    AcousticScene build(List<SceneSnapshot.Piece> next) {
        if (next.equals(pieces)) {
            return scene;
        }
        Map<Long, Built> before = built;
        built = new LinkedHashMap<>();
        for (SceneSnapshot.Piece piece : next) {
            Built old = before.get(piece.key());
            if (old == null || !old.piece.equals(piece)) {
                Triangles triangles = new Triangles();
                piece.addTo(triangles);
                old = new Built(
                        piece,
                        old != null && old.piece.shape().equals(piece.shape())
                                ? old.mesh.movedTo(triangles)
                                : new TriangleMesh(triangles));
            }
            built.put(piece.key(), old);
        }
        pieces = next;
        scene = new AcousticScene(built.values().stream().map(Built::mesh).toList());
        return scene;
    }
}
