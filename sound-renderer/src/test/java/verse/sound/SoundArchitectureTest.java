package verse.sound;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import org.junit.jupiter.api.Test;

class SoundArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("verse.sound");

    @Test
    void thereAreNoCycles() {
        SlicesRuleDefinition.slices()
                .matching("verse.sound.(*)")
                .should()
                .beFreeOfCycles()
                .check(CLASSES);
    }

    @Test
    void onlyThePanelKnowsOfWindows() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideOutsideOfPackages("verse.sound", "verse.sound.panel")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("javafx..", "verse.fx")
                .check(CLASSES);
    }

    /** Tuning is done on the controlling thread. */
    @Test
    void theEngineHasNoLock() {
        ArchRuleDefinition.noMethods()
                .that()
                .areDeclaredInClassesThat()
                .resideInAnyPackage("verse.sound.dsp", "verse.sound.engine", "verse.sound.space")
                .and()
                .doNotHaveName("tune")
                .and()
                .doNotHaveName("useSetup")
                .should()
                .haveModifier(JavaModifier.SYNCHRONIZED)
                .check(CLASSES);
    }

    @Test
    void theSimulatorReachesTheEngineOnlyByMessages() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideInAnyPackage("verse.acoustics", "verse.sound.world")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "verse.sound.engine", "verse.sound.control", "verse.sound.run", "verse.sound.source")
                .check(CLASSES);
    }
}
