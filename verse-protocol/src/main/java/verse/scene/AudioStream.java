package verse.scene;

import java.util.stream.Stream;
import verse.wire.Command;
import verse.wire.PartCommand.PartContent;
import verse.wire.PartCommand.PartCreate;

/** One channel of live sound. Its blocks reach listeners and are not kept. */
public final class AudioStream extends Part {
    AudioStream(PartCreate<?> declaration) {
        super(declaration);
    }

    @Override
    public Stream<Command> content() {
        return Stream.empty();
    }

    @Override
    Outcome change(PartContent command) {
        return Outcome.CHANGED;
    }
}
