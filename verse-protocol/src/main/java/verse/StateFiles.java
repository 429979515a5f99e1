package verse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Where each system wants a program to keep what it remembers for a user. */
final class StateFiles {
    private StateFiles() {}

    static Path locate(String name, String system, Map<String, String> environment, Path home) {
        String chosen = environment.getOrDefault("XDG_STATE_HOME", "");
        if (!chosen.isEmpty()) {
            return Path.of(chosen, "verse", name);
        }
        Path unix = home.resolve(Path.of(".local", "state", "verse", name));
        String local = environment.getOrDefault("LOCALAPPDATA", "");
        // Earlier releases used the Unix place everywhere, and a host has to keep its key.
        return system.startsWith("Windows") && !local.isEmpty() && !Files.exists(unix)
                ? Path.of(local, "verse", name)
                : unix;
    }
}
