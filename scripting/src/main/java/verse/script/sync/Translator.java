package verse.script.sync;

import java.util.List;
import verse.scene.Node;
import verse.scene.Scene;
import verse.wire.Command;
import verse.wire.Creation;

/** Carries one side of a block to its node and back. The mirror stands still during each call. */
interface Translator {
    /** The parts that have to exist before {@link #send}. */
    default void require(Twin twin, Node node, int changes, List<Creation<?>> missing) {}

    void send(Twin twin, Node node, int changes, List<Command> commands);

    void receive(Twin twin, Node node, int changes, Scene scene);
}
