package orthant.jobs.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import orthant.jobs.cli.Cli;
import orthant.jobs.study.Design;
import orthant.jobs.study.Study;

class DirectReportTest {
    private static final String CLINIC = """
            time_unit: min
            parameters: {doctors: 2}
            stations: {clinic: {servers: doctors, service: {mean: 20}}}
            arrivals: {clinic: {rate: 3/h}}
            plan: {choose: {doctors: [1, 2, 3]}, cost: doctors, targets: {metric: mean_wait, at_most: %s}}
            """;

    @TempDir
    Path folder;

    private static ReportData page(String study) {
        Design design = Study.parse("study.yaml", study).designs().get(0);
        DirectReport report = new DirectReport(design, List.of());
        report.add("model", design.own(), Map.of());
        return report.page("study", ReportData.Findings.NONE);
    }

    /** By Erlang C, the mean stay is 80/3 minutes with two doctors and 230/11 with three. */
    @Test
    void solveAndPlanWriteTheirOwnReports() throws IOException {
        assertThat(Reports.data(Reports.direct(folder, "solve", CLINIC.formatted(5))))
                .contains("\"run\": null", "\"values\": [2]", ", 0, 26.6667]");
        assertThat(Reports.data(Reports.direct(folder, "plan", CLINIC.formatted(5))))
                .contains("\"values\": [3]", ", 0, 20.9091]", "\\\"basis\\\": \\\"unstable\\\"");
        assertThat(Reports.data(Reports.direct(folder, "plan", CLINIC.formatted(0.1))))
                .contains("\"cases\": []", "\"unit\": \"minute\"", "\\\"best\\\": null");
    }

    @Test
    void aReportReplacesNoOtherFile() throws IOException {
        Path study = Cli.write(folder, "study.yaml", CLINIC.formatted(5));
        Path notes = Cli.write(folder, "notes.txt", "keep");

        for (String command : List.of("solve", "plan")) {
            assertThat(Cli.rejected(command, study, "--report", study)).contains("--report", "overwrite the input");
            assertThat(Cli.rejected(command, study, "--report", notes)).contains("--report", "not an HTML page");
        }
        assertThat(Files.readString(notes)).isEqualTo("keep");
    }

    /** Each figure is a sum, over the streams, of rate times factor times visits times mean service. */
    @Test
    void eachStreamBringsItsOwnWorkToEachPeriod() {
        ReportData.Case day = page("""
                        stations:
                          front: {servers: 4, service: {mean: 2}}
                          back: {shifts: {period: 20, servers: [2, 4, 0, 0]}, service: {mean: 1}}
                        arrivals:
                          front: {rate: 0.5, profile: {period: 20, factors: [3, 1]}}
                          back: {rate: 0.25}
                        routing: {front: {back: 0.5}}
                        """).cases().get(0);

        assertThat(day.cycle())
                .isEqualTo(new ReportData.Cycle(
                        10,
                        List.of(),
                        List.of(1.75, 0.75),
                        List.of(
                                new ReportData.Staffing("front", List.of(3.0, 1.0), List.of(4.0, 4.0)),
                                new ReportData.Staffing("back", List.of(1.0, 0.5), List.of(3.0, 0.0)))));
        assertThat(day.loads().peaks()).containsExactly(0.75, 0.333333);
    }

    @Test
    void forksKeptServersSkillsAndRetriesAreLinksOfTheirOwn() {
        ReportData page = page(Reports.WARD);
        List<String> stations = page.models().get(0).stations();
        IntFunction<String> name = j -> j < 0 ? "outside" : stations.get(j);
        ReportData.Loads loads = page.cases().get(0).loads();

        assertThat(page.models().get(0).links())
                .extracting(link -> name.apply(link.from()) + " " + link.way() + " " + name.apply(link.to()))
                .containsExactlyInAnyOrder(
                        "outside ROUTE desk",
                        "desk OR kiosk",
                        "desk GIVES_UP desk",
                        "kiosk GIVES_UP desk",
                        "desk ROUTE bed",
                        "kiosk ROUTE bed",
                        "bed ROUTE doctor",
                        "doctor NEEDS nurse",
                        "doctor TASK lab",
                        "lab TASK outside",
                        "doctor ROUTE outside");
        assertThat(loads.traits()).containsExactly("", "", "kept", "", "", "3 replicas");
        assertThat(loads.loads())
                .as("only the lab's is known: 0.1 * 2 * 6 / 3")
                .containsExactly(null, null, null, null, null, 0.4);
    }

    @Test
    void aParameterHasTheUnitThatItWasWrittenWithOrThatItsUseImplies() {
        ReportData page = page("""
                time_unit: min
                parameters: {calls: 12/h, talk: 90 s, patience: 4, agents: 2}
                stations: {desk: {servers: agents, service: {mean: talk}, patience: {mean: patience}}}
                arrivals: {desk: {rate: calls}}
                """);

        assertThat(page.models().get(0).measures())
                .isEqualTo(Map.of(
                        "calls", new ReportData.Measure("/h", 60),
                        "talk", new ReportData.Measure(" s", 60),
                        "patience", new ReportData.Measure(" min", 1)));
    }
}
