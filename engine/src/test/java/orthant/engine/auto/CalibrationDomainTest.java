package orthant.engine.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static orthant.engine.auto.AutoNetworks.P95;
import static orthant.engine.auto.AutoNetworks.auto;
import static orthant.engine.auto.AutoNetworks.figure;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import orthant.engine.Methods;
import orthant.engine.method.Figure;
import orthant.engine.method.Kind;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.model.Arrivals;
import orthant.engine.model.ClassBuilder;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.stability.Rings;

class CalibrationDomainTest {
    private static final Law USUAL = Law.of(0.6, 0.5);

    private static ClassBuilder line(Law gap, Law first, Law second) {
        return Network.builder()
                .station("a", 1, first)
                .station("b", 1, second)
                .customers()
                .arrivals("a", new Arrivals(gap, Arrivals.Batch.SINGLE, null))
                .routing("a", "b", 1);
    }

    /** Two classes through two stations, the second at its own rate and with its own times. */
    private static Network twoClasses(double rate, double mean, double gapScv) {
        NetworkBuilder builder = Network.builder().station("a", 1, USUAL).station("b", 1, USUAL);
        for (int r = 0; r < 2; r++) {
            Law service = Law.of(r == 0 ? 0.3 : mean, 0.5);
            builder.customers("c" + r)
                    .step("a", "a", service, null)
                    .step("b", "b", service, null)
                    .arrivals("a", Arrivals.of(r == 0 ? 1 : rate, gapScv))
                    .routing("a", "b", 1);
        }
        return builder.build();
    }

    private static void assertNoRange(Network network, String reason) {
        Outcome outcome = auto(network, P95);
        assertThat(outcome.estimates())
                .isNotEmpty()
                .noneMatch(row -> row.figure().kind() == Kind.CALIBRATED);
        assertThat(outcome.notes()).anyMatch(note -> note.contains(reason) && note.contains("simulation"));
    }

    @Test
    void onlyCalibratedLawsGetARange() {
        assertThat(figure(auto(line(Law.of(1, 2), USUAL, USUAL).build(), P95), Metric.MEAN_WAIT, null)
                        .kind())
                .isEqualTo(Kind.CALIBRATED);
        Law listed = new Law.Empirical(List.of(0.0, 0.0, 1.0, 1.0, 3.0));
        for (Law gap : List.of(new Law.Pareto(3, 2.0 / 3, Double.POSITIVE_INFINITY), listed)) {
            assertNoRange(line(gap, USUAL, USUAL).build(), "the law of the arrivals at 'a'");
        }
        assertNoRange(line(new Law.Lognormal(1, 6), USUAL, USUAL).build(), "the SCV of the arrivals at 'a'");
        assertNoRange(line(Law.of(2, 2), USUAL, listed).build(), "the law of the service at 'b'");
    }

    @Test
    void classesMustBeAlikeAndOutOfStep() {
        assertThat(figure(auto(twoClasses(0.7, 0.5, 1), P95), Metric.SOJOURN_QUANTILE, 0.95)
                        .kind())
                .isEqualTo(Kind.CALIBRATED);
        assertNoRange(twoClasses(0.01, 0.5, 1), "classes' rates");
        assertNoRange(twoClasses(0.05, 9, 1), "classes' times");
        assertNoRange(twoClasses(2.0 / 3, 0.5, 0), "keep in step");
    }

    /** The reference is the simulator. The slow class is a seventh of the customers, and half of the work. */
    @Test
    void theRangeOfAPercentileHoldsBehindAClassThatIsSlowEverywhere() {
        NetworkBuilder builder = Network.builder();
        List<String> stations = List.of("a", "b", "c", "d");
        stations.forEach(station -> builder.station(station, 1, USUAL));
        for (int slowness : List.of(1, 6)) {
            ClassBuilder customers = builder.customers("c" + slowness).arrivals("a", Arrivals.of(1.0 / slowness, 1));
            for (int j = 0; j < stations.size(); j++) {
                customers.step(stations.get(j), stations.get(j), Law.of(0.35 * slowness, slowness > 1 ? 4 : 0.5), null);
                if (j > 0) {
                    customers.routing(stations.get(j - 1), stations.get(j), 1);
                }
            }
        }
        Outputs far = new Outputs(List.of(), List.of(0.9, 0.99), List.of());
        Outcome truth = Methods.named("simulation").solve(builder.build(), far);
        for (double share : far.quantiles()) {
            Figure range = figure(auto(builder.build(), far), Metric.SOJOURN_QUANTILE, share);
            assertThat(range.kind()).isEqualTo(Kind.CALIBRATED);
            assertThat(figure(truth, Metric.SOJOURN_QUANTILE, share).value()).isBetween(range.lower(), range.upper());
        }
    }

    @Test
    void ringsCloseToInstabilityGetNoRange() {
        assertNoRange(Rings.ring(3, 1, 49, 0.9), "outside the kinds");
        assertNoRange(Rings.ring(3, 2, 8, 0.8), "outside the kinds");
    }

    @Test
    void aRareSlowDetourLeavesOnlyTheMeansCalibrated() {
        NetworkBuilder builder = Network.builder().station("a", 1, USUAL).station("rare", 1, Law.of(30, 0.5));
        builder.customers().arrivals("a", Arrivals.of(1, 2)).routing("a", "rare", 0.02);
        Outcome outcome = auto(builder.build(), P95);
        assertThat(figure(outcome, Metric.MEAN_WAIT, null).kind()).isEqualTo(Kind.CALIBRATED);
        assertThat(figure(outcome, Metric.SOJOURN_QUANTILE, 0.95).kind()).isEqualTo(Kind.APPROXIMATION);
        assertThat(outcome.notes()).anyMatch(note -> note.contains("rare visit"));
    }

    /** The first station is M/G/1, whatever follows it. */
    @Test
    void aFrontStationIsExactEvenWhereTheRestHasNoRange() {
        Outcome outcome =
                auto(line(Law.of(1, 1), new Law.Lognormal(0.5, 9), USUAL).build(), Outputs.NONE);
        assertThat(outcome.find(Metric.MEAN_WAIT, Scope.ofStation("a"), null)
                        .orElseThrow()
                        .kind())
                .isEqualTo(Kind.EXACT);
        assertThat(outcome.value(Metric.MEAN_WAIT, Scope.ofStation("a"))).isCloseTo(2.5, within(1e-12));
        assertThat(figure(outcome, Metric.MEAN_WAIT, null).kind()).isEqualTo(Kind.APPROXIMATION);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "qna", "rqna", "sbd"})
    void aStationThatTakesNoTimePassesItsArrivalsOn(String method) {
        Network gated = line(Law.of(1, 1), Law.of(0, 0), Law.of(0.5, 2)).build();
        // Pollaczek and Khinchine's wait of 0.75, and the service.
        assertThat(Methods.named(method).solve(gated, P95).value(Metric.MEAN_SOJOURN, Scope.NETWORK))
                .isCloseTo(1.25, within(0.01));
        Network instant = line(Law.of(1, 2), Law.of(0, 0), Law.of(0, 0)).build();
        assertThat(Methods.named(method).solve(instant, P95).value(Metric.MEAN_SOJOURN, Scope.NETWORK))
                .isZero();
        assertThat(Methods.named(method).solve(Rings.bramson(1, 0, 0.4), P95).value(Metric.MEAN_WAIT, Scope.NETWORK))
                .isPositive();
    }
}
