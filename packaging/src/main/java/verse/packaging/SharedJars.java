package verse.packaging;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * Splits the single jars, so that what several of them hold is stored once. Each tool keeps a jar of its own, whose
 * manifest names the shared ones, and so sees just the files that it was tested with.
 */
final class SharedJars {
    private record Content(String name, long size, long crc) {}

    private SharedJars() {}

    /** Takes each single jar by the name that its own part is to have. */
    static void split(Map<String, Path> jars, Predicate<String> unwanted, Path folder) throws IOException {
        Map<Content, List<String>> holders = new LinkedHashMap<>();
        for (var jar : jars.entrySet()) {
            try (ZipFile zip = open(jar.getValue())) {
                for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                    String name = entry.getName();
                    if (!entry.isDirectory() && !name.equals(JarFile.MANIFEST_NAME) && !unwanted.test(name)) {
                        holders.computeIfAbsent(
                                        new Content(name, entry.getSize(), entry.getCrc()), key -> new ArrayList<>())
                                .add(jar.getKey());
                    }
                }
            }
        }
        Map<List<String>, List<String>> parts = new LinkedHashMap<>();
        holders.forEach((content, tools) ->
                parts.computeIfAbsent(tools, key -> new ArrayList<>()).add(content.name()));

        Map<String, List<String>> classPaths = new HashMap<>();
        int count = 0;
        for (var part : parts.entrySet()) {
            List<String> tools = part.getKey();
            if (tools.size() > 1) {
                String name = "shared-" + ++count + ".jar";
                write(Objects.requireNonNull(jars.get(tools.get(0))), part.getValue(), List.of(), folder.resolve(name));
                tools.forEach(tool -> classPaths
                        .computeIfAbsent(tool, key -> new ArrayList<>())
                        .add(name));
            }
        }
        for (var jar : jars.entrySet()) {
            String tool = jar.getKey();
            write(
                    jar.getValue(),
                    parts.getOrDefault(List.of(tool), List.of()),
                    classPaths.getOrDefault(tool, List.of()),
                    folder.resolve(tool + ".jar"));
        }
    }

    /** A shared jar has the manifest too, since a package's version and Multi-Release count for each jar alone. */
    private static void write(Path source, List<String> names, List<String> classPath, Path target) throws IOException {
        try (ZipFile zip = open(source);
                ZipArchiveOutputStream out = new ZipArchiveOutputStream(target)) {
            Manifest manifest = new Manifest(zip.getInputStream(zip.getEntry(JarFile.MANIFEST_NAME)));
            if (!classPath.isEmpty()) {
                manifest.getMainAttributes().put(Attributes.Name.CLASS_PATH, String.join(" ", classPath));
            }
            out.putArchiveEntry(new ZipArchiveEntry(JarFile.MANIFEST_NAME));
            manifest.write(out);
            out.closeArchiveEntry();
            Set<String> written = new HashSet<>();
            for (String name : names) {
                // Its folders come before a file, for libraries that look a folder up as a resource.
                for (int end = 1; end <= name.length(); end++) {
                    if ((end == name.length() || name.charAt(end - 1) == '/') && written.add(name.substring(0, end))) {
                        copy(zip, name.substring(0, end), out);
                    }
                }
            }
        }
    }

    private static void copy(ZipFile zip, String name, ZipArchiveOutputStream out) throws IOException {
        ZipArchiveEntry entry = zip.getEntry(name);
        if (entry != null) {
            try (InputStream compressed = zip.getRawInputStream(entry)) {
                out.addRawArchiveEntry(entry, compressed);
            }
        }
    }

    private static ZipFile open(Path jar) throws IOException {
        return ZipFile.builder().setPath(jar).get();
    }
}
