package orthant.jobs;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import orthant.jobs.cli.Cli;

/** The rules for the packages of both modules. */
class PackageRulesTest {
    private static final int MOST_FILES = 25;
    private static final String OVERVIEW = "package-info.java";

    /** A package's own classes, and each of its children with all that is below it. */
    private record Children(String parent) implements SliceAssignment {
        @Override
        public SliceIdentifier getIdentifierOf(JavaClass type) {
            String name = type.getPackageName() + ".";
            if (!name.startsWith(parent + ".")) {
                return SliceIdentifier.ignore();
            }
            int end = name.indexOf('.', parent.length() + 1);
            return SliceIdentifier.of(end < 0 ? parent : name.substring(0, end));
        }

        @Override
        public String getDescription() {
            return "the children of " + parent;
        }
    }

    private static final List<Path> SOURCES = new ArrayList<>();

    @BeforeAll
    static void listSources() throws IOException {
        for (String module : List.of("engine", "jobs")) {
            try (Stream<Path> files = Files.walk(Cli.project(module + "/src/main/java"))) {
                files.filter(file -> file.toString().endsWith(".java")).forEach(SOURCES::add);
            }
        }
        assertThat(SOURCES).isNotEmpty();
    }

    private static Stream<Path> code() {
        return SOURCES.stream().filter(file -> !file.endsWith(OVERVIEW));
    }

    @Test
    void packagesFormNoCycleAtAnyDepth() {
        MainCode.CLASSES.stream()
                .map(JavaClass::getPackageName)
                .flatMap(name -> Stream.iterate(
                                name, outer -> outer.contains("."), outer -> outer.substring(0, outer.lastIndexOf('.')))
                        .skip(1))
                .distinct()
                .forEach(parent -> slices().assignedFrom(new Children(parent))
                        .should()
                        .beFreeOfCycles()
                        .check(MainCode.CLASSES));
    }

    /** The released package of models cannot be split. */
    @Test
    void noPackageIsAHeap() {
        Map<Path, Long> sizes = code().collect(Collectors.groupingBy(Path::getParent, Collectors.counting()));
        assertThat(sizes.entrySet())
                .filteredOn(
                        size -> size.getValue() > MOST_FILES && !size.getKey().endsWith("orthant/engine/model"))
                .isEmpty();
    }

    @Test
    void everyPackageHasAnOverview() {
        assertThat(code().map(file -> file.resolveSibling(OVERVIEW)).distinct())
                .filteredOn(file -> !Files.exists(file))
                .isEmpty();
    }

    @Test
    void noFileNameIsUsedTwice() {
        assertThat(code().collect(Collectors.groupingBy(Path::getFileName)).values())
                .filteredOn(files -> files.size() > 1)
                .isEmpty();
    }
}
