package verse.client;

import java.io.IOException;

/** A host has answered, and will not let this client in. */
public final class LoginRefusedException extends IOException {
    private static final long serialVersionUID = 1;

    LoginRefusedException(String message) {
        super(message);
    }
}
