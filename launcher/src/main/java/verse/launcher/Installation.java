package verse.launcher;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import verse.FileSupport;
import verse.cli.ClassArchive;

/** Where the tools and the examples are: in the sources, or beside the launcher's jar, which is in {@code folder}. */
record Installation(Path folder) {
    static Installation ofThisProgram() throws IOException {
        try {
            Path jar = Path.of(Installation.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            return new Installation(Objects.requireNonNull(jar.toRealPath().getParent()));
        } catch (URISyntaxException unusable) {
            throw new IOException("cannot find the suite's folder: " + unusable.getMessage(), unusable);
        }
    }

    /** The root of the sources, if this is their build. */
    Path sources() {
        return folder.resolve("../..").normalize();
    }

    private boolean isBuild() {
        return Files.isRegularFile(folder.resolveSibling("pom.xml"));
    }

    Path jar(String tool) {
        String module = tool.equals("verse") ? "verse-protocol" : tool;
        return (isBuild() ? sources().resolve(module).resolve("target") : folder).resolve(tool + ".jar");
    }

    Path examples() {
        if (isBuild()) {
            return sources().resolve("examples");
        }
        Path inside = folder.resolve("examples");
        return Files.isDirectory(inside) ? inside : folder.resolveSibling("examples");
    }

    /** Where to write a picture or a sound. An unpacked suite may be read-only. */
    Path output(String name) throws IOException {
        Path file = isBuild() ? sources().resolve(name) : FileSupport.stateFile(name);
        Files.createDirectories(Objects.requireNonNull(file.getParent()));
        return file;
    }

    List<String> command(String tool, List<String> arguments) throws IOException {
        File jar = jar(tool).toFile().getCanonicalFile();
        if (!jar.isFile()) {
            throw new IOException("there is no " + jar + "; build or unpack the suite again");
        }
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        // With a flag of ours a tool does not hand over to a second Java, so each is one process to watch.
        command.add(ClassArchive.isReady(jar) ? "-XX:SharedArchiveFile=" + ClassArchive.of(jar) : "-Xshare:auto");
        command.addAll(List.of("-jar", jar.getPath()));
        command.addAll(arguments);
        return command;
    }
}
