package verse.sound.run;

import java.lang.module.ModuleFinder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import verse.Internal;
import verse.cli.Relaunch;

/** What the engine needs of Java, and only a new process can have. */
@Internal
public final class JavaFlags {
    private JavaFlags() {}

    /** The flags to start again with, or none if that has been done. */
    public static Optional<List<String>> missing() {
        if (Relaunch.isDone()) {
            return Optional.empty();
        }
        List<String> flags = new ArrayList<>(List.of(
                "-XX:+IgnoreUnrecognizedVMOptions",
                "-XX:MaxGCPauseMillis=5",
                // Inside a larger method a kernel would be compiled again with it, and be slow meanwhile.
                "-XX:CompileCommand=quiet",
                "-XX:CompileCommand=dontinline,verse.sound.dsp.VectorKernels::*"));
        if (ModuleFinder.ofSystem().find("jdk.incubator.vector").isPresent()) {
            flags.add("--add-modules=jdk.incubator.vector");
        }
        flags.addAll(Relaunch.unsafeAccessFlags());
        return Optional.of(flags);
    }
}
