package verse.system;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the tools to docs/architecture.md. */
class ToolArchitectureTest {
    @ParameterizedTest
    @CsvSource({
        "simple-renderer, viewer, mesh material files model gl ui",
        "sound-renderer, sound, dsp space file engine uvsrp source control acoustics world device run impulse panel",
        "scripting, script, data gui sync python window",
        "vcall, call, model window"
    })
    void noPackageUsesALaterOne(String module, String root, String order) {
        JavaClasses classes = classesOf(module);
        List<String> packages = Stream.of(order.split(" "))
                .map(name -> "verse." + root + "." + name)
                .toList();
        for (int at = 0; at < packages.size() - 1; at++) {
            noClasses()
                    .that()
                    .resideInAPackage(packages.get(at))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(
                            packages.subList(at + 1, packages.size()).toArray(String[]::new))
                    .check(classes);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "simple-renderer, org.lwjgl.opengl, verse.viewer.gl",
        "scripting, javafx.., verse.script.window",
        "scripting, org.python.., verse.script.python",
        "vcall, javafx.., verse.call.window"
    })
    void aLibraryStaysInItsPackage(String module, String library, String home) {
        noClasses()
                .that()
                .resideInAPackage("verse.*.*")
                .and()
                .resideOutsideOfPackage(home)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(classesOf(module));
    }

    private static JavaClasses classesOf(String module) {
        return new ClassFileImporter().importPath(Program.ROOT.resolve(module + "/target/classes"));
    }
}
