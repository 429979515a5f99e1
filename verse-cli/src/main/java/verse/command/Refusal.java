package verse.command;

import java.io.IOException;
import java.io.UncheckedIOException;

/** A request that does not fit the world. It is unchecked, so that it can leave a look at the mirror. */
final class Refusal extends UncheckedIOException {
    private static final long serialVersionUID = 1;

    Refusal(String reason) {
        super(new IOException(reason));
    }
}
