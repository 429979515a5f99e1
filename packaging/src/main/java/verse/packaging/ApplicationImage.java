package verse.packaging;

import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Gives a folder of jars a Java runtime, and the system's own kind of launcher for the start window. */
final class ApplicationImage {
    private static final String NAME = "Verse Suite";

    /** All of Java SE, since a script may import any of it. Later JDKs have merged some of the others into it. */
    private static final List<String> MODULES = List.of(
            "java.se",
            "jdk.accessibility",
            "jdk.charsets",
            "jdk.crypto.ec",
            "jdk.incubator.vector",
            "jdk.jdwp.agent",
            "jdk.jfr",
            "jdk.management",
            "jdk.net",
            "jdk.random",
            "jdk.unsupported",
            "jdk.unsupported.desktop",
            "jdk.zipfs");

    private ApplicationImage() {}

    /** Makes {@code target}, which must not exist, and uses {@code work} on the way. */
    static void make(Path jars, String mainJar, String version, Path work, Path target)
            throws IOException, InterruptedException {
        String system = Platform.current().system();
        Path runtime = work.resolve("runtime");
        Path made = work.resolve("image");
        link(runtime, system);
        List<String> arguments = new ArrayList<>(List.of("--type", "app-image", "--name", NAME));
        arguments.addAll(List.of("--input", jars.toString(), "--runtime-image", runtime.toString()));
        arguments.addAll(List.of("--main-jar", mainJar, "--main-class", "verse.launcher.StartWindow"));
        arguments.addAll(List.of("--dest", made.toString()));
        // macOS takes no version that starts with 0.
        if (!system.equals("macos") || !version.startsWith("0")) {
            arguments.addAll(List.of("--app-version", version.replaceFirst("-.*", "")));
        }
        Jdk.current().run("jpackage", arguments);
        Files.move(system.equals("macos") ? made : made.resolve(NAME), target);
        if (system.equals("linux")) {
            Files.createSymbolicLink(target.resolve(NAME), Path.of("bin", NAME));
        }
    }

    /** The runtime keeps its programs: tools start java again, and the host makes its certificate with keytool. */
    private static void link(Path runtime, String system) throws IOException, InterruptedException {
        ModuleFinder present = ModuleFinder.ofSystem();
        List<String> modules =
                MODULES.stream().filter(name -> present.find(name).isPresent()).toList();
        // On Linux, jlink strips native libraries with objcopy.
        boolean canStrip = !system.equals("linux")
                || Stream.of(Objects.toString(System.getenv("PATH"), "").split(File.pathSeparator, -1))
                        .anyMatch(folder -> new File(folder, "objcopy").canExecute());
        List<String> arguments = new ArrayList<>(List.of("--no-header-files", "--no-man-pages"));
        arguments.add(canStrip ? "--strip-debug" : "--strip-java-debug-attributes");
        arguments.addAll(List.of("--add-modules", String.join(",", modules), "--output", runtime.toString()));
        Jdk.current().run("jlink", arguments);
        // The archive of Java's own classes, which unlike a jar's holds wherever the runtime is put.
        new Jdk(runtime).run("java", List.of("-Xshare:dump"));
    }
}
