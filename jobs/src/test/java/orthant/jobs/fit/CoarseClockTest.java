package orthant.jobs.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import orthant.engine.method.Metric;
import orthant.engine.method.Scope;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.jobs.cli.Cli;
import orthant.jobs.draft.Printed;

/**
 * Logs whose clock is so coarse that some who give up seem to leave at once. Expected values are the source model's own
 * settings, or its exact solution. Tolerances are about four standard errors.
 */
class CoarseClockTest {
    private static final Pattern TIME = Pattern.compile("\\d+\\.\\d+(E-?\\d+)?");
    private static final String BOTH = model("servers: 2, capacity: 5, service: {mean: 2}, patience: {mean: 6}", 1.2);

    @TempDir
    Path folder;

    private static String model(String station, double rate) {
        return "stations: {a: {" + station + "}}\narrivals: {a: {rate: " + rate + "}}";
    }

    private String log(String source) {
        return Cli.ok("log", Cli.write(folder, "m.yaml", source), "--customers", 20_000);
    }

    private Printed fit(String log, int tick) {
        String rounded = TIME.matcher(log)
                .replaceAll(time -> Long.toString(tick * (long) (Double.parseDouble(time.group()) / tick)));
        return Printed.by("fit", Cli.write(folder, "log.csv", rounded));
    }

    private static double patience(Step step) {
        return Objects.requireNonNull(step.patience()).law().mean();
    }

    private static double inTheLog(Printed fit, String what) {
        Matcher row = Pattern.compile("#   mean " + what + " +([\\d.]+)").matcher(fit.text());
        assertThat(row.find()).as(what).isTrue();
        return Double.parseDouble(row.group(1));
    }

    private static void showsTheExactMeansOf(String source, Printed fit) {
        Printed truth = new Printed(source, "", Printed.network(source));
        assertThat(inTheLog(fit, "sojourn"))
                .isCloseTo(truth.exact(Metric.MEAN_SOJOURN, Scope.NETWORK), withinPercentage(3));
        assertThat(inTheLog(fit, "wait at a"))
                .isCloseTo(truth.exact(Metric.MEAN_WAIT, Scope.ofStation("a")), withinPercentage(12));
        assertThat(fit.text()).doesNotContain("differs");
    }

    @ParameterizedTest
    @CsvSource({"4, 1", "0.5, 1", "0.5, 2"})
    void thoseWhoGiveUpWithinATickCountInThePatienceAndTheMeans(double sourcePatience, int tick) {
        String source = model("servers: 5, service: {mean: 5}, patience: {mean: " + sourcePatience + "}", 1);
        Printed fit = fit(log(source), tick);
        assertThat(fit.station("a")).isEqualTo(Station.of("a", 5));
        assertThat(patience(fit.step("a"))).isCloseTo(sourcePatience, withinPercentage(8));
        assertThat(fit.warnings()).doesNotContain("capacity");
        showsTheExactMeansOf(source, fit);
    }

    /** Some 450 waits cross a tick, so the source's patience of 0.1 has a standard error of 5%. */
    @Test
    void aPatienceFarBelowTheTick() {
        Printed fit = fit(log(model("servers: 5, service: {mean: 5}, patience: {mean: 0.1}", 1)), 1);
        assertThat(fit.station("a")).isEqualTo(Station.of("a", 5));
        assertThat(patience(fit.step("a"))).isCloseTo(0.1, withinPercentage(20));
    }

    @Test
    void theSourcesCapacitiesInALine() {
        Printed fit = fit(log("""
                stations: {a: {servers: 2, capacity: 5, service: {mean: 2, scv: 0.5}}, b: {capacity: 3, service: {mean: 1}}}
                arrivals: {a: {rate: 1}}
                route: [a, b]
                """), 1);
        assertThat(fit.network().stations())
                .containsExactly(
                        Station.of("a", 2).withCapacity(5, false),
                        Station.of("b", 1).withCapacity(3, false));
        assertThat(fit.warnings()).doesNotContain("left at once", "patience");
    }

    @Test
    void theSourcesCapacityAndPatienceTogether() {
        Printed fit = fit(log(BOTH), 1);
        assertThat(fit.station("a")).isEqualTo(Station.of("a", 2).withCapacity(5, false));
        assertThat(patience(fit.step("a"))).isCloseTo(6, withinPercentage(9));
        assertThat(fit.warnings()).doesNotContain("left at once", "rough");
        showsTheExactMeansOf(BOTH, fit);
    }

    @Test
    void eachClassKeepsTheSourcesPatienceAtAStationWithACapacity() {
        Printed fit = fit(log("""
                stations: {a: {servers: 2, capacity: 4, service: {mean: 2}}}
                classes:
                  hasty: {steps: {a: {patience: {mean: 1}}}, arrivals: {a: {rate: 0.6}}}
                  patient: {arrivals: {a: {rate: 0.6}}}
                """), 1);
        assertThat(fit.station("a")).isEqualTo(Station.of("a", 2).withCapacity(4, false));
        assertThat(patience(fit.network().steps().get(0))).isCloseTo(1, withinPercentage(10));
        assertThat(fit.network().steps().get(1).patience()).isNull();
    }

    @Test
    void aTickLongerThanTheWaitsMakesThePatienceRough() {
        Printed fit = fit(log(BOTH), 5);
        assertThat(fit.station("a")).isEqualTo(Station.of("a", 2).withCapacity(5, false));
        assertThat(fit.warnings()).contains("Its mean is rough; the log's clock, which ticks every 5, is too coarse");
    }

    @Test
    void aCapacityThatTheClockHidesIsBlamedOnIt() {
        Printed fit = fit(log(model("servers: 2, capacity: 14, service: {mean: 1.6}", 1)), 15);
        assertThat(fit.warnings())
                .contains("may need a capacity; the log's clock, which ticks every 15, is too coarse");
    }

    /** The source has no capacity. Every tenth case is doubled by one who leaves at once, whatever the queue. */
    @Test
    void leavingForNoReasonIsNeitherACapacityNorPatience() {
        String log = log(model("servers: 2, service: {mean: 1.4}", 1))
                .replaceAll("(?m)^(\\d*0),a,([^,]+),.*$", "$0\nx$1,a,$2,,$2");
        for (int tick : new int[] {1, 60}) {
            Printed fit = fit(log, tick);
            assertThat(fit.station("a")).isEqualTo(Station.of("a", 2));
            assertThat(fit.step("a").patience()).isNull();
            assertThat(fit.warnings()).contains("2,000 customers left at once");
            assertThat(fit.warnings().contains("found the station full")).isEqualTo(tick == 60);
        }
    }

    /** As above, but they are too few to outnumber those who run out of the source's patience. */
    @Test
    void moreLeavingAtOnceThanPatienceExplainsBringsAWarning() {
        String log = log(model("servers: 5, service: {mean: 5}, patience: {mean: 4}", 1))
                .replaceAll("(?m)^(\\d*0),a,([^,]+),.*$", "$0\nx$1,a,$2,,$2");
        Printed fit = fit(log, 1);
        assertThat(fit.station("a")).isEqualTo(Station.of("a", 5));
        assertThat(fit.warnings()).contains("left at once, more than such patience explains");
    }
}
