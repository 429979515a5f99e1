package verse.sound.world;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.joml.Matrix4dc;
import verse.Internal;
import verse.acoustics.AcousticScene;
import verse.acoustics.Surface;
import verse.acoustics.TriangleMesh;
import verse.acoustics.Triangles;

/**
 * All that matters to sound in a world at one moment. It holds nothing of the mirror.
 *
 * @param listeners those that were asked for and found; a live renderer hears from the first
 * @param moving whether something has a speed, so that the next moment differs
 * @param problems what the user should know about this world
 */
@Internal
public record SceneSnapshot(
        List<Listener> listeners, List<Emitter> emitters, List<Piece> pieces, boolean moving, Set<String> problems) {
    /** One appearance of a mesh. A material that lets sound pass has no surface. */
    public record Piece(Shape shape, Matrix4dc toWorld, List<Optional<Surface>> surfaces, long key) {
        void addTo(Triangles triangles) {
            shape.place(toWorld, surfaces, key, triangles);
            triangles.endBody();
        }
    }

    public Listener listener() {
        return listeners.isEmpty() ? Listener.ABSENT : listeners.get(0);
    }

    public boolean hasListener() {
        return !listeners.isEmpty();
    }

    public SceneSnapshot with(List<Emitter> only) {
        return new SceneSnapshot(listeners, only, pieces, moving, problems);
    }

    /** As one mesh, which is the quickest to trace while nothing moves. */
    public AcousticScene toScene() {
        return new AcousticScene(List.of(new TriangleMesh(triangles())));
    }

    public Triangles triangles() {
        Triangles triangles = new Triangles();
        pieces.forEach(piece -> piece.addTo(triangles));
        return triangles;
    }
}
