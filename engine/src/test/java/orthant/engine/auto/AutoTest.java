package orthant.engine.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static orthant.engine.auto.AutoNetworks.P95;
import static orthant.engine.auto.AutoNetworks.alone;
import static orthant.engine.auto.AutoNetworks.auto;
import static orthant.engine.auto.AutoNetworks.figure;
import static orthant.engine.auto.AutoNetworks.ordinary;
import static orthant.engine.auto.AutoNetworks.random;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Kind;
import orthant.engine.method.Method;
import orthant.engine.method.Metric;
import orthant.engine.method.Options;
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
import orthant.engine.simulation.Simulation;

class AutoTest {
    private static final Station ONE = Station.of("s0", 1);

    @Test
    void usesTheClosedFormWhereThereIsOne() {
        Outcome outcome = auto(alone(ONE, Law.of(1, 1), null, Arrivals.of(0.5, 1)), P95);
        assertThat(outcome.estimates()).allMatch(row -> row.figure().kind() == Kind.EXACT);
        assertThat(figure(outcome, Metric.SOJOURN_QUANTILE, 0.95).value()).isCloseTo(2 * Math.log(20), within(1e-9));
    }

    @Test
    void addsCalibratedPercentilesToExactMeans() {
        Outcome outcome = auto(alone(ONE, Law.of(1, 0), null, Arrivals.of(0.8, 1)), P95);
        assertThat(figure(outcome, Metric.MEAN_SOJOURN, null).kind()).isEqualTo(Kind.EXACT);
        Figure late = figure(outcome, Metric.SOJOURN_QUANTILE, 0.95);
        assertThat(late.kind()).isEqualTo(Kind.CALIBRATED);
        // The tail of M/D/1's wait is (1 - r) / (r e^g - 1) exp(-g t), where r (e^g - 1) = g: g = 0.43084 at r = 0.8.
        assertThat(late.value()).isCloseTo(1 + Math.log(0.2 / 0.23084 / 0.05) / 0.43084, withinPercentage(6));
    }

    /** GI/M/1 waits x / (1 - x) service times, where x is the transform of a gap at 1 - x. */
    @ParameterizedTest
    @CsvSource({"0.5, 0.5", "0.8, 0", "0.8, 0.25", "0.6, 4", "0.9, 8"})
    void isCloseToGiM1(double load, double scv) {
        double root = 0.5;
        double fast = scv > 1 ? new Law.Hyperexponential(1, scv).shortChance() : 0;
        for (int round = 0; round < 5_000; round++) {
            double at = (1 - root) / load;
            root = scv > 1
                    ? fast / (1 + at / (2 * fast)) + (1 - fast) / (1 + at / (2 - 2 * fast))
                    : scv == 0 ? Math.exp(-at) : Math.pow(1 + at * scv, -1 / scv);
        }
        Outcome outcome = auto(alone(ONE, Law.of(1, 1), null, Arrivals.of(load, scv)), Outputs.NONE);
        assertThat(figure(outcome, Metric.MEAN_SOJOURN, null).value()).isCloseTo(1 / (1 - root), withinPercentage(6));
    }

    /** These networks come from another generator than the calibration's. */
    @Test
    void agreesWithSimulationAndItsRangesHold() {
        Method simulation = Simulation.of(Options.of(Map.of("precision", 0.01)));
        List<Double> errors = new ArrayList<>();
        List<Double> percentileErrors = new ArrayList<>();
        List<Boolean> held = new ArrayList<>();
        for (int seed = 0; seed < 25; seed++) {
            Network network = ordinary(seed, 1, false);
            Outcome truth = simulation.solve(network, P95);
            Outcome outcome = auto(network, P95);
            double missed = 0;
            for (Station station : network.stations()) {
                Scope scope = Scope.ofStation(station.name());
                Figure queue = outcome.find(Metric.MEAN_QUEUE, scope, null).orElseThrow();
                double real = truth.value(Metric.MEAN_QUEUE, scope);
                missed += Math.abs(queue.value() - real);
                held.add(
                        Objects.requireNonNull(queue.lower()) <= real && real <= Objects.requireNonNull(queue.upper()));
            }
            errors.add(missed / truth.value(Metric.MEAN_NUMBER, Scope.NETWORK));
            percentileErrors.add(Math.abs(figure(outcome, Metric.SOJOURN_QUANTILE, 0.95)
                                    .value()
                            / figure(truth, Metric.SOJOURN_QUANTILE, 0.95).value()
                    - 1));
        }
        Collections.sort(errors);
        Collections.sort(percentileErrors);
        assertThat(errors.get(12)).isLessThan(0.025);
        assertThat(errors.get(22)).isLessThan(0.06);
        assertThat(percentileErrors.get(12)).isLessThan(0.06);
        assertThat(Collections.frequency(held, true)).isGreaterThan(held.size() * 3 / 4);
    }

    @Test
    void neitherTheTimeUnitNorTheOrderOfStationsMatters() {
        for (int seed = 0; seed < 30; seed++) {
            Outcome plain = auto(ordinary(seed, 1, false), P95);
            Outcome other = auto(ordinary(seed, 1e6, true), P95);
            for (Estimate row : plain.estimates()) {
                if (row.metric().equals(Metric.MEAN_WAIT) || row.point() != null) {
                    assertThat(other.find(row.metric(), row.scope(), row.point())
                                            .orElseThrow()
                                            .value()
                                    / 1e6)
                            .isCloseTo(row.value(), within(1e-7 * row.value()));
                }
            }
        }
    }

