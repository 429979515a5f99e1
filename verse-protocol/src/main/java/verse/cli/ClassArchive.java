package verse.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import verse.Internal;
import verse.host.Host;

/** A jar's class-data sharing (CDS) archive, from which Java maps the classes of a start instead of parsing them. */
@Internal
public final class ClassArchive {
    private ClassArchive() {}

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
            dump(jar, list, of(jar));
        } catch (IOException unsupported) {
            Tool.warn(jar.getName() + " will start without a class archive: " + unsupported.getMessage());
        }
    }

    /** Java takes an archive only for the same jar in the same place, so all that is in its name. It may not exist. */
    public static File of(File jar) {
        String identity = jar.getPath() + jar.length() + jar.lastModified() + System.getProperty("java.vm.version");
        return new File(stem(jar) + "-" + Integer.toHexString(identity.hashCode()) + ".jsa");
    }

    private static void dump(File jar, Path list, File archive) throws IOException, InterruptedException {
        Path partial = Path.of(archive + "." + ProcessHandle.current().pid());
        java(List.of(
                "-Xshare:dump",
                "-XX:SharedClassListFile=" + list,
                "-XX:SharedArchiveFile=" + partial,
                "-cp",
                jar.getPath()));
        try (var older = Files.newDirectoryStream(partial.getParent(), new File(stem(jar)).getName() + "-*.jsa")) {
            for (Path file : older) {
                // Java makes an archive read-only, and Windows deletes no such file.
                file.toFile().setWritable(true);
                Files.delete(file);
            }
        }
        Files.move(partial, archive.toPath(), StandardCopyOption.ATOMIC_MOVE);
    }

    private static void java(List<String> arguments) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(new ArrayList<>(List.of(Relaunch.java())));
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
