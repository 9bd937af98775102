package orthant.jobs.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import orthant.jobs.MainCode;

class EngineVersionTest {
    @Test
    void eachLibraryChangesTheDigest() {
        for (EngineVersion.Library left : EngineVersion.LIBRARIES) {
            assertThat(EngineVersion.digest(EngineVersion.LIBRARIES.stream()
                            .filter(other -> !other.equals(left))
                            .toList()))
                    .as(left.folder())
                    .isNotEqualTo(EngineVersion.current());
        }
    }

    /** The package text makes only messages, whatever it uses. */
    @Test
    void everyLibraryThatTheEngineComputesWithIsInTheDigest() {
        List<String> covered = Stream.concat(
                        Stream.of("java/", "org/jspecify/"),
                        EngineVersion.LIBRARIES.stream().map(EngineVersion.Library::folder))
                .toList();
        assertThat(MainCode.CLASSES.stream()
                        .filter(type -> type.getPackageName().startsWith("orthant.engine"))
                        .filter(type -> !type.getPackageName().equals("orthant.engine.text"))
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .map(use -> use.getTargetClass()
                                        .getBaseComponentType()
                                        .getPackageName()
                                        .replace('.', '/') + "/")
                        .distinct())
                .contains("org/ejml/data/")
                .allMatch(used -> covered.stream().anyMatch(used::startsWith));
    }
}