    @Test
    void theCurveRisesAndInvertsItsQuantiles() {
        List<Double> shares = List.of(0.001, 0.05, 0.3, 0.5, 0.8, 0.95, 0.99, 0.9999);
        for (int seed = 0; seed < 30; seed++) {
            Network network = ordinary(seed, 1, false);
            Outcome quantiles = auto(network, new Outputs(List.of(), shares, List.of()));
            List<Double> times = shares.stream()
                    .map(share ->
                            figure(quantiles, Metric.SOJOURN_QUANTILE, share).value())
                    .toList();
            assertThat(times).isSorted();
            assertThat(figure(quantiles, Metric.SOJOURN_QUANTILE, 0.9999).kind())
                    .isEqualTo(Kind.APPROXIMATION);
            Outcome curve = auto(network, new Outputs(times, List.of(), List.of()));
            for (int k = 0; k < shares.size(); k++) {
                assertThat(figure(curve, Metric.SOJOURN_CDF, times.get(k)).value())
                        .isCloseTo(shares.get(k), within(1e-6));
            }
        }
    }

    @Test
    void extremeNetworksGetSoundNumbers() {
        double[] loads = {1e-6, 0.001, 0.5, 0.999, 0.999999};
        double[] scvs = {0, 0, 1e-6, 1, 100, 1e6};
        for (int seed = 0; seed < 200; seed++) {
            Network network = random(seed, u -> loads[(int) (5 * u)], u -> scvs[(int) (6 * u)], 1, false);
            Outcome outcome = auto(network, new Outputs(List.of(0.0, 1e30), List.of(0.5), List.of()));
            assertThat(outcome.status()).isEqualTo(Status.SOLVED);
            assertThat(outcome.estimates()).allMatch(row -> row.value() >= 0);
        }
    }

    @Test
    void outsideItsCalibrationItSaysSoAndGivesNoRange() {
        Outcome outcome = auto(alone(Station.of("s0", 2), Law.of(2, 2), null, Arrivals.of(0.99, 2)), P95);
        assertThat(outcome.estimates()).noneMatch(row -> row.figure().kind() == Kind.CALIBRATED);
        assertThat(figure(outcome, Metric.MEAN_WAIT, null).lower()).isNull();
        assertThat(outcome.notes()).anyMatch(note -> note.contains("load at station 's0' is 0.99"));
    }

    /** M/G/1/2 at load 1 is empty, and also full, for a share a / (1 + a), where a = 4/9 is the chance of no arrival in a service. */
    @Test
    void solvesASmallMarkovChainWithItsCurves() {
        Network room = alone(ONE.withCapacity(2, false), Law.of(1, 0.5), null, Arrivals.of(1, 1));
        Outcome outcome = auto(room, new Outputs(List.of(0.0), List.of(), List.of()));
        assertThat(outcome.value(Metric.LOSS_PROBABILITY, Scope.NETWORK)).isCloseTo(4.0 / 13, within(1e-12));
        assertThat(outcome.find(Metric.SERVICE_LEVEL, Scope.NETWORK, 0.0)
                        .orElseThrow()
                        .value())
                .isCloseTo(4.0 / 13, within(1e-4));
    }

    @Test
    void saysToSimulateWhatNoFastMethodCovers() {
        Arrivals daily = new Arrivals(Law.of(2, 1), Arrivals.Batch.SINGLE, new Arrivals.Profile(24, List.of(0.5, 1.5)));
        Station room = ONE.withCapacity(4, false).withDiscipline(Station.Discipline.SHORTEST);
        for (Network network : List.of(
                alone(ONE, Law.of(1, 1), new Patience(Law.of(1, 0), false), daily),
                alone(room, Law.of(1, 0.4), null, Arrivals.of(1, 1)))) {
            Outcome outcome = auto(network, Outputs.NONE);
            assertThat(outcome.status()).isEqualTo(Status.REFUSED);
            assertThat(outcome.message()).contains("'s0'").endsWith("use simulation");
        }
    }

    @Test
    void anApproximationIsGoodEnoughOnlyWhereItHasRangesAndEveryRow() {
        NetworkBuilder builder = Network.builder()
                .station(ONE.withDiscipline(Station.Discipline.PRIORITY), Law.of(0.7, 0.5), null)
                .station("s1", 2, Law.of(1.5, 1));
        for (int rank = 1; rank <= 2; rank++) {
            builder.customers("c" + rank)
                    .priority(rank)
                    .arrivals("s0", Arrivals.of(0.5, 1))
                    .routing("s0", "s1", 1);
        }
        Network ranked = builder.build();
        assertThat(Auto.shortcoming(ranked, auto(ranked, Outputs.NONE))).isEmpty();
        assertThat(Auto.shortcoming(ranked, auto(ranked, P95))).get().asString().contains("wait_quantile");
        Network copied = ranked.withStation("s1", pool -> pool.withReplicas(2, Station.Balance.TWO_CHOICES));
        assertThat(Auto.shortcoming(copied, auto(copied, Outputs.NONE)))
                .get()
                .asString()
                .contains("only an approximation");
    }
}
