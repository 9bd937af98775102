package orthant.jobs;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import org.junit.jupiter.api.Test;
import orthant.engine.model.Station;
import orthant.engine.model.Step;

class ArchitectureTest {

    @Test
    void readingAndSolvingNeedNoSpark() {
        noClasses()
                .that()
                .resideInAnyPackage("..study..", "..format..", "..solve..", "..yaml..", "..expression..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.spark..", "orthant.jobs.spark..")
                .check(MainCode.CLASSES);
    }

    /** A released constructor leaves newer components at their defaults, so a copy made with it would drop them. */
    @Test
    void stationsAndStepsAreCopiedOnlyByTheModel() {
        noClasses()
                .that()
                .resideOutsideOfPackage("orthant.engine.model")
                .should()
                .callConstructorWhere(target(owner(type(Station.class).or(type(Step.class)))))
                .check(MainCode.CLASSES);
    }
}
