package verse;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("verse");

    @ParameterizedTest
    @CsvSource({
        "wire,link scene store net host client vml cli",
        "store,net host client vml cli",
        "link,scene store net host client vml cli",
        "scene,link store net host client vml cli",
        "net,host client vml cli",
        "host,client vml cli",
        "client,store host vml cli",
        "vml,link net host client cli"
    })
    void eachPackageUsesOnlyThoseAboveIt(String name, String forbidden) {
        ArchRuleDefinition.noClasses()
                .that()
                .resideInAPackage("verse." + name)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(Stream.of(forbidden.split(" "))
                        .map(each -> "verse." + each)
                        .toArray(String[]::new))
                .check(CLASSES);
    }

    @Test
    void thereAreNoCycles() {
        SlicesRuleDefinition.slices()
                .matching("verse.(*)")
                .should()
                .beFreeOfCycles()
                .check(CLASSES);
    }

    @Test
    void theLinkHasNoSocketThreadOrClock() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideInAPackage("verse.link")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.net\\..*|io\\.netty\\..*|java\\.time\\..*|java\\.lang\\.Thread")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .check(CLASSES);
    }
}
