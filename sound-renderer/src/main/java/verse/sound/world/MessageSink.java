package verse.sound.world;

import java.util.List;
import verse.Internal;
import verse.sound.uvsrp.Message;

/** A renderer, as the simulator sees it. */
@Internal
public interface MessageSink {
    /** A number that changes whenever the renderer has forgotten what it was told. */
    int era();

    void tell(List<Message> messages);
}
