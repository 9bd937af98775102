package orthant.jobs;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses JOBS = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("orthant.jobs");

    @Test
    void packagesFormNoCycle() {
        slices().matching("orthant.jobs.(*)..").should().beFreeOfCycles().check(JOBS);
    }

    @Test
    void readingAndSolvingNeedNoSpark() {
        noClasses()
                .that()
                .resideInAnyPackage("..study..", "..solve..", "..yaml..", "..expression..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.spark..", "orthant.jobs.spark..")
                .check(JOBS);
    }
}
