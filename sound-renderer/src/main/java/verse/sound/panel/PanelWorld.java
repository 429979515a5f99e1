package verse.sound.panel;

import java.nio.file.Path;
import org.joml.Vector3dc;
import verse.Internal;
import verse.sound.world.Emitter;
import verse.sound.world.Sketch;

/** What the panel sees of a world, and does to it. No method waits for the host. */
@Internal
public interface PanelWorld {
    Sketch sketch();

    /** Moves a source's object, for everyone in the world. */
    void move(Emitter source, Vector3dc place);

    /** Loads a model into the world, or into a new one if there is none. */
    void addModel(Path file);

    /** Returns false if the world is shared, where a dropped sound is for this user alone. */
    boolean addSound(Path file, Vector3dc place);
}
