package orthant.jobs.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Network;
import orthant.engine.model.Step;
import orthant.jobs.cli.Cli;
import orthant.jobs.format.ModelText;
import orthant.jobs.study.Scenario;
import orthant.jobs.study.Study;
import orthant.jobs.yaml.Node;
import orthant.jobs.yaml.Place;

/** A forecast, from the file to the model and to what is printed. */
class IntervalsTest {
    private static final String MODEL = """
            time_unit: min
            intervals: week.csv
            parameters: {growth: 1}
            stations: {line: {servers: agents, service: {mean: aht * 1 s}, patience: {mean: 5}}}
            arrivals: {line: {rate: growth * calls / interval}}
            methods: {simulation: {precision: 0.05}}
            """;

    /** The work is 1, 4, 0 and 1 erlangs on Monday, and 2 on Tuesday morning. */
    private static final String TABLE = """
            Date,Time,Calls,AHT,Agents,Remark
            2025-02-03,00:00,360,60,4,
            2025-02-03,06:00,720,120,3,"1,234"
            2025-02-03,12:00,0,#DIV/0!,1,
            2025-02-03,18:00,120,180,2,
            2025-02-04,06:00,180,240,5,
            """;

    @TempDir
    Path folder;

    private Path model;

    @BeforeEach
    void write() {
        Cli.write(folder, "week.csv", TABLE);
        model = Cli.write(folder, "model.yaml", MODEL);
    }

    private Scenario scenario(Path file) {
        return Study.read(file.toString(), List.of()).scenario(0);
    }

    @Test
    void columnsBecomeProfilesAndShifts() {
        Scenario scenario = scenario(model);
        Network network = (Network) scenario.model();
        Arrivals arrivals = network.sources().get(0).arrivals();
        Step step = network.steps().get(0);
        assertThat(Objects.requireNonNull(arrivals.profile()).factors().stream()
                        .mapToDouble(factor -> 360 * factor / arrivals.gap().mean())
                        .toArray())
                .containsExactly(new double[] {360, 720, 0, 120, 0, 180, 0, 0}, within(1e-9));
        assertThat(Objects.requireNonNull(step.serviceProfile()).factors().stream()
                        .mapToDouble(factor -> factor * step.service().mean())
                        .toArray())
                .containsExactly(new double[] {1, 2, 2, 3, 3, 4, 4, 4}, within(1e-12));
        assertThat(network.stations().get(0).shifts().servers()).containsExactly(4, 3, 1, 2, 0, 5, 0, 0);
        assertThat(network.stations().get(0).shifts().period()).isEqualTo(2_880);
        assertThat(network.traffic().offered(0)).isCloseTo((1 + 4 + 1 + 2) / 8.0, within(1e-12));
        assertThat(String.join("\n", scenario.notes()))
                .contains("no row in 3 intervals (Tue 00:00, Tue 12:00 through Tue 18:00), so nobody arrives")
                .contains("0 or empty in 1 interval (Mon 12:00)");
    }

    @Test
    void theContentsDecideTheIdAndTravelWithTheStudy() throws IOException {
        Study study = Study.read(model.toString(), List.of());
        List<String> hashed = ModelText.lines(study.scenario(0).model());
        Path same = Cli.write(folder, "a/b.csv", TABLE.replace(',', ';').replaceAll("2025-02-(..)", "$1.02.2025"));
        Path other = Cli.write(folder, "a/week.csv", TABLE.replace("720", "721"));
        Files.delete(folder.resolve("week.csv"));
        assertThat(ModelText.lines(
                        SerializationUtils.roundtrip(study).scenario(0).model()))
                .isEqualTo(hashed);
        assertThat(swapped(same)).isEqualTo(hashed);
        assertThat(swapped(other)).isNotEqualTo(hashed);
    }

    private List<String> swapped(Path table) {
        return ModelText.lines(Study.read(model.toString(), List.of(), table.toString())
                .scenario(0)
                .model());
    }

