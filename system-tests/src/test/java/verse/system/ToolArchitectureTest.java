package verse.system;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the tools to docs/architecture.md. */
class ToolArchitectureTest {
    @ParameterizedTest
    @CsvSource({
        "simple-renderer, viewer, material model edit gl widget ui",
        "sound-renderer, sound, dsp space file engine uvsrp source control world device run impulse panel",
        "verse-formats, formats, subdivision sound model obj ply stl dxf assimp gltf convert world room call",
        "scripting, script, data gui sync world python window",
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
        "simple-renderer, org.lwjgl.nuklear, verse.viewer.widget",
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

    @ParameterizedTest
    @CsvSource({
        "verse-protocol,",
        "verse-formats, formats",
        "verse-cli, formats command",
        "acoustics, acoustics",
        "simple-renderer, formats viewer",
        "sound-renderer, formats acoustics fx sound",
        "scripting, formats fx script",
        "vcall, formats fx call",
        "vclock, clock",
        "launcher, launcher"
    })
    void aModuleUsesOnlyTheLibrariesAboveIt(String module, String allowed) {
        List<String> own = List.of(String.valueOf(allowed).split(" "));
        Stream<String> others = Stream.of(
                        "formats",
                        "acoustics",
                        "command",
                        "viewer",
                        "fx",
                        "sound",
                        "script",
                        "call",
                        "clock",
                        "launcher")
                .filter(name -> !own.contains(name))
                .map(name -> "verse." + name + "..");
        Stream<String> windows = module.startsWith("verse-")
                ? Stream.of("javafx..", "org.lwjgl.opengl..", "org.lwjgl.glfw..")
                : Stream.empty();
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(Stream.concat(others, windows).toArray(String[]::new))
                .check(classesOf(module));
    }

    @Test
    void theAcousticsKnowsNothingOfVerse() {
        noClasses()
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAPackage("verse..")
                        .and(DescribedPredicate.not(JavaClass.Predicates.resideInAPackage("verse.acoustics..")))
                        .and(DescribedPredicate.not(JavaClass.Predicates.simpleName("Internal"))))
                .check(classesOf("acoustics"));
    }

    private static JavaClasses classesOf(String module) {
        return new ClassFileImporter().importPath(Program.ROOT.resolve(module + "/target/classes"));
    }
}
