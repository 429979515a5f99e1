package verse.packaging;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.archivers.zip.UnixStat;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;

/** Copies, removes and packs whole folders. Both kinds of archive keep links, and which files are programs. */
final class Folders {
    private static final int BUFFER_BYTES = 1 << 16;

    private Folders() {}

    /** Copies a file, or the files of a folder, and leaves out empty folders. */
    static void copy(Path source, Path target) throws IOException {
        for (Path file : walk(source)) {
            if (Files.isRegularFile(file)) {
                Path copy = target.resolve(source.relativize(file));
                Files.createDirectories(Objects.requireNonNull(copy.getParent()));
                Files.copy(file, copy);
            }
        }
    }

    static void remove(Path folder) throws IOException {
        if (Files.exists(folder)) {
            for (Path file :
                    walk(folder).stream().sorted(Comparator.reverseOrder()).toList()) {
                if (!Files.isSymbolicLink(file)) {
                    // Windows deletes no read-only file.
                    file.toFile().setWritable(true);
                }
                Files.delete(file);
            }
        }
    }

    static Path zip(Path folder) throws IOException {
        Path archive = Path.of(folder + ".zip");
        try (ZipArchiveOutputStream out = new ZipArchiveOutputStream(archive)) {
            for (Path file : walk(folder)) {
                ZipArchiveEntry entry = new ZipArchiveEntry(nameIn(folder, file));
                entry.setUnixMode(mode(folder, file));
                entry.setTime(Files.getLastModifiedTime(file, LinkOption.NOFOLLOW_LINKS));
                out.setLevel(entry.getName().endsWith(".jar") ? Deflater.NO_COMPRESSION : Deflater.DEFAULT_COMPRESSION);
                out.putArchiveEntry(entry);
                if (Files.isSymbolicLink(file)) {
                    out.write(Files.readSymbolicLink(file).toString().getBytes(StandardCharsets.UTF_8));
                } else if (Files.isRegularFile(file)) {
                    Files.copy(file, out);
                }
                out.closeArchiveEntry();
            }
        }
        return archive;
    }

    static Path tar(Path folder) throws IOException {
        Path archive = Path.of(folder + ".tar.gz");
        try (OutputStream packed = new GZIPOutputStream(Files.newOutputStream(archive), BUFFER_BYTES);
                TarArchiveOutputStream out =
                        new TarArchiveOutputStream(new BufferedOutputStream(packed, BUFFER_BYTES), "UTF-8")) {
            out.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
            for (Path file : walk(folder)) {
                boolean link = Files.isSymbolicLink(file);
                String name = nameIn(folder, file);
                TarArchiveEntry entry =
                        link ? new TarArchiveEntry(name, TarConstants.LF_SYMLINK) : new TarArchiveEntry(name);
                entry.setMode(mode(folder, file));
                entry.setModTime(Files.getLastModifiedTime(file, LinkOption.NOFOLLOW_LINKS));
                if (link) {
                    entry.setLinkName(Files.readSymbolicLink(file).toString());
                } else if (Files.isRegularFile(file)) {
                    entry.setSize(Files.size(file));
                }
                out.putArchiveEntry(entry);
                if (entry.getSize() > 0) {
                    Files.copy(file, out);
                }
                out.closeArchiveEntry();
            }
        }
        return archive;
    }

    private static String nameIn(Path folder, Path file) {
        String name = folder.resolveSibling("").relativize(file).toString().replace('\\', '/');
        return Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS) ? name + "/" : name;
    }

    private static int mode(Path folder, Path file) {
        if (Files.isSymbolicLink(file)) {
            return UnixStat.LINK_FLAG | 0777;
        }
        if (Files.isDirectory(file)) {
            return UnixStat.DIR_FLAG | 0755;
        }
        // Windows calls every file executable.
        boolean program = Platform.current().system().equals("windows")
                ? file.startsWith(folder.resolve("bin"))
                : Files.isExecutable(file);
        return UnixStat.FILE_FLAG | (program ? 0755 : 0644);
    }

    private static List<Path> walk(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.sorted().toList();
        }
    }
}