    @Test
    void aStudyElsewhereFindsItsModelsTableInAnotherUnit() {
        Cli.write(folder, "model.yaml", MODEL.replace("mean: 5", "mean: 5 min"));
        Scenario inHours = scenario(Cli.write(folder, "studies/s.yaml", "model: ../model.yaml\ntime_unit: h"));
        assertThat(((Network) inHours.model()).traffic().offered(0)).isCloseTo(1, within(1e-12));
        assertThat(inHours.clock().label(6)).contains("Tue 06:00");
    }

    @Test
    void rowsCarryTheClockAndTheWorstPeriodIsShown() {
        assertThat(Cli.ok("solve", model))
                .containsPattern("The worst periods:[\\s\\S]*mean_wait +line +period=2 +Mon 06:00");
        assertThat(Cli.ok("solve", model, "--format", "json", "--at", "Tuesday 07:15"))
                .contains("\"detail\": \"period=6\"", "\"clock\": \"Tue 06:00\"")
                .doesNotContain("period=2");
        List<String> csv = Cli.ok("solve", model, "--format", "csv", "--detail", "period=4")
                .lines()
                .toList();
        assertThat(csv.get(0)).endsWith(",kind,message,notes,model,clock");
        assertThat(csv.stream().skip(1)).isNotEmpty().allMatch(row -> row.endsWith(",Mon 18:00"));
        assertThat(Cli.rejected("solve", model, "--at", "Fri 10:00")).contains("no period holds 'Fri 10:00'");
    }

    @Test
    void checkShowsThePeak() {
        assertThat(Cli.ok("check", model).replaceAll(" +", " "))
                .contains("line 2 (Mon 06:00) 3 4 1.33333 0.125", "Note: 'agents' has no row");
    }

    @ParameterizedTest
    @CsvSource({"10:00, 600", "2:15 pm, 855", "Tue 06:30, 1830"})
    void aClockTimeIsATimeFromTheCyclesStart(String clock, double minutes) {
        assertThat(scenario(model).clock().time(new Node.Text(Place.of("f", 1), clock)))
                .isEqualTo(minutes);
    }

    @Test
    void withoutATableOnlyDaysAndWeeksHaveAClock() {
        String cyclic =
                "{time_unit: h, stations: {a: {service: {mean: 1}}}, arrivals: {a: {rate: 0.1, profile: {period: %s, factors: [1, 2, 3, 4]}}}}";
        assertThat(List.of("1 day", "1 week", "8"))
                .map(period -> Study.parse("m", cyclic.formatted(period))
                        .scenario(0)
                        .clock()
                        .label(2)
                        .orElse("none"))
                .containsExactly("06:00", "Tue 18:00", "none");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "/ interval|/ 30 min|does not divide by the table's interval of 6 h",
                "/ interval||has no unit, and is read as so many a minute",
                "aht * 1 s|aht|has no unit, and is read in minutes"
            })
    void aDoubtfulUnitGetsANote(String from, String to, String note) {
        assertThat(scenario(Cli.write(folder, "model.yaml", MODEL.replace(from, to == null ? "" : to)))
                        .notes())
                .anyMatch(given -> given.contains(note));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "time_unit: min|name: m|needs a time_unit",
                "* calls|* cals|'calls'",
                "{mean: 5}|{mean: aht}|only an arrival rate, the mean of a service and servers",
                "{growth: 1}|{growth: 1, agents: 3}|also a column",
                "servers: agents|servers: agents / 2|but is 1.5 (at Mon 06:00, on line 3 of the table, where agents is 3)",
                "* calls /|* (calls - 1) /|must be 0 or more",
                "aht * 1 s|aht * 1 s, sd: 1|give scv, not sd",
                "/ interval|/ interval, profile: {period: 1 day, factors: [1]}|leave this one out",
                "servers: agents|shifts: {period: 1 week, servers: [1, 2]}|spans 48 h, which is no whole number of periods of 168 h",
                "servers: agents|shifts: {period: 1 day, servers: agents}|leave it out",
                "week.csv|none.csv|none.csv: there is no such file"
            })
    void faultsAreNamed(String from, String to, String message) {
        assertThat(Cli.rejected("check", Cli.write(folder, "model.yaml", MODEL.replace(from, to))))
                .contains(message);
    }
}
