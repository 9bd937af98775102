package orthant.engine.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static orthant.engine.exact.Models.A;
import static orthant.engine.exact.Models.alone;
import static orthant.engine.exact.Models.at;
import static orthant.engine.exact.Models.close;
import static orthant.engine.exact.Models.exact;
import static orthant.engine.exact.Models.exponential;
import static orthant.engine.exact.Models.patience;
import static orthant.engine.exact.Models.poisson;
import static orthant.engine.exact.Models.times;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import orthant.engine.Methods;
import orthant.engine.method.Metric;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.numerics.Quadrature;
import orthant.engine.randomization.FirstPassage;

/** The reference follows one caller through a Markov chain, from the stationary law that the test sums itself. */
class ServedTest {
    private static final int STARTS = -1;
    private static final int FINISHES = -2;
    private static final int LEAVES = -3;

    private record Centre(int servers, int capacity, double rate, double patience, boolean inService) {
        double release() {
            return 1 + (inService ? 1 / patience : 0);
        }

        /** Returns the chance that an arrival reaches a state in time. A state from 0 up counts those waiting ahead. */
        double reaches(int target, double time) {
            Map<Integer, Double> start = new HashMap<>();
            double weight = 1;
            for (int n = 0; n <= Math.min(capacity, 90); n++) {
                start.merge(n == capacity ? LEAVES : Math.max(STARTS, n - servers), weight, Double::sum);
                weight *= rate / (Math.min(n + 1, servers) * release() + Math.max(0, n + 1 - servers) / patience);
            }
            double total = start.values().stream().mapToDouble(w -> w).sum();
            start.replaceAll((state, w) -> w / total);
            return FirstPassage.of(start, this::rates, state -> state == target, 1000, 1e-9)
                    .cdf(time)
                    .value();
        }

        Map<Integer, Double> rates(int state) {
            if (state >= 0) {
                return Map.of(state - 1, servers * release() + state / patience, LEAVES, 1 / patience);
            }
            return state == STARTS ? Map.of(FINISHES, 1.0, LEAVES, release() - 1) : Map.of();
        }
    }

    @Test
    void erlangAMatchesOneCallersChain() {
        Random random = new Random(7);
        for (int trial = 0; trial < 12; trial++) {
            int servers = 1 + random.nextInt(12);
            Centre centre = new Centre(
                    servers,
                    trial % 3 == 0 ? servers + 4 : Station.UNLIMITED,
                    servers * (0.5 + random.nextDouble()),
                    0.2 + 3 * random.nextDouble(),
                    trial % 2 == 0);
            Network network = alone(
                    Station.of("a", servers).withCapacity(centre.capacity(), false),
                    exponential(1),
                    patience(centre.patience(), centre.inService()),
                    centre.rate());
            Outcome outcome = exact(network, new Outputs(List.of(0.4), List.of(0.9), List.of()));
            double served = centre.reaches(FINISHES, 1e3);
            for (Scope scope : List.of(A, Scope.NETWORK)) {
                close(
                        at(outcome, Metric.SERVICE_LEVEL, scope, 0.4),
                        centre.reaches(STARTS, 0.4) / centre.release(),
                        1e-8);
                close(
                        at(outcome, Metric.SOJOURN_CDF, scope.served(), 0.4),
                        centre.reaches(FINISHES, 0.4) / served,
                        1e-8);
                close(
                        centre.reaches(FINISHES, at(outcome, Metric.SOJOURN_QUANTILE, scope.served(), 0.9)),
                        0.9 * served,
                        1e-8);
            }
            if (trial < 3) {
                double mean = Quadrature.adaptive(time -> 1 - centre.reaches(FINISHES, time) / served, 0, 40, 1e-7);
                close(outcome.value(Metric.MEAN_SOJOURN, A.served()), mean, 1e-6);
            }
        }
    }

    /** M/M/1/2 at load 1 holds 0, 1 or 2 with equal chances. */
    @Test
    void thoseTurnedAwayCountAgainstTheServiceLevel() {
        Outcome outcome = exact(alone(Station.of("a", 1).withCapacity(2, false), exponential(1), null, 1), times(1));
        close(at(outcome, Metric.SERVICE_LEVEL, A, 1), (2 - Math.exp(-1)) / 3, 1e-12);
        close(outcome.value(Metric.MEAN_SOJOURN, A.served()), 1.5, 1e-12);
    }

    /** Those served in a queue of a million wait the fluid model's patience times the logarithm of the load. */
    @Test
    void aVeryLongQueueHasTheFluidMean() {
        Outcome outcome = exact(alone(Station.of("a", 1), exponential(1), patience(1e6, false), 2));
        close(outcome.value(Metric.MEAN_SOJOURN, A.served()), 1e6 * Math.log(2), 1e-5);
    }

    @Test
    void endToEndTheServedMeanIsGivenOnlyWhereTheWayThereSaysNothingOfTheFate() {
        for (Station.Discipline order : List.of(Station.Discipline.FIFO, Station.Discipline.SHARING)) {
            Outcome outcome = exact(Network.builder()
                    .station(Station.of("first", 1).withDiscipline(order), exponential(0.5), null)
                    .station(Station.of("a", 1).withCapacity(2, false), exponential(1), null)
                    .customers()
                    .arrivals("first", poisson(1))
                    .route(List.of("first", "a"))
                    .build());
            if (order == Station.Discipline.FIFO) {
                close(outcome.value(Metric.MEAN_SOJOURN, Scope.NETWORK.served()), 1 + 1.5, 1e-12);
            } else {
                assertThat(outcome.find(Metric.MEAN_SOJOURN, Scope.NETWORK.served(), null))
                        .isEmpty();
                assertThat(outcome.notes()).anyMatch(note -> note.contains("of those served end to end"));
            }
        }
    }

    /** With exponential times and one station, qnet's offered wait is Erlang A's. */
    @Test
    void qnetAgreesAndFluidIsTheLimitOfManyServers() {
        for (boolean inService : List.of(false, true)) {
            for (String name : List.of("qnet", "fluid")) {
                int servers = name.equals("qnet") ? 5 : 20_000;
                Network network =
                        alone(Station.of("a", servers), exponential(1), patience(2, inService), 1.8 * servers);
                Outputs outputs = new Outputs(List.of(0.1, 1.5), List.of(), List.of());
                Outcome truth = exact(network, outputs);
                Outcome outcome = Methods.named(name, Options.of(Map.of())).solve(network, outputs);
                double error = name.equals("qnet") ? 1e-6 : 1e-3;
                close(
                        outcome.value(Metric.MEAN_SOJOURN, A.served()),
                        truth.value(Metric.MEAN_SOJOURN, A.served()),
                        error);
                for (double time : outputs.times()) {
                    assertThat(at(outcome, Metric.SERVICE_LEVEL, A, time))
                            .isCloseTo(at(truth, Metric.SERVICE_LEVEL, A, time), within(error));
                }
            }
        }
    }
}
