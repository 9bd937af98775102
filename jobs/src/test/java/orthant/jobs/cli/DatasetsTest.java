package orthant.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Scope;
import orthant.jobs.study.Study;

class DatasetsTest {
    @TempDir
    Path folder;

    @BeforeAll
    static void spark() {
        Cli.keepSpark();
    }

    static List<Path> files() throws IOException {
        try (Stream<Path> models = Files.list(Cli.project("datasets/models"));
                Stream<Path> studies = Files.list(Cli.project("datasets/studies"))) {
            return Stream.concat(models, studies)
                    .filter(file -> file.toString().endsWith(".yaml"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("files")
    void everyScenarioIsLegal(Path file) {
        Study study = Study.read(file.toString(), List.of());
        LongStream.range(0, study.size())
                .forEach(number -> assertThat(study.scenario(number).fault()).isEmpty());
        assertThat(Cli.ok("check", file)).contains("applies");
    }

    /** Monks and others 2016, Table 2, for 10 to 14 acute beds and 12 to 16 rehabilitation beds. */
    @Test
    void theStrokePathwayGivesThePublishedTable() {
        Path store = folder.resolve("results");
        Cli.ok("run", Cli.project("datasets/studies/stroke-pathway.yaml"), "--store", store);
        String query = "select p_delay from ("
                + Page.named("datasets/README.md").blocks("sql").get(0)
                + ") where (station = 'acute' and beds between 10 and 14) or (station = 'rehab' and beds >= 12) order by growth, station, beds";
        assertThat(Cli.sql(store, query).stream()
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .containsExactly(
                        new double[] {
                            0.14, 0.09, 0.06, 0.04, 0.02, 0.11, 0.08, 0.05, 0.03, 0.02, 0.16, 0.11, 0.07, 0.05, 0.03,
                            0.13, 0.09, 0.07, 0.04, 0.02
                        },
                        within(0.01));
    }

    /** Dai and Harrison 1992, Table 7: QNET's mean number at the processor. */
    @Test
    void theInteractiveComputerGivesThePublishedTable() {
        Study study = Study.read(
                Cli.project("datasets/studies/interactive-computer.yaml").toString(), List.of());
        double[] published = {3.83, 3.40, 1.90, 2.48, 2.41};
        for (int row = 0; row < published.length; row++) {
            Outcome outcome =
                    study.scenario(row).solve(study.designs().get(0).methods().get(0));
            assertThat(outcome.value(Metric.MEAN_NUMBER, Scope.ofStation("cpu")))
                    .isCloseTo(published[row], withinPercentage(1.5));
        }
    }
}
