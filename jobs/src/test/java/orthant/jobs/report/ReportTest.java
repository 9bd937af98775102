package orthant.jobs.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import orthant.jobs.cli.Cli;
import orthant.jobs.io.Json;

class ReportTest {
    @TempDir
    static Path folder;

    private static Path report;
    private static ReportData page;

    @BeforeAll
    static void run() {
        report = Reports.of(folder, "run", Reports.GRID);
        page = Reports.page(folder);
    }

    private static ReportData.Case at(double demand, double last) {
        return page.cases().stream()
                .filter(scenario -> scenario.values().equals(List.of(demand, last)))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void theFileHoldsThePageAndNoNameAsMarkup() throws IOException {
        assertThat(Reports.data(report)).isEqualTo(Json.write(page));
        String html = Files.readString(report);
        assertThat(List.of("majors", "<b>odd")).noneMatch(html::contains);
        assertThat(html.replaceAll("(?s)(<script[^>]*>).*?</script>", "$1"))
                .doesNotContain("{{", "src=", "href=", "url(")
                .contains("Apache License");
    }

    @Test
    void theFiguresAreJacksons() {
        int series = page.series().indexOf(new ReportData.Series("mean_sojourn", null, null, null, null));
        ReportData.Answer exact = at(0.5, 0.25).answers().get(0);

        assertThat(exact.method()).isEqualTo("exact");
        assertThat(exact.figures())
                .filteredOn(figure -> figure.get(0).equals(series))
                .singleElement()
                .satisfies(figure ->
                        assertThat(figure.get(2).doubleValue()).isCloseTo(1 / 0.5 + 1 / 1.5 + 1 / 3.5, within(1e-5)));
    }

    @Test
    void anUnstableScenarioStillHasItsLoads() {
        ReportData.Case overloaded = at(1.25, 0.5);

        assertThat(overloaded.answers()).extracting(ReportData.Answer::status).containsOnly("unstable");
        assertThat(overloaded.loads().loads()).containsExactly(1.25, 0.625, 0.625);
        assertThat(overloaded.loads().flows()).containsExactly(1.25, 1.25, 1.25, 1.25);
        assertThat(page.models().get(0).stations()).isEqualTo(Reports.ODD_NAMES);
        assertThat(page.models().get(0).links())
                .containsExactly(
                        new ReportData.Link(-1, 0, ReportData.Way.ROUTE),
                        new ReportData.Link(0, 1, ReportData.Way.ROUTE),
                        new ReportData.Link(1, 2, ReportData.Way.ROUTE),
                        new ReportData.Link(2, -1, ReportData.Way.ROUTE));
    }

    @Test
    void qnaHasNoErrorOnAJacksonNetworkAndSimulationHasSome() {
        List<ReportData.Spread> errors = page.errors().stream()
                .filter(spread -> spread.metric().equals("mean_sojourn"))
                .toList();

        assertThat(errors).extracting(ReportData.Spread::method).containsExactly("qna", "simulation");
        assertThat(errors).extracting(ReportData.Spread::count).containsOnly(6L);
        assertThat(errors.get(0).worstSize()).isLessThan(1e-9);
        assertThat(errors.get(1).worstSize()).isBetween(1e-9, 0.2);
    }

    @Test
    void theWorstErrorsComeFirstWithTheirScenarios() {
        ReportData.Spread simulation = page.errors().stream()
                .filter(spread -> spread.metric().equals("mean_sojourn")
                        && spread.method().equals("simulation"))
                .findFirst()
                .orElseThrow();
        ReportData.Miss worst = simulation.worst().get(0);
        double demand = worst.values().get(0);

        assertThat(simulation.worst()).hasSize(5);
        assertThat(Math.abs(worst.error())).isEqualTo(simulation.worstSize());
        assertThat(worst.reference())
                .as("Jackson's mean stay")
                .isCloseTo(
                        1 / (1 - demand)
                                + 1 / (2 - demand)
                                + 1 / (1 / worst.values().get(1) - demand),
                        within(1e-5));
    }

    @Test
    void anExhaustedOutcomeHasNoError(@TempDir Path own) {
        Reports.of(
                own,
                "run",
                Reports.TANDEM + "methods: {exact: {}, qna: {}, simulation: {precision: 1e-4, events: 2e5}}\n");
        ReportData read = Reports.page(own);

        assertThat(read.cases().get(0).answers())
                .filteredOn(answer -> answer.status().equals("exhausted"))
                .singleElement()
                .satisfies(answer -> assertThat(answer.figures()).isNotEmpty());
        assertThat(read.errors()).extracting(ReportData.Spread::method).containsOnly("qna");
    }

    @Test
    void badDestinationsAndNamesAreRejected() {
        Path store = folder.resolve("store");

        assertThat(Cli.rejected("report", "--store", store, "--out", folder)).contains("is a folder");
        assertThat(Cli.rejected("report", "--store", store, "--out", folder.resolve("no/such.html")))
                .contains("there is no folder");
        assertThat(Cli.rejected("report", "--store", store, "--study", "other", "--out", folder.resolve("x.html")))
                .contains("unknown study 'other'");
    }

    @Test
    void aPageReplacesOnlyAPage() throws IOException {
        Path store = folder.resolve("store");
        Path link = Files.createSymbolicLink(folder.resolve("link.html"), folder.resolve("study.yaml"));

        for (Path input : List.of(folder.resolve("study.yaml"), link, store.resolve("orthant.format"))) {
            String before = Files.readString(input);
            assertThat(Cli.rejected("report", "--store", store, "--out", input)).contains("name another file");
            assertThat(input).hasContent(before);
        }
        Cli.ok("report", "--store", store, "--out", folder.resolve("page"));
        Cli.ok("report", "--store", store, "--out", folder.resolve("page"));
    }

    @Test
    void thinningKeepsBothEndsAndTheValueToOpenAt() {
        List<Double> levels =
                IntStream.rangeClosed(0, 100).mapToObj(i -> (double) i).toList();

        assertThat(Thinning.thinned(levels, 5, 2.0)).containsExactly(0.0, 2.0, 50.0, 75.0, 100.0);
        assertThat(Thinning.thinned(levels, 1, 37.0)).containsExactly(37.0);
        assertThat(Thinning.thinned(levels, 3, 0.5)).containsExactly(0.0, 50.0, 100.0);
    }

    @Test
    void shrinkingTakesFromTheLongestAxes() {
        long[] sizes = {1_000, 3, 400, 1};

        Thinning.shrink(sizes, 300);

        assertThat(sizes).containsExactly(10, 3, 10, 1);
    }

    @Test
    @Tag("slow")
    void aHundredThousandScenariosMakeASmallPageWithAWholeGrid(@TempDir Path own) throws IOException {
        Path large = Reports.of(own, "run", Reports.TANDEM + """
                vary: {demand: {from: 0.003, to: 1.2, steps: 400}, last: {from: 0.005, to: 1.25, steps: 250}}
                methods: [qna]
                """);
        ReportData thinned = Reports.page(own);

        assertThat(Files.size(large)).isLessThan(2_500_000);
        assertThat(thinned.counts().stream().mapToLong(ReportData.Count::count).sum())
                .isEqualTo(100_000);
        assertThat(thinned.cases())
                .hasSize(levels(thinned, 0).size() * levels(thinned, 1).size());
        assertThat(levels(thinned, 0)).hasSizeGreaterThan(40).contains(0.003, 1.2);
        assertThat(levels(thinned, 1)).hasSizeGreaterThan(40).contains(0.005, 0.25, 1.25);
    }

    private static Set<Double> levels(ReportData of, int parameter) {
        return of.cases().stream().map(one -> one.values().get(parameter)).collect(Collectors.toSet());
    }
}
