package orthant.jobs.study;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class UnusedParametersTest {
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
}
