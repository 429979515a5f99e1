package verse.sound.world;

import java.util.List;
import java.util.Set;
import org.joml.Matrix4dc;
import verse.Internal;
import verse.sound.acoustics.Space;
import verse.sound.acoustics.Triangles;

/**
 * All that matters to sound in a world at one moment. It holds nothing of the mirror.
 *
 * @param moving whether something has a speed, so that the next moment differs
 * @param problems what the user should know about this world
 */
@Internal
public record Stage(
        Listener listener, List<Emitter> emitters, List<Piece> pieces, boolean moving, Set<String> problems) {
    /** One appearance of a mesh. */
    public static final class Piece {
        private final Shape shape;
        private final Matrix4dc toWorld;
        private final List<Surface> surfaces;
        private final long key;

        Piece(Shape shape, Matrix4dc toWorld, List<Surface> surfaces, long key) {
            this.shape = shape;
            this.toWorld = toWorld;
            this.surfaces = surfaces;
            this.key = key;
        }

        private List<Object> content() {
            return List.of(shape, toWorld, surfaces, key);
        }
    }

    public boolean hasListener() {
        return !listener.equals(Listener.ABSENT);
    }

    /** The same with only one source. */
    public Stage with(Emitter only) {
        return new Stage(listener, List.of(only), pieces, moving, problems);
    }

    /** A value that is equal for stages with the same walls. */
    Object walls() {
        return pieces.stream().map(Piece::content).toList();
    }

    Space toSpace() {
        Triangles triangles = new Triangles();
        pieces.forEach(piece -> piece.shape.place(piece.toWorld, piece.surfaces, piece.key, triangles));
        return new Space(triangles);
    }
}
