package orthant.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import orthant.engine.Methods;

class SolveCommandTest {
    @TempDir
    Path folder;

    /** M/M/1 at load 0.5 with service time 1 has the mean wait 1. */
    @Test
    void printsOneJsonLineForEachFileAndMethod() {
        Path file = Cli.write(folder, "cafe.yaml", RunCommandTest.CAFE + "methods: [exact, qna]\n");
        List<String> lines =
                Cli.ok("solve", file, file, "--format", "json").lines().toList();
        assertThat(lines).hasSize(4);
        assertThat(lines.get(0))
                .startsWith("{\"file\": \"" + file
                        + "\", \"method\": \"exact\", \"status\": \"solved\", \"message\": null, \"notes\": [")
                .contains(
                        "{\"metric\": \"mean_wait\", \"station\": \"kitchen\", \"customer_class\": null, \"point\": null, \"detail\": null, \"value\": 1, \"lower\": 1, \"upper\": 1, \"kind\": \"exact\"}");
    }

    @Test
    void anUnstableModelIsAnAnswerAndAnIllegalOneIsBadInput() {
        Path file = Cli.write(folder, "cafe.yaml", RunCommandTest.CAFE);
        assertThat(Cli.ok("solve", file, "--method", "qna", "--set", "demand=1.5", "--format", "csv"))
                .contains("qna,unstable,", "at least 2 servers")
                .hasLineCount(2);
        assertThat(Cli.rejected("solve", file, "--set", "cooks=0")).contains("cafe.yaml:4", "kitchen", "is 0");
        assertThat(Cli.rejected("solve", file, "--method", "qnat")).contains("did you mean");
    }

    @Test
    void namesStayTextInASpreadsheet() {
        Path file = Cli.write(
                folder,
                "odd.yaml",
                "stations: {'=1+1': {service: {mean: 1}}}\narrivals: {'=1+1': {rate: 0.5}}\nmethods: [qna]");
        assertThat(Cli.ok("solve", file, "--format", "csv")).contains(",'=1+1,").doesNotContain(",=1+1");
    }

    /** Sixty stations in line, of which the later are the busier. */
    private Path line() {
        List<String> names = IntStream.rangeClosed(1, 60).mapToObj(i -> "s" + i).toList();
        return Cli.write(
                folder,
                "line.yaml",
                names.stream()
                                .map(name -> name + ": {service: {mean: " + name.substring(1) + " / 100}}")
                                .collect(Collectors.joining(", ", "stations: {", "}"))
                        + "\narrivals: {s1: {rate: 1}}\nmethods: [exact]\nroute: " + names);
    }

    @Test
    void aLongTableIsCutToItsHeadlinesAndCsvIsNot() {
        long rows = Cli.ok("solve", line(), "--format", "csv").lines().count() - 1;
        String table = Cli.ok("solve", line());

        assertThat(rows).isGreaterThan(300);
        assertThat(table.lines()).hasSizeLessThan(80);
        assertThat(table)
                .contains(" s60 ", " s59 ", "of " + rows + " rows", "busiest of 60 stations", "--all")
                .doesNotContain(" s1 ");
        assertThat(Cli.ok("solve", line(), "--all").lines().filter(row -> row.endsWith("  exact")))
                .hasSize((int) rows);
    }

    /** M/M/1 at load 0.5 and service time 0.5 has the mean wait 0.5. */
    @Test
    void filtersPickRowsAndNameTheirMistakes() {
        assertThat(Cli.ok("solve", line(), "--station", "s50", "--metric", "mean_wait", "--format", "csv"))
                .hasLineCount(2)
                .contains("mean_wait,s50,,,,0.5");
        assertThat(Cli.ok("solve", line(), "--end-to-end", "--metric", "throughput", "--format", "csv"))
                .hasLineCount(2)
                .contains("throughput,,,,,1");
        assertThat(Cli.rejected("solve", line(), "--station", "s600")).contains("unknown station 's600'");
        assertThat(Cli.run("solve", line(), "--metric", "mean_wiat").err()).contains("no row", "mean_wait");
    }

    @Test
    void theTableSaysThatAWaitIsNoServiceLevelOnlyWhereCustomersAreLost() {
        String desk = "stations: {a: {service: {mean: 1}%s}}\narrivals: {a: {rate: 0.5}}\noutputs: {times: [1]}\n";

        assertThat(Cli.ok(
                        "solve",
                        Cli.write(folder, "a.yaml", desk.formatted(", patience: {mean: 1}")),
                        "--method",
                        "exact"))
                .contains("wait_cdf is not the service level");
        assertThat(Cli.ok("solve", Cli.write(folder, "a.yaml", desk.formatted("")), "--method", "exact"))
                .contains("wait_cdf")
                .doesNotContain("is not the service level");
    }

    @Test
    void simulationFollowsWhereTheDefaultMethodRefuses() {
        Path file = Cli.write(
                folder,
                "day.yaml",
                "stations: {desk: {service: {mean: 1, scv: 4}}}\narrivals: {desk: {rate: 0.1, profile: {period: 10, factors: [0.5, 1.5]}}}");
        assertThat(Cli.ok("solve", file))
                .contains(": refused", "only an approximation", "profile", "simulation: solved");
        assertThat(Cli.ok("solve", file, "--method", Methods.DEFAULT))
                .contains("auto: solved", "no range")
                .doesNotContain("simulation: solved");
    }

    @Test
    void checkNamesTheBottleneckAndWhyAMethodDoesNotApply() {
        Path file = Cli.write(folder, "cafe.yaml", RunCommandTest.CAFE.replace("{mean: 1}", "{mean: 1, scv: 2}"));
        assertThat(Cli.ok("check", file))
                .contains("6 scenarios", "Bottleneck: 'kitchen', at load 0.5")
                .containsPattern("bounds +refused .*kitchen")
                .containsPattern("qna +applies");
    }

    /** With patience rate 1 at a server of rate 1, the number present is Poisson with mean 3, so 1 - exp(-3) get through. */
    @Test
    void checkShowsThinnedLoads() {
        Path file = Cli.write(folder, "calls.yaml", """
                stations: {first: {service: {mean: 1}, patience: {mean: 1}}, second: {service: {mean: 0.5}}}
                arrivals: {first: {rate: 3}}
                routing: {first: {second: 1}}
                """);
        assertThat(Cli.ok("check", file))
                .contains("thinned load")
                .containsPattern("second +0\\.475106")
                .doesNotContain("Unstable");
    }
}
