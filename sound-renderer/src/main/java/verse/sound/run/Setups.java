package verse.sound.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.sound.space.Ambisonics;
import verse.sound.space.Headphones;
import verse.sound.space.Layouts;
import verse.sound.space.Setup;

/** Loads setups by name, with the user's choice of HRTF. */
@Internal
public record Setups(@Nullable Path hrtf, int taps, boolean equalise) {
    public static final List<String> NAMES = Stream.of(List.of(Headphones.NAME), Layouts.NAMES, Ambisonics.NAMES)
            .flatMap(List::stream)
            .toList();

    public static final Setups USUAL = new Setups(null, Headphones.USUAL_TAPS, false);

    public Setup load(String name) throws IOException {
        Optional<Setup> field = Ambisonics.named(name);
        return field.isPresent()
                ? field.get()
                : name.equals(Headphones.NAME) ? Headphones.load(hrtf, taps, equalise) : Layouts.named(name);
    }
}
