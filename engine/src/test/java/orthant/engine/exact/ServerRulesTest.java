package orthant.engine.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static orthant.engine.exact.Models.A;
import static orthant.engine.exact.Models.alone;
import static orthant.engine.exact.Models.close;
import static orthant.engine.exact.Models.exact;
import static orthant.engine.exact.Models.exponential;
import static orthant.engine.exact.Models.poisson;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import orthant.engine.Methods;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Kind;
import orthant.engine.method.Metric;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.method.Status;
import orthant.engine.model.Batching;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.model.StepRules;

/** The closed forms for balking, batches, replicas, orders, calendars, forks and retrials. */
class ServerRulesTest {
    private static final Station ONE = Station.of("a", 1);
    private static final Outputs CURVES = new Outputs(List.of(2.0), List.of(), List.of(1.0, 8.0));

    private static Network balking(double rate) {
        return alone(Station.of("a", 2).withBalking(Map.of(2, 0.3, 5, 0.8)), exponential(1), null, rate);
    }

    private static Network oven(int min, int max, double rate) {
        return alone(ONE.withBatching(new Batching(min, max, Double.POSITIVE_INFINITY)), exponential(1), null, rate);
    }

    private static Network calendar(Law service, Law repair) {
        return alone(
                ONE.withBreakdowns(new Station.Breakdowns(exponential(20), repair, true, false)), service, null, 0.5);
    }

    private static Network fork(Law other, int waitFor) {
        return Network.builder()
                .station(ONE, exponential(1), null)
                .station(Station.of("b", 1), other, null)
                .customers()
                .step("split")
                .fork(Map.of("a", 1.0, "b", 1.0), waitFor, false)
                .customers()
                .arrivals("split", poisson(0.6))
                .build();
    }

    private static Network retrial(Law service, double share) {
        return Network.builder()
                .station(ONE.withCapacity(1, false), service, null)
                .station(Station.of("later", Station.UNLIMITED), exponential(2), null)
                .customers()
                .step("a")
                .ifFull(Map.of("later", share))
                .customers()
                .arrivals("a", poisson(0.6))
                .routing("later", "a", 1)
                .build();
    }

    private static Network tandem(Station first, Station second, Law service) {
        return Network.builder()
                .station(first, exponential(1), null)
                .station(second, service, null)
                .customers()
                .arrivals("a", poisson(0.6))
                .routing("a", "b", 1)
                .build();
    }

    private static double sojourn(Network network) {
        return exact(network).value(Metric.MEAN_SOJOURN, Scope.NETWORK);
    }

    /** The figures are from the models' Markov chains, solved numerically by a separate program. */
    @Test
    void agreesWithMarkovChains() {
        close(exact(balking(2.4)).value(Metric.MEAN_NUMBER, A), 3.98489, 2e-6);
        close(exact(balking(2.4)).value(Metric.LOSS_PROBABILITY, A), 0.24459, 2e-5);
        close(sojourn(oven(2, 3, 2.1)), 2.97907, 2e-6);
        close(exact(oven(2, 3, 2.1)).value(Metric.UTILIZATION, A), 0.81526, 1e-5);
        close(sojourn(calendar(exponential(1), exponential(4))), 14 / 3.0, 1e-12);
        close(sojourn(retrial(exponential(1), 1)), 5.5, 1e-12);
    }

    @Test
    void batchesOfOneAndRandomReplicasAreSingleQueues() {
        close(sojourn(oven(1, 1, 0.75)), 4, 1e-12);
        close(sojourn(alone(ONE.withReplicas(2, Station.Balance.RANDOM), exponential(1), null, 1.5)), 4, 1e-12);
    }

    static Stream<Network> solved() {
        Station two = Station.of("b", 1).withReplicas(2, Station.Balance.RANDOM);
        return Stream.of(
                balking(2.4),
                alone(ONE.withBalking(Map.of(0, 0.5)).withCapacity(4, false), exponential(1), null, 1),
                oven(2, 3, 1.5),
                calendar(Law.of(0.8, 0.2), Law.of(3, 0)),
                fork(exponential(1), StepRules.Fork.ALL),
                retrial(Law.of(1, 0.25), 1),
                tandem(ONE.withReplicas(3, Station.Balance.RANDOM), two, Law.of(2, 0.5)),
                tandem(ONE, two.withCapacity(2, false), exponential(3)),
                tandem(
                        ONE.withDiscipline(Station.Discipline.LIFO),
                        Station.of("b", 1).withDiscipline(Station.Discipline.RANDOM),
                        Law.of(1, 0.5)));
    }

    /** Each row is within two and a half half-widths of the simulator's, which is five standard errors. */
    @ParameterizedTest
    @MethodSource("solved")
    void everyRowAgreesWithTheSimulator(Network network) {
        Outcome simulated = Methods.named("simulation", Options.of(Map.of("precision", 0.02)))
                .solve(network, CURVES);
        // The simulator has no row for a loss that cannot happen.
        List<Estimate> rows = exact(network, CURVES).estimates().stream()
                .filter(row -> !row.metric().equals(Metric.LOSS_PROBABILITY) || row.value() > 0)
                .toList();
        assertThat(rows).hasSizeGreaterThan(8);
        for (Estimate row : rows) {
            Figure other = simulated.estimates().stream()
                    .filter(found -> found.metric().equals(row.metric())
                            && found.scope().equals(row.scope())
                            && Objects.equals(found.point(), row.point()))
                    .findFirst()
                    .orElseThrow(() -> new AssertionError("not simulated: " + row))
                    .figure();
            assertThat(Math.abs(row.value() - other.value()))
                    .as("%s against %s", row, other)
                    .isLessThanOrEqualTo(
                            1.25 * (Objects.requireNonNull(other.upper()) - Objects.requireNonNull(other.lower()))
                                    + 1e-9);
        }
    }

    static Stream<Network> unsolved() {
        return Stream.of(
                balking(10),
                oven(2, 3, 3),
                fork(exponential(0.5), StepRules.Fork.ALL),
                fork(exponential(1), 1),
                retrial(exponential(1), 0.5),
                alone(ONE.withReplicas(2, Station.Balance.ROTATION), exponential(1), null, 1.5),
                alone(ONE.withDiscipline(Station.Discipline.LIFO), exponential(1), Models.patience(1, false), 0.5),
                tandem(ONE.withBalking(Map.of(1, 0.5)), Station.of("b", 1), exponential(1)),
                tandem(
                        ONE.withBatching(new Batching(2, 2, Double.POSITIVE_INFINITY)),
                        Station.of("b", 1),
                        exponential(1)));
    }

    @ParameterizedTest
    @MethodSource("unsolved")
    void theirNeighboursGetNoExactAnswer(Network network) {
        assertThat(Methods.named("exact").solve(network, Outputs.NONE).status()).isIn(Status.REFUSED, Status.UNSTABLE);
        assertThat(
                        Methods.named("auto")
                                .solve(network, Outputs.NONE)
                                .find(Metric.MEAN_WAIT, Scope.NETWORK, null)
                                .stream())
                .allMatch(wait -> wait.kind() == Kind.APPROXIMATION);
    }
}
