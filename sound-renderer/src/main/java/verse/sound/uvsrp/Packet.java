package verse.sound.uvsrp;

import java.util.List;
import java.util.function.Consumer;
import verse.Internal;

/**
 * The messages that came in one packet.
 *
 * @param replies sends a message to their sender
 */
@Internal
public record Packet(List<Timed> messages, Consumer<Message> replies) {
    /** A message for now, from nobody. */
    public static Packet of(Message message) {
        return new Packet(List.of(new Timed(0, message)), reply -> {});
    }
}
