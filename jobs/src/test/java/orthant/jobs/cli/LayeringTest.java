package orthant.jobs.cli;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;
import orthant.engine.method.Method;
import orthant.jobs.run.Progress;

/** The command line can do nothing that a program cannot do through the typed calls. */
class LayeringTest {
    private static final JavaClasses JOBS = new ClassFileImporter()
            .importUrl(Main.class.getProtectionDomain().getCodeSource().getLocation());
    private static final String[] FRONT = {"orthant.jobs.cli..", "orthant.jobs.print"};

    /** All of Orthant but the front, the typed calls, and what only holds or formats values. */
    private static final DescribedPredicate<JavaClass> BEHIND_THE_API = resideInAPackage("orthant..")
            .and(DescribedPredicate.not(resideInAnyPackage(FRONT)
                    .or(resideInAnyPackage(
                            "orthant.jobs.api",
                            "orthant.jobs.io",
                            "orthant.engine.method",
                            "orthant.engine.model",
                            "orthant.engine.text"))))
            .or(JavaClass.Predicates.equivalentTo(Method.class));

    @Test
    void theFrontKnowsNothingBehindTheApiButValuesAndTheListenerThatItImplements() {
        noClasses()
                .that()
                .resideInAnyPackage(FRONT)
                .should()
                .dependOnClassesThat(BEHIND_THE_API.and(describe(
                        "do work",
                        type -> !type.getBaseComponentType().isRecord()
                                && !type.getBaseComponentType().isEnum()
                                && !type.isEquivalentTo(Progress.class)
                                && !type.getName().equals("orthant.engine.Methods"))))
                .orShould()
                .callMethodWhere(describe(
                        "a static method behind the api does the work",
                        call -> BEHIND_THE_API.test(call.getTargetOwner())
                                && !call.getTargetOwner().isEnum()
                                && call.getTarget().resolveMember().stream()
                                        .anyMatch(
                                                method -> method.getModifiers().contains(JavaModifier.STATIC))))
                .check(JOBS);
    }

    @Test
    void nothingBehindTheFrontKnowsItOrEndsTheProcess() {
        noClasses()
                .that()
                .resideOutsideOfPackages(FRONT)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("orthant.jobs.cli..", "orthant.jobs.print", "picocli..")
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .orShould()
                .accessField(System.class, "out")
                .check(JOBS);
    }
}
