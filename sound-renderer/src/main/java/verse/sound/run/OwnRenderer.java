package verse.sound.run;

import java.util.List;
import verse.Internal;
import verse.sound.uvsrp.Message;
import verse.sound.world.MessageSink;

/** This program's renderer, for its simulator. What a world says is trusted no more than the network. */
@Internal
public record OwnRenderer(Live live) implements MessageSink {
    @Override
    public int era() {
        return live.rig().controller().resets();
    }

    @Override
    public void tell(List<Message> messages) {
        double seconds = live.seconds();
        RendererContext rig = live.rig();
        messages.forEach(
                message -> rig.controller().accept(message, seconds, null).ifPresent(rig.notices()));
        rig.controller().tick(seconds);
    }
}
