package orthant.jobs.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import orthant.jobs.format.Examples;
import orthant.jobs.study.Study;

class FingerprintTest {
    private static final String FULL = """
            stations:
              a: {servers: 2, service: {mean: 1, scv: 2}, capacity: 9, patience: {mean: 5}, discipline: priority}
              b: {service: {distribution: uniform, min: 1, max: 3}, breakdowns: {up: {mean: 50}, repair: {mean: 4}}, shifts: {period: 8, servers: [1, 6]}}
            arrivals: {a: {rate: 0.25, batch: 2, profile: {period: 7, factors: [0.5, 1.5]}}}
            routing: {a: {b: 0.75}}
            priority: 1
            """;

    private static String id(String text) {
        return new Fingerprint(Study.parse("m.yaml", text).scenario(0), "any").scenarioId();
    }

    /** Users join on these ids across releases, so the values are fixed for good. */
    @Test
    void idsNeverChange() {
        assertThat(id(FULL)).isEqualTo("41ec97df03785033");
        Examples.all()
                .forEach(example ->
                        assertThat(id(example.text())).as(example.text()).isEqualTo(example.id()));
        assertThat(
                        id(
                                "{parameters: {n: 1}, vary: {n: [0]}, stations: {a: {servers: n, service: {mean: 1}}}, arrivals: {a: {rate: 0.5}}}"))
                .as("an invalid scenario")
                .isEqualTo("29293c0bedb6f936");
    }

    @Test
    void spellingAndOrderDoNotChangeAnId() {
        assertThat(
                        id(
                                "stations: {a: {service: {mean: 1}}, b: {service: {mean: 2}}}\narrivals: {a: {rate: 0.25}, b: {rate: 0.125}}"))
                .isEqualTo(id("""
                        parameters: {x: 2}
                        arrivals: {b: {gap: {mean: 8}}, a: {rate: 1 / 4, scv: 1}}
                        stations: {b: {servers: 1, service: {mean: x, sd: x}}, a: {service: {distribution: exponential, mean: 1}}}
                        """));
    }

    @Test
    void everyNumberChangesAnId() {
        Set<String> ids = new HashSet<>(List.of(id(FULL)));
        Matcher number = Pattern.compile("[\\d.]+").matcher(FULL);
        while (number.find()) {
            String changed = FULL.substring(0, number.start())
                    + (number.group().contains(".") ? number.group() + "1" : Integer.parseInt(number.group()) + 1)
                    + FULL.substring(number.end());
            assertThat(ids.add(id(changed))).as(changed).isTrue();
        }
        assertThat(ids).hasSizeGreaterThan(15);
    }

    /** Otherwise a store would go on showing the note after the file was mended. */
    @Test
    void whatIsDeclaredInVainChangesAnOutcomesKeyButNotTheId() {
        for (String idle : List.of("steps: {spare: {station: a}}", "parameters: {spare: 1}")) {
            assertThat(id(FULL + idle)).isEqualTo(id(FULL));
            assertThat(new Fingerprint(Study.parse("m.yaml", FULL + idle).scenario(0), "any").key("qna", "{}"))
                    .isNotEqualTo(new Fingerprint(Study.parse("m.yaml", FULL).scenario(0), "any").key("qna", "{}"));
        }
    }
}
