package verse.script.python;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.python.core.imp;
import verse.Internal;

/** A step of the build: compiles the API's Python, and puts it where {@link Importer} looks. */
@Internal
public final class Precompiler {
    private Precompiler() {}

    /** Takes the folder of the sources, and that of the classes. */
    public static void main(String[] args) throws IOException {
        Interpreter.startJython();
        Path sources = Path.of(args[0]);
        try (Stream<Path> all = Files.walk(sources)) {
            for (Path file : all.filter(each -> each.toString().endsWith(".py")).toList()) {
                String name = sources.relativize(file)
                        .toString()
                        .replace(File.separatorChar, '.')
                        .replaceFirst("(\\.__init__)?\\.py$", "");
                Path compiled = Path.of(args[1], Importer.resourceOf(name));
                if (!Files.exists(compiled)
                        || Files.getLastModifiedTime(compiled).compareTo(Files.getLastModifiedTime(file)) <= 0) {
                    Files.createDirectories(compiled.getParent());
                    if (file.endsWith("__init__.py")) {
                        // This marks a package.
                        Files.write(Path.of(args[1], Importer.resourceOf(name + ".__init__")), new byte[0]);
                    }
                    Files.write(
                            compiled,
                            imp.compileSource(
                                    name, new ByteArrayInputStream(Files.readAllBytes(file)), Importer.API + name));
                }
            }
        }
    }
}
