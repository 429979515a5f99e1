package verse.script.sync;

import java.util.List;
import verse.scene.Node;
import verse.scene.Scene;
import verse.wire.Command;

/** Carries one side of a block to its node and back. The mirror stands still during each call. */
interface Translator {
    /** The parts that have to exist before {@link #send}. */
    default void require(NodeBinding binding, Node node, int changes, Needs needs) {}

    void send(NodeBinding binding, Node node, int changes, List<Command> commands);

    void receive(NodeBinding binding, Node node, int changes, Scene scene);

    /** The host was lost before it had confirmed a round. Makes sure that the next {@link #send} leaves nothing of that round out. */
    default void rejoin(NodeBinding binding, NodeBinding.Sent before, Node node) {}
}
