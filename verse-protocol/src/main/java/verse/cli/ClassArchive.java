package verse.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import verse.Internal;
import verse.host.Host;

/** A jar's class-data sharing (CDS) archive, from which Java maps the classes of a start instead of parsing them. */
@Internal
public final class ClassArchive {
    /** The folder, beside the jars of an unpacked suite, that has their class lists. */
    public static final String LISTS = "class-lists";

    private static final String BEGUN = ".begun";
    private static final long RETRY_MS = 10 * 60_000L;
    private static final long KEEP_MS = 30 * 24 * 3_600_000L;

    private ClassArchive() {}

    /** Makes the archive of an unpacked jar, in a process of its own that outlives the tool's first run. */
    static final class FirstUse {
        private FirstUse() {}

        public static void main(String[] args) throws IOException, InterruptedException {
            File jar = new File(args[0]);
            // Another copy of the suite may be using the newer ones.
            dump(withPlainPath(jar), shippedList(jar).toPath(), of(jar), System.currentTimeMillis() - KEEP_MS);
            Files.deleteIfExists(Path.of(of(jar) + BEGUN));
        }

        /**
         * Java 17 archives no class from a path that a URL has to escape, such as one with a space. But it takes an
         * archive that was made from a hard link to the same jar.
         */
        private static File withPlainPath(File jar) {
            File links = new File(of(jar) + ".jars");
            if (!needsEscapes(jar) || needsEscapes(links)) {
                return jar;
            }
            try (JarFile opened = new JarFile(jar)) {
                String shared = opened.getManifest().getMainAttributes().getValue(Attributes.Name.CLASS_PATH);
                links.mkdirs();
                for (String name : (jar.getName() + (shared == null ? "" : " " + shared)).split(" ", -1)) {
                    Path link = new File(links, name).toPath();
                    Files.deleteIfExists(link);
                    Files.createLink(link, jar.toPath().resolveSibling(name));
                }
                return new File(links, jar.getName());
            } catch (IOException | UnsupportedOperationException otherDisk) {
                return jar;
            }
        }

        private static boolean needsEscapes(File file) {
            return file.toURI().toASCIIString().contains("%");
        }
    }

    /**
     * A step of the build. Takes a jar, and the command lines that it should start quickly, with spaces between
     * their words. They run on a host of their own, whose address replaces HOST.
     */
    public static void main(String[] args) throws IOException, InterruptedException {
        File jar = new File(args[0]).getCanonicalFile();
        Path list = Path.of(stem(jar) + ".classlist");
        Set<String> classes = new LinkedHashSet<>();
        try (Host host = Host.start()) {
            for (String line : List.of(args).subList(1, args.length)) {
                List<String> command = new ArrayList<>(Relaunch.unsafeAccessFlags());
                command.addAll(
                        List.of("-XX:TieredStopAtLevel=1", "-XX:DumpLoadedClassList=" + list, "-jar", jar.getPath()));
                command.addAll(
                        List.of(line.replace("HOST", host.address().toString()).split(" ", -1)));
                java(command);
                // The ids of one run mean nothing in another.
                Files.readAllLines(list).stream()
                        .filter(entry -> !entry.contains(" source: "))
                        .forEach(entry -> classes.add(entry.replaceFirst(" id: \\d+$", "")));
            }
            Files.write(list, classes);
            dump(jar, list, of(jar), Long.MAX_VALUE);
        } catch (IOException unsupported) {
            Tool.warn(jar.getName() + " will start without a class archive: " + unsupported.getMessage());
        }
    }

    /** Java takes an archive only for the same jar in the same place, so all that is in its name. It may not exist. */
    public static File of(File jar) {
        String identity = jar.getPath() + jar.length() + jar.lastModified() + System.getProperty("java.vm.version");
        String name = new File(stem(jar)).getName() + "-" + Integer.toHexString(identity.hashCode()) + ".jsa";
        return new File(shippedList(jar).isFile() ? cache() : jar.getParentFile(), name);
    }

    /** Whether the archive exists. For an unpacked jar that has none yet, this starts making it, and does not wait. */
    public static boolean isReady(File jar) {
        File archive = of(jar);
        if (archive.isFile()) {
            return true;
        }
        if (shippedList(jar).isFile()) {
            startMaking(jar, new File(archive + BEGUN));
        }
        return false;
    }

    /** The mark keeps runs from making the same archive side by side, or from failing at it each time. */
    private static void startMaking(File jar, File mark) {
        try {
            cache().mkdirs();
            if (mark.exists() && mark.lastModified() < System.currentTimeMillis() - RETRY_MS) {
                mark.delete();
            }
            if (mark.createNewFile()) {
                Relaunch.helper(List.of(Relaunch.java(), "-cp", jar.getPath(), FirstUse.class.getName(), jar.getPath()))
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .redirectError(ProcessBuilder.Redirect.DISCARD)
                        .start();
            }
        } catch (IOException noCache) {
            // The tool works without an archive, and only starts more slowly.
            return;
        }
    }

    private static File shippedList(File jar) {
        return new File(new File(jar.getParentFile(), LISTS), new File(stem(jar)).getName() + ".classlist");
    }

    private static File cache() {
        String system = System.getProperty("os.name", "");
        String folder = System.getenv("XDG_CACHE_HOME");
        if ((folder == null || folder.isEmpty()) && system.startsWith("Windows")) {
            folder = System.getenv("LOCALAPPDATA");
        }
        if (folder == null || folder.isEmpty()) {
            folder = System.getProperty("user.home") + (system.startsWith("Mac") ? "/Library/Caches" : "/.cache");
        }
        return new File(folder, "verse/class-archives");
    }

    /** Also removes the jar's other archives that were made before the given time. */
    private static void dump(File jar, Path list, File archive, long expiry) throws IOException, InterruptedException {
        Path partial = Path.of(archive + "." + ProcessHandle.current().pid());
        java(List.of(
                "-Xshare:dump",
                "-XX:SharedClassListFile=" + list,
                "-XX:SharedArchiveFile=" + partial,
                "-cp",
                jar.getPath()));
        try (var older = Files.newDirectoryStream(partial.getParent(), new File(stem(jar)).getName() + "-*.jsa*")) {
            for (Path file : older) {
                if (!file.equals(partial) && file.toFile().lastModified() < expiry) {
                    remove(file.toFile());
                }
            }
        }
        Files.move(partial, archive.toPath(), StandardCopyOption.ATOMIC_MOVE);
    }

    private static void remove(File file) {
        for (File link : Objects.requireNonNullElse(file.listFiles(), new File[0])) {
            link.delete();
        }
        // Java makes an archive read-only, and Windows deletes no such file, nor one that is in use.
        file.setWritable(true);
        file.delete();
    }

    private static void java(List<String> arguments) throws IOException, InterruptedException {
        ProcessBuilder builder = Relaunch.helper(new ArrayList<>(List.of(Relaunch.java())));
        builder.command().addAll(arguments);
        Process process = builder.redirectErrorStream(true).start();
        process.getOutputStream().close();
        String output = process.inputReader().lines().reduce("", (before, last) -> last);
        if (process.waitFor() != 0) {
            throw new IOException(String.join(" ", arguments) + " failed: " + output);
        }
    }

    private static String stem(File jar) {
        return jar.getPath().substring(0, jar.getPath().length() - ".jar".length());
    }
}
