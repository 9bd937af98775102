package orthant.jobs.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ParametersTest {
    @Test
    void aParameterThatIsVariedButNeverUsedIsNamedInTheOutcome() {
        Scenario scenario = Study.parse("m.yaml", """
                parameters: {doctors: 2, spare: 1, behind: spare, base: 0.1, débit: 2 * base, k: 2, wage: 9}
                stations: {doctors: {servers: 1, service: {mean: 1}}}
                arrivals: {doctors: {rate: débit*1, batch: {k: 1}}}
                vary: {doctors: [1, 2]}
                methods: [exact]
                plan: {cost: 3*wage}
                """).scenario(1);
        assertThat(scenario.solve(scenario.design().methods().get(0)).notes())
                .containsExactly(
                        "parameter 'doctors' has no effect, because nothing in the file uses it (likewise 'spare', 'behind')");
    }

    @Test
    void aParameterOfTheModelBelowIsNamedOnlyIfItIsSet(@TempDir Path folder) throws IOException {
        Files.writeString(
                folder.resolve("base.yaml"),
                "{parameters: {n: 2}, stations: {a: {servers: n, service: {mean: 1}}}, arrivals: {a: {rate: 1}}}");
        String file = Files.writeString(folder.resolve("day.yaml"), "{model: base.yaml, stations: {a: {servers: 3}}}")
                .toString();
        assertThat(Study.read(file, List.of()).designs().get(0).notes()).isEmpty();
        assertThat(Study.read(file, List.of("n=5")).designs().get(0).notes())
                .singleElement()
                .asString()
                .contains("'n'");
    }

    @Test
    void aTableOfScenariosCanNameItsEncoding(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("t.csv"), "врачи\n2\n3\n", Charset.forName("windows-1251"));
        String file = Files.writeString(folder.resolve("s.yaml"), """
                parameters: {врачи: 2}
                stations: {a: {servers: врачи, service: {mean: 1}}}
                arrivals: {a: {rate: 1}}
                scenarios: {file: t.csv, encoding: windows-1251}
                """).toString();
        assertThat(Study.read(file, List.of()).scenario(1).values().all()).containsEntry("врачи", 3.0);
    }
}
