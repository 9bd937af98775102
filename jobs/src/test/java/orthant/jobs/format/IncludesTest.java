package orthant.jobs.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.jobs.cli.Cli;
import orthant.jobs.study.Design;
import orthant.jobs.study.Study;

class IncludesTest {
    private static final String BASE = """
            time_unit: min
            parameters: {demand: 0.1, n: 2}
            stations:
              service: {servers: n, service: {distribution: lognormal, mean: 4, sd: 2}}
              b: {service: {mean: 2}}
            arrivals: {service: {rate: demand, scv: 2}}
            routing: {service: {b: 0.5}}
            outputs: {times: [1, 2]}
            """;

    @TempDir
    Path folder;

    private Study study(String text) {
        Cli.write(folder, "models/base.yaml", BASE);
        return Study.read(Cli.write(folder, "study.yaml", text).toString(), List.of());
    }

    private Network over(String keys) {
        return (Network)
                study("model: models/base.yaml\n" + keys).designs().get(0).own().model();
    }

    @Test
    void aGuessedEncodingIsANoteOfEveryOutcome() throws IOException {
        Path model = Files.writeString(
                folder.resolve("latin.yaml"),
                "stations: {café: {service: {mean: 1}}}\narrivals: {café: {rate: 0.5}}",
                StandardCharsets.ISO_8859_1);
        assertThat(List.of(model, Cli.write(folder, "study.yaml", "model: latin.yaml")))
                .allSatisfy(file -> assertThat(Cli.ok("solve", file, "--method", "exact"))
                        .contains("Note: latin.yaml: ", "save the file as UTF-8"));
    }

    @Test
    void mapsMergeAtEveryDepthEvenUnderANameThatIsAlsoAKey() {
        Network network = over(
                "parameters: {n: 3}\nstations: {service: {capacity: 9}}\narrivals: {service: {rate: 0.2}}\nrouting: {service: {service: 0.25}}");
        assertThat(network.stations().get(0)).isEqualTo(Station.of("service", 3).withCapacity(9, false));
        assertThat(network.sources().get(0).arrivals().gap()).isEqualTo(Law.of(5, 2));
        assertThat(network.steps().get(0).exitShare()).isEqualTo(0.25);
    }

    @Test
    void lawsAndListsReplace() {
        assertThat(over("stations: {service: {service: {mean: 5}}}")
                        .steps()
                        .get(0)
                        .service())
                .isEqualTo(Law.of(5, 1));
        assertThat(over("arrivals: {service: {gap: {mean: 7, scv: 0}}}")
                        .sources()
                        .get(0)
                        .arrivals()
                        .gap())
                .isEqualTo(Law.of(7, 0));
        assertThat(study("model: models/base.yaml\noutputs: {times: [9]}")
                        .scenario(0)
                        .outputs()
                        .times())
                .containsExactly(9.0);
    }

    @Test
    void aKeyWithNothingUnderItKeepsTheModels() {
        assertThat(over("routing:\n#  b: {b: 0.5}\n").steps())
                .isEqualTo(over("").steps())
                .hasSize(2);
    }

    @Test
    void anotherTimeUnitIsRefusedUnlessEveryTimeHasItsOwn() {
        assertThatThrownBy(() -> over("time_unit: h"))
                .hasMessageContainingAll("base.yaml:8: outputs.times[1]: '1' has no unit", "from min to h");
        Cli.write(
                folder,
                "units.yaml",
                "time_unit: min\nstations: {a: {service: {mean: 30 min}}}\narrivals: {a: {rate: 1/h}}");
        Network network =
                (Network) study("model: units.yaml\ntime_unit: h").scenario(0).model();
        assertThat(network.steps().get(0).service().mean()).isEqualTo(0.5);
    }

    @Test
    void globsAndListsGiveEachModelOnceUnderANameOfItsOwn() {
        Cli.write(folder, "other/base.yaml", BASE);
        Cli.write(folder, "top.yaml", "model: other/base.yaml");
        Cli.write(folder, "models/named.yaml", BASE + "name: clinic");
        Study study = study("model: [models/*.yaml, ./models/base.yaml, ./*.yaml]\nvary: {n: [1, 2]}");
        assertThat(study.designs())
                .extracting(Design::name)
                .containsExactly("models/base.yaml", "clinic", "./top.yaml");
        assertThat(study.name()).isEqualTo("study");
        assertThat(study.size()).isEqualTo(6);
    }

    @Test
    void faultsNameTheFileThatHoldsThem() {
        Cli.write(folder, "bad.yaml", BASE.replace("mean: 2}", "mean: -2}"));
        assertThatThrownBy(() -> study("model: bad.yaml")).hasMessageContaining("bad.yaml:5: stations.b.service.mean");
        assertThatThrownBy(() -> study("\nmodel: gone.yaml"))
                .hasMessageContainingAll("study.yaml:2:", "gone.yaml: there is no such file");
        assertThatThrownBy(() -> study("model: '*.yaml.x'")).hasMessageContaining("no file matches");
        assertThatThrownBy(() -> study("model: study.yaml")).hasMessageContaining("in a circle");
        assertThatThrownBy(() -> study("model: []")).hasMessageContaining("names no file");
    }

    private List<Map<String, Double>> table(String csv) {
        Cli.write(folder, "t.csv", csv);
        Study study = study("model: models/base.yaml\nscenarios: t.csv");
        return LongStream.range(0, study.size())
                .mapToObj(i -> study.scenario(i).values().all())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "demand,n\n0.2,3\n0.25,\n",
                "\ufeffPlans for May;;\r\n\r\nN;Demand;\r\n3;0,2;\r\n;;\r\n;25 %;\r\n",
                ",demand,n\n0,demand * 2,3\n1,15/h,2\n",
                "demand\tn\n\"0,2\"\t3\n0,25/min\n"
            })
    void aTableOfScenariosIsReadHoweverItWasSaved(String csv) {
        assertThat(table(csv)).containsExactly(Map.of("demand", 0.2, "n", 3.0), Map.of("demand", 0.25, "n", 2.0));
    }

    @Test
    void aTablesFaultsNameTheLineAndTheColumn() {
        assertThatThrownBy(() -> table("demand,nn\n1,2"))
                .hasMessageContaining("t.csv:1: unknown parameter 'nn'; did you mean 'n'?");
        assertThatThrownBy(() -> table("demand,n\n\n1,two"))
                .hasMessageContaining("t.csv:3: n: unknown parameter 'two'");
        assertThatThrownBy(() -> table("demand,n\n+10%,2")).hasMessageContaining("t.csv:2: demand: cannot read '+10%'");
        assertThatThrownBy(() -> table("demand,,n\n1,5,2"))
                .hasMessageContaining("'5' stands in a column that has no name");
        assertThatThrownBy(() -> table("n,N\n1,2")).hasMessageContaining("two columns for 'n'");
        assertThatThrownBy(() -> table("n\n")).hasMessageContaining("no rows");
    }
}
