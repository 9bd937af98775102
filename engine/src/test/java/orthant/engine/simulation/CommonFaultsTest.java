package orthant.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static orthant.engine.simulation.Simulated.agrees;
import static orthant.engine.simulation.Simulated.exp;
import static orthant.engine.simulation.Simulated.line;
import static orthant.engine.simulation.Simulated.queue;
import static orthant.engine.simulation.Simulated.run;
import static orthant.engine.simulation.Simulated.solved;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.method.Status;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;

/** Mistakes that users of other queueing tools have met, each with an input and its right answer. */
class CommonFaultsTest {
    private static final Scope S = Scope.ofStation("s");

    @Test
    void overloadGivesNoNumber() {
        Outcome agents = run(queue(Station.of("s", 14), exp(646), 44.34 / 1800), Outputs.NONE, Map.of());
        assertThat(agents.status()).isEqualTo(Status.UNSTABLE);
        assertThat(agents.message()).contains("at least 16");
        assertThat(run(queue(Station.of("s", 1), exp(1), 1.2), Outputs.NONE, Map.of())
                        .estimates())
                .isEmpty();
        // Erlang C.
        agrees(solved(queue(Station.of("s", 17), exp(646), 44.34 / 1800)), Metric.MEAN_WAIT, S, 425.9);
    }

    @Test
    void patienceMakesAnOverloadedStationStable() {
        Station ward = Station.of("s", 10);
        Outcome outcome = solved(queue(ward, exp(1), new Patience(exp(2), false), Arrivals.of(12, 1)));
        // The birth and death sum; with patience as long as a service the chain is that of infinite servers.
        agrees(outcome, Metric.MEAN_QUEUE, S, 4.6957);
        agrees(outcome, Metric.ABANDON_PROBABILITY, Scope.NETWORK, 0.19566);
        agrees(solved(queue(ward, exp(1), new Patience(exp(1), false), Arrivals.of(12, 1))), Metric.MEAN_NUMBER, S, 12);
    }

    @Test
    void aClassThatNeverLeavesCanOverloadAlone() {
        NetworkBuilder builder = Network.builder().station("s", 10, exp(1));
        builder.customers("hasty")
                .step("s", "s", null, new Patience(exp(2), false))
                .arrivals("s", Arrivals.of(2, 1));
        builder.customers("stoic").arrivals("s", Arrivals.of(10, 1));
        assertThat(run(builder.build(), Outputs.NONE, Map.of()).status()).isEqualTo(Status.UNSTABLE);
    }

    @Test
    void percentilesAreThoseOfTheWholeTrip() {
        Network five = line(Arrivals.of(1, 1), exp(0.8), exp(0.8), exp(0.8), exp(0.8), exp(0.8));
        Outcome outcome = solved(
                five,
                new Outputs(List.of(36.614), List.of(0.95), List.of()),
                Map.of("precision_of", "sojourn_quantile"));
        // The trip is Erlang with 5 phases of rate 0.25, and each visit exponential.
        agrees(outcome, Metric.SOJOURN_QUANTILE, Scope.NETWORK, 0.95, 36.614);
        agrees(outcome, Metric.SOJOURN_CDF, Scope.NETWORK, 36.614, 0.95);
        agrees(outcome, Metric.SOJOURN_QUANTILE, Scope.ofStation("s3"), 0.95, 4 * Math.log(20));
    }

    @Test
    void theEmptyStartIsForgottenOrFlagged() {
        Network busy = queue(Station.of("s", 1), exp(1), 0.9);
        agrees(solved(busy), Metric.MEAN_WAIT, S, 9);
        assertThat(run(busy, Outputs.NONE, Map.of("events", 10_000, "precision", 0.5))
                        .status())
                .isEqualTo(Status.EXHAUSTED);
    }

    @Test
    void nobodyIsMissingAtTheEndOfADay() {
        Network clockwork = queue(Station.of("s", 1), new Law.Constant(1), null, Arrivals.of(1, 0));
        Outcome day = solved(clockwork, Outputs.NONE, Map.of("horizon", 24));
        assertThat(Metric.OF_A_HORIZON.stream().map(count -> day.value(count, Scope.NETWORK)))
                .containsExactly(23.0, 22.0, 1.0);
        assertThat(day.value(Metric.MEAN_WAIT, S)).isZero();
        assertThat(day.notes().get(0)).contains("too late to count", "departures go before arrivals");
    }

