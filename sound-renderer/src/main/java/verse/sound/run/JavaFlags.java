package verse.sound.run;

import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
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
                // Messages are short-lived, and a small nursery keeps them in pages that are already mapped.
                "-XX:MaxNewSize=48m",
                // The checks take a third of the time. The tests run the same kernels with them.
                "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0",
                // Inside a larger method a kernel would be compiled again with it, and be slow meanwhile.
                "-XX:CompileCommand=quiet",
                "-XX:CompileCommand=dontinline,verse.sound.dsp.VectorKernels::*"));
        if (ModuleFinder.ofSystem().find("jdk.incubator.vector").isPresent()) {
            flags.add("--add-modules=jdk.incubator.vector");
        }
        if (System.getProperty("os.name", "").startsWith("Linux")) {
            // There the audio threads cannot be raised above the compiler, but it can be lowered.
            flags.add("-XX:CompilerThreadPriority=19");
        }
        if (offersHugePages()) {
            flags.add("-XX:+UseTransparentHugePages");
        }
        flags.addAll(Relaunch.unsafeAccessFlags());
        return Optional.of(flags);
    }

    /** Each source's line is in other pages. Where Linux has no huge ones, Java would print a warning. */
    private static boolean offersHugePages() {
        try {
            return Files.readString(Path.of("/sys/kernel/mm/transparent_hugepage/enabled"))
                    .contains("[madvise]");
        } catch (IOException otherSystem) {
            return false;
        }
    }
}
