package verse.sound.run;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.sound.space.Headphones;
import verse.sound.space.Layouts;
import verse.sound.space.Setup;

/** Loads setups by name, with the user's choice of HRTF. */
@Internal
public record Setups(@Nullable Path hrtf, int taps, boolean equalise) {
    public static final Setups USUAL = new Setups(null, Headphones.USUAL_TAPS, false);

    public Setup load(String name) throws IOException {
        return name.equals(Headphones.NAME) ? Headphones.load(hrtf, taps, equalise) : Layouts.named(name);
    }
}
