package verse.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import verse.system.Declarations.Declaration;

class JavadocTest {
    private static final Path LIBRARY = Program.ROOT.resolve("verse-protocol/src/main/java");
    private static final Pattern PUBLIC_TYPE = Pattern.compile("(?m)(?<!^@Internal\\R)^public ");

    private static List<Declaration> promised;

    @BeforeAll
    static void parse() throws IOException {
        List<Path> sources = new ArrayList<>();
        try (Stream<Path> modules = Files.list(Program.ROOT)) {
            for (Path folder : modules.map(module -> module.resolve("src/main/java"))
                    .filter(Files::isDirectory)
                    .toList()) {
                for (Path file : javaFiles(folder)) {
                    if (PUBLIC_TYPE.matcher(Files.readString(file)).find()) {
                        sources.add(file);
                    }
                }
            }
        }
        promised = Declarations.promisedIn(sources);
    }

    @Test
    void allPublicApiHasAComment() {
        assertThat(promised).hasSizeGreaterThan(400);
        assertThat(promised).flatMap(Declaration::undocumented).isEmpty();
    }

    @Test
    void theJavadocJarHasExactlyThePublicTypes() throws IOException {
        List<PathMatcher> includes = Pattern.compile("<sourceFileInclude>(.+)</")
                .matcher(Files.readString(Program.ROOT.resolve("verse-protocol/pom.xml")))
                .results()
                .map(match -> LIBRARY.getFileSystem().getPathMatcher("glob:" + match.group(1)))
                .toList();
        assertThat(javaFiles(LIBRARY))
                .filteredOn(file -> !file.endsWith("package-info.java")
                        && includes.stream().anyMatch(glob -> glob.matches(LIBRARY.relativize(file))))
                .hasSameElementsAs(
                        promised.stream().map(Declaration::file).distinct().toList());
    }

    @Test
    void eachKindOfGapIsFound(@TempDir Path folder) throws IOException {
        Path source = Files.writeString(folder.resolve("Api.java"), """
                public interface Api {
                    int LIMIT = 1;
                    void run();
                    @Internal void hidden();
                    /** A pair.
                     * @param a the first */
                    record Pair(int a, int b) {}
                    /** A choice. */
                    enum Choice { ONE }
                    /** A box. */
                    class Box { void inner() {} }
                }
                """);
        assertThat(Declarations.promisedIn(List.of(source)))
                .flatMap(Declaration::undocumented)
                .containsExactly("Api", "Api#LIMIT", "Api#run", "Api.Pair(b)", "Api.Choice#ONE", "Api.Box#<init>");
    }

    private static List<Path> javaFiles(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.toString().endsWith(".java")).toList();
        }
    }
}
