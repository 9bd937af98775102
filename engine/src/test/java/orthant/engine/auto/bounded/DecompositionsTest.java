package orthant.engine.auto.bounded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import orthant.engine.Methods;
import orthant.engine.auto.AutoNetworks;
import orthant.engine.auto.calibration.Corrector;
import orthant.engine.auto.rows.Decomposition;
import orthant.engine.auto.rows.MeanRows;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.model.Arrivals;
import orthant.engine.model.ClassBuilder;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;

/** Before any correction, each decomposition gives the closed form where there is one. */
class DecompositionsTest {
    private static Outcome uncorrected(Decomposition decomposition, Outputs outputs) {
        assertThat(decomposition.fault()).isEmpty();
        List<Estimate> rows = new ArrayList<>(
                new MeanRows(decomposition.solve(Corrector.NONE)).rows(group -> OptionalDouble.empty()));
        rows.addAll(decomposition.others(outputs));
        return Outcome.solved(rows, List.of());
    }

    private static void assertAgrees(Decomposition decomposition, Network network, double share) {
        Outputs outputs = new Outputs(List.of(0.2), List.of(), List.of());
        Outcome exact = Methods.named("exact").solve(network, outputs);
        int compared = 0;
        for (Estimate row : uncorrected(decomposition, outputs).estimates()) {
            Optional<Figure> truth = exact.find(row.metric(), row.scope(), row.point());
            if (truth.isPresent()) {
                compared++;
                double allowed = row.point() == null ? share * truth.get().value() + 1e-9 : 0.02;
                assertThat(row.value()).as("%s", row).isCloseTo(truth.get().value(), within(allowed));
            }
        }
        assertThat(compared).as(exact.message()).isGreaterThan(9);
    }

    private static Network loop(int population, double scv) {
        return Network.builder()
                .station("a", 1, Law.of(0.8, scv))
                .station("b", 3, Law.of(2.7, scv))
                .station("c", Station.UNLIMITED, Law.of(4, scv))
                .customers()
                .population(population, "a")
                .routing("a", "b", 1)
                .routing("b", "c", 1)
                .routing("c", "a", 1)
                .build();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 9, 400})
    void anExponentialLoopHasProductForm(int population) {
        assertAgrees(new ClosedDecomposition(loop(population, 1)), loop(population, 1), 1e-6);
    }

    /** Hopp and Spearman's best case: a cycle takes its services, or else the population times the bottleneck's pace. */
    @ParameterizedTest
    @CsvSource({"4, 7.5", "20, 18"})
    void aLoopOfConstantTimesReachesItsCeiling(int population, double cycle) {
        assertThat(uncorrected(new ClosedDecomposition(loop(population, 0)), Outputs.NONE)
                        .value(Metric.MEAN_SOJOURN, Scope.NETWORK))
                .isCloseTo(cycle, withinPercentage(0.5));
    }

    /** Two exponential machines are a birth-death chain: with equal rates and b places between, (b + 2) / (b + 3) pass. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 7})
    void twoMachinesAreExact(int places) {
        Network line = Network.builder()
                .station("a", 1, Law.of(1, 1))
                .station(Station.of("b", 1).withCapacity(1 + places, true), Law.of(1, 1), null)
                .customers()
                .arrivals("a", Arrivals.SATURATED)
                .routing("a", "b", 1)
                .build();
        Outcome outcome = uncorrected(new LineDecomposition(line), Outputs.NONE);
        assertThat(outcome.value(Metric.THROUGHPUT, Scope.NETWORK))
                .isCloseTo((places + 2.0) / (places + 3), within(1e-6));
        assertThat(outcome.value(Metric.TIME_SHARE, Scope.ofStation("a").withDetail("state=blocked")))
                .isCloseTo(1.0 / (places + 3), within(1e-6));
        assertThat(outcome.value(Metric.MEAN_QUEUE, Scope.ofStation("b"))).isCloseTo(places / 2.0, within(1e-5));
    }

    /** Erlang B, M/M/c/K and Erlang A, with and without a capacity. Patience is read on a grid, which costs under 1%. */
    @ParameterizedTest
    @CsvSource({"4, 4, 0", "4, 9, 0", "1, 0, 2", "40, 0, 0.5", "12, 18, 3"})
    void oneMarkovPoolThatLosesCustomersIsExact(int servers, int capacity, double patience) {
        Station pool =
                capacity > 0 ? Station.of("s0", servers).withCapacity(capacity, false) : Station.of("s0", servers);
        Network network = AutoNetworks.alone(
                pool,
                Law.of(1, 1),
                patience > 0 ? new Patience(Law.of(patience, 1), false) : null,
                Arrivals.of(1.05 * servers, 1));
        assertAgrees(new LayeredDecomposition(network), network, patience > 0 ? 0.01 : 1e-9);
    }

    /** A bed that is kept through one exponential delay makes M/M/c. */
    @Test
    void aKeptServerIsHeldForTheStepsAfterIt() {
        NetworkBuilder builder = Network.builder()
                .station(Station.of("bed", 2), null, null)
                .station("stay", Station.UNLIMITED, Law.of(1, 1));
        builder.customers()
                .arrivals("bed", Arrivals.of(1, 1))
                .routing("bed", "stay", 1)
                .step("bed")
                .keepUntil(ClassBuilder.EXIT);
        assertThat(uncorrected(new LayeredDecomposition(builder.build()), Outputs.NONE)
                        .value(Metric.MEAN_SOJOURN, Scope.NETWORK))
                .isCloseTo(4.0 / 3, withinPercentage(0.1));
    }

    /** The k-th of n exponential times has the mean 1/n + ... + 1/(n - k + 1). */
    @ParameterizedTest
    @CsvSource({"4, 2.083333", "2, 0.583333"})
    void aJoinWaitsForAnOrderStatistic(int waitFor, double mean) {
        NetworkBuilder builder = Network.builder()
                .station("split", Station.UNLIMITED, Law.of(0, 0))
                .station("task", Station.UNLIMITED, Law.of(1, 1));
        builder.customers()
                .arrivals("split", Arrivals.of(1, 1))
                .step("split")
                .fork(Map.of("task", 4.0), waitFor, false);
        assertThat(uncorrected(new LayeredDecomposition(builder.build()), Outputs.NONE)
                        .value(Metric.MEAN_SOJOURN, Scope.NETWORK))
                .isCloseTo(mean, withinPercentage(1));
    }
}
