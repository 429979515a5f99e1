package verse.packaging;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import verse.FileSupport;
import verse.Internal;
import verse.cli.ClassArchive;
import verse.cli.Tool;

/** The last step of {@code ./run package}, after Maven has built the jars and collected the licences. */
@Internal
@Command(name = "package", description = "Make the archive of all tools, and the application for this system.")
public final class Packager implements Tool.Job {
    private static final String DEMO = "verse-demo";

    @Parameters(paramLabel = "FOLDER", description = "The root of the built sources.")
    private Path root = Path.of("");

    /** Each command's single jar. */
    private final Map<String, Path> jars = new LinkedHashMap<>();

    public static void main(String[] args) {
        Tool.main(new Packager(), args);
    }

    @Override
    public void run() throws IOException, InterruptedException {
        root = root.toAbsolutePath().normalize();
        jars.put("verse", root.resolve("verse-protocol/target/verse.jar"));
        for (String tool : List.of("vclock", "simple-renderer", "sound-renderer", "scripting", "vcall")) {
            jars.put(tool, root.resolve(tool + "/target/" + tool + ".jar"));
        }
        jars.put(DEMO, root.resolve("launcher/target/launcher.jar"));
        String version = Objects.toString(Packager.class.getPackage().getImplementationVersion(), "0");
        String completion = Files.readString(root.resolve("packaging/completion.bash")) + Completion.function(jars);

        Path archive = root.resolve("target/verse-suite-" + version);
        Folders.remove(archive);
        for (var jar : jars.entrySet()) {
            Folders.copy(jar.getValue(), archive.resolve("lib/" + jar.getKey() + ".jar"));
        }
        addClassLists(archive.resolve("lib"));
        finish(archive, completion);

        Path application = Path.of(archive + "-" + Platform.current());
        Path work = root.resolve("target/application");
        Folders.remove(application);
        Folders.remove(work);
        Path shared = Files.createDirectories(work.resolve("jars"));
        SharedJars.split(jars, Platform.current()::isForeign, shared);
        addClassLists(shared);
        // On macOS the application is moved without the folder around it.
        Folders.copy(root.resolve("examples"), shared.resolve("examples"));
        ApplicationImage.make(shared, DEMO + ".jar", version, work, application);
        Folders.remove(work);
        finish(application, completion);
    }

    private void addClassLists(Path folder) throws IOException {
        for (var jar : jars.entrySet()) {
            Path list = jar.getValue().resolveSibling(FileSupport.stem(jar.getValue()) + ".classlist");
            if (Files.isRegularFile(list)) {
                Folders.copy(list, folder.resolve(ClassArchive.LISTS).resolve(jar.getKey() + ".classlist"));
            }
        }
    }

    private void addScript(Path folder, String name) throws IOException {
        Path script = folder.resolve("bin").resolve(name);
        Folders.copy(root.resolve("packaging/launcher"), script);
        script.toFile().setExecutable(true, false);
    }

    /** Adds what the archive and the application both have, and packs the folder. */
    private void finish(Path folder, String completion) throws IOException {
        boolean portable = Files.exists(folder.resolve("lib/verse.jar"));
        boolean windows = Platform.current().system().equals("windows");
        for (String tool : jars.keySet()) {
            if (portable || !windows) {
                addScript(folder, tool);
            }
            if (portable || windows) {
                Folders.copy(root.resolve("packaging/launcher.cmd"), folder.resolve("bin/" + tool + ".cmd"));
            }
        }
        if (portable || !windows) {
            // The start window, which unlike jpackage's launcher also opens in an ASCII locale.
            addScript(folder, "verse-suite");
        }
        for (String name :
                List.of("README.md", "docs", "examples", "blender-addon/target/verse_link.zip", "target/licences")) {
            Folders.copy(root.resolve(name), folder.resolve(name.substring(name.lastIndexOf('/') + 1)));
        }
        Folders.copy(
                root.resolve("sound-renderer/src/main/resources/verse/sound/space/kemar-credit.txt"),
                folder.resolve("licences/kemar-credit.txt"));
        Files.writeString(folder.resolve("completion.bash"), completion);
        System.out.println(Folders.tar(folder));
        System.out.println(Folders.zip(folder));
    }
}
