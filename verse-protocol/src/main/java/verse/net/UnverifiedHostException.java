package verse.net;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import verse.Internal;

/** A host's certificate was not accepted, so it was told nothing. */
@Internal
public final class UnverifiedHostException extends IOException {
    private static final long serialVersionUID = 1;

    private final @Nullable String firstSeen;

    UnverifiedHostException(String message, @Nullable String firstSeen) {
        super(message);
        this.firstSeen = firstSeen;
    }

    /** The host's fingerprint, if nothing speaks against it but that it is new. */
    public Optional<String> firstSeen() {
        return Optional.ofNullable(firstSeen);
    }
}