    @Test
    void lognormalMomentsAreThoseOfTheTime() {
        Outcome outcome = solved(queue(Station.of("s", 1), new Law.Lognormal(10, 0.25), 0.08));
        agrees(outcome, Metric.UTILIZATION, S, 0.8);
        agrees(outcome, Metric.MEAN_WAIT, S, 25); // Pollaczek and Khinchine
    }

    @Test
    void aLongNightGapDoesNotSwallowTheMorning() {
        List<Double> hours =
                IntStream.range(0, 24).mapToObj(hour -> hour < 8 ? 0.1 : 10).toList();
        Arrivals daily = new Arrivals(exp(1), Arrivals.Batch.SINGLE, new Arrivals.Profile(24, hours));
        Network network = queue(Station.of("s", Station.UNLIMITED), new Law.Constant(1e-4), null, daily);
        Outcome outcome = solved(network, Outputs.NONE, Map.of("precision", 0.003));
        agrees(outcome, Metric.THROUGHPUT, S, 160.8 / 24);
        agrees(outcome, Metric.THROUGHPUT, S.withDetail("period=9"), 10);
        agrees(solved(network, Outputs.NONE, Map.of("horizon", 24)), new Metric("arrivals"), S, 160.8);
    }

    @ParameterizedTest
    @CsvSource({"13, 0.79491", "14, 0.88785"})
    void serviceLevelsShowANearMiss(int agents, double erlangC) {
        Map<String, ?> options =
                Map.of("precision", 0.003, "precision_of", Map.of("metric", "wait_cdf", "station", "s", "point", 0.33));
        Outcome outcome = solved(queue(Station.of("s", agents), exp(3), 100 / 30.0), Outputs.NONE, options);
        agrees(outcome, Metric.WAIT_CDF, S, 0.33, erlangC);
    }

    @Test
    void oneAndTwoServers() {
        agrees(solved(queue(Station.of("s", 1), exp(1), 0.5)), Metric.MEAN_SOJOURN, S, 2);
        agrees(solved(queue(Station.of("s", 2), exp(1), 0.5)), Metric.MEAN_SOJOURN, S, 16.0 / 15);
    }

    @ParameterizedTest
    @CsvSource({"2, 0.262295", "3, 0.173442"})
    void capacityCountsThoseInService(int capacity, double truncatedGeometric) {
        Outcome outcome = solved(queue(Station.of("s", 1).withCapacity(capacity, false), exp(1), 0.8));
        agrees(outcome, Metric.LOSS_PROBABILITY, Scope.NETWORK, truncatedGeometric);
        agrees(outcome, Metric.LOSS_PROBABILITY, S, truncatedGeometric);
    }

    @Test
    void sharesThatRoundAboveOneLetNobodyOut() {
        NetworkBuilder builder = Network.builder();
        List.of("s", "a", "b", "c").forEach(name -> builder.station(name, 1, exp(0.5)));
        builder.customers()
                .arrivals("s", Arrivals.of(1, 1))
                .routing("s", "a", 0.34)
                .routing("s", "b", 0.56)
                .routing("s", "c", 0.10);
        List<String> stations = new ArrayList<>();
        EventLog.run(builder.build(), 20_000, 1, entry -> stations.add(entry.station()));
        assertThat(stations).hasSize(40_000);
    }

    @Test
    void twoStationsWithFeedback() {
        Outcome outcome = solved(Network.builder()
                .station("a", 1, exp(1 / 8.0))
                .station("b", 1, exp(0.1))
                .customers()
                .arrivals("a", Arrivals.of(4, 1))
                .arrivals("b", Arrivals.of(5, 1))
                .routing("a", "b", 0.5)
                .routing("b", "a", 0.25)
                .build());
        // Jackson's theorem.
        agrees(outcome, Metric.THROUGHPUT, Scope.ofStation("a"), 6);
        agrees(outcome, Metric.MEAN_NUMBER, Scope.ofStation("a"), 3);
        agrees(outcome, Metric.MEAN_NUMBER, Scope.ofStation("b"), 4);
        agrees(outcome, Metric.MEAN_SOJOURN, Scope.NETWORK, 7.0 / 9);
    }
}
