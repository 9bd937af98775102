package orthant.jobs.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import orthant.jobs.cli.Cli;
import orthant.jobs.io.BadInput;

/** Rosters for a pool whose parts are so long beside a service that Erlang C gives each part's need. */
class RosterTest {
    private static final double[] LOADS = {1.2, 4.6, 7.1, 2.9};

    private static final String CENTRE = """
            time_unit: min
            stations: {desk: {servers: 10, service: {mean: 1}}}
            arrivals: {desk: {rate: 1, profile: {period: 24 h, factors: [1.2, 4.6, 7.1, 2.9]}}}
            plan: {targets: {metric: wait_cdf, station: desk, point: 0.1, at_least: 0.8, every_period: true}, %s}
            """;

    private static int need(int part) {
        return IntStream.iterate((int) LOADS[part] + 1, n -> n + 1)
                .filter(n -> Plans.waitWithin(n, LOADS[part], 0.1) >= 0.8)
                .findFirst()
                .orElseThrow();
    }

    private static Decision.Staffing desk(Decision decision) {
        return Objects.requireNonNull(
                Objects.requireNonNull(Plans.best(decision).roster()).get("desk"));
    }

    @Test
    void withoutKindsEachPartGetsItsNeed() {
        Decision decision = Plans.decide(CENTRE.formatted("roster: {desk: {}}, shrinkage: 0.5"));
        assertThat(desk(decision).servers()).containsExactly(need(0), need(1), need(2), need(3));
        assertThat(desk(decision).today()).containsOnly(10);
        assertThat(Plans.best(decision).cost()).isEqualTo(2 * 360 * (need(0) + need(1) + need(2) + need(3)));
        assertThat(decision.periods()).hasSize(4);
    }

    /** The night shift wraps round midnight, so each kind needs the greater need of its two parts. */
    @Test
    void shiftsWrapRoundAndPrintAsCsv(@TempDir Path folder) {
        Path file = Cli.write(
                folder,
                "centre.yaml",
                CENTRE.formatted(
                        "roster: {desk: {day: {length: 12 h, cost: 1, starts: 6 h}, night: {length: 12 h, cost: 2, starts: [18 h]}}}"));
        List<String> rows = Cli.ok("plan", file, "--format", "csv").lines().toList();
        int day = Math.max(need(1), need(2));
        int night = Math.max(need(3), need(0));
        assertThat(rows.get(0)).startsWith("station,part,at,from,on_duty,rostered,today,starts day,starts night,");
        assertThat(rows.get(1)).startsWith("desk,1,0,00:00,%d,%d,10,0,0,".formatted(night, night));
        assertThat(rows.get(2)).startsWith("desk,2,360,06:00,%d,%d,10,%d,0,".formatted(day, day, day));
        assertThat(rows.get(4)).startsWith("desk,4,1080,18:00,%d,%d,10,0,%d,".formatted(night, night, night));
    }

    @Test
    void aTargetOnEveryPeriodSizesAGridForThePeak() {
        Decision decision = Plans.decide("parameters: {n: 10}\n"
                + CENTRE.replace("servers: 10", "servers: n")
                        .formatted("choose: {n: [8, 9, 10, 11, 12]}, cost: n, search: local"));
        assertThat(Plans.best(decision).cost()).isEqualTo(need(2));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "all: {length: 24 h, cost: 1, at_most: 6} | limits on the number of shifts",
                "day: {length: 18 h, cost: 1, starts: 6 h} | No allowed shift at desk is at work in part 1"
            })
    void anImpossibleRosterSaysWhy(String kinds, String words) {
        Decision decision = Plans.decide(CENTRE.formatted("roster: {desk: {" + kinds + "}}"));
        assertThat(decision.best()).isNull();
        assertThat(decision.notes()).anyMatch(note -> note.contains(words));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "roster: {dsk: {}} | did you mean 'desk'",
                "roster: {desk: {a: {length: 8 h, cost: 1}}} | whole number of the cycle's parts",
                "roster: {desk: {a: {length: 6 h}}} | 'cost' is missing",
                "roster: {desk: {a: {length: 12 h, cost: 1, breaks: {after: 6 h, length: 6 h}}}} | end before its shift",
                "roster: {desk: {a: {length: 6 h, cost: 1, starts: 24 h}}} | from 0 to below 1440",
                "roster: {desk: {}}, shrinkage: 30 | 30% is 0.3",
                "roster: {desk: {}}, minimize: {metric: mean_wait} | does not go with a roster"
            })
    void aFaultIsNamed(String plan, String words) {
        assertThatThrownBy(() -> Plans.problem(CENTRE.formatted(plan)))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(words);
    }
}
