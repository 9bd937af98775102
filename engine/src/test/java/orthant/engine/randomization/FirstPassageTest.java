package orthant.engine.randomization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static orthant.engine.bounds.Networks.assertHolds;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import orthant.engine.bounds.Networks;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.method.Status;
import orthant.engine.model.Chain;

class FirstPassageTest {
    private static Chain chain(Map<String, Map<String, Double>> rates, double known, String... cut) {
        return new Chain(rates, Map.of("a", known), List.of("done"), List.of(cut));
    }

    /** Two units, each failing at rate f, and one repairer at rate r: the mean time to lose both is (3f + r) / 2f^2. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-3, 1e-9})
    void aRepairablePairHasItsClosedForm(double failure) {
        FirstPassage passage = FirstPassage.of(
                chain(Map.of("a", Map.of("b", 2 * failure), "b", Map.of("a", 1.0, "done", failure)), 1), 1e-6);
        double sum = 3 * failure + 1;
        double product = 2 * failure * failure;
        double fast = (sum + Math.sqrt(sum * sum - 4 * product)) / 2;
        double slow = product / fast;
        double mean = sum / product;
        assertThat(passage.mean().orElseThrow()).isCloseTo(mean, withinPercentage(1e-11));
        assertHolds(
                passage.cdf(mean),
                1 - (fast * Math.exp(-slow * mean) - slow * Math.exp(-fast * mean)) / (fast - slow),
                1e-12);
        assertThat(passage.gap()).isZero();
    }

    @Test
    void aCutAndAnUnknownStartWidenTheBounds() {
        Chain chain = chain(Map.of("a", Map.of("done", 3.0, "edge", 1.0)), 0.8, "edge");
        FirstPassage passage = FirstPassage.of(chain, 1e-6);
        double left = 0.8 * -Math.expm1(-2);
        assertThat(passage.cdf(0.5).lower()).isCloseTo(0.75 * left, within(1e-9));
        assertThat(passage.cdf(0.5).upper()).isCloseTo(0.2 + left, within(1e-9));
        assertThat(passage.initialLoss()).isCloseTo(0.2, within(1e-12));
        assertThat(passage.terminalLoss()).isCloseTo(0.4, within(1e-12));
        assertThat(passage.mean()).isEmpty();
        assertThat(passage.quantile(0.7)).isEmpty();
        Outcome outcome = Networks.solve(chain, Networks.times(0.5), Map.of());
        assertThat(outcome.status()).isEqualTo(Status.EXHAUSTED);
        assertThat(outcome.message()).contains("cut");
    }

    @Test
    void aTrapIsNeitherArrivalNorLoss() {
        Chain chain =
                chain(Map.of("a", Map.of("done", 1.0, "x", 3.0), "x", Map.of("y", 1.0), "y", Map.of("x", 1.0)), 1);
        Outcome outcome =
                Networks.solve(chain, new Outputs(List.of(0.25, 1e9), List.of(0.125, 0.5), List.of()), Map.of());
        assertThat(outcome.status()).isEqualTo(Status.SOLVED);
        assertHolds(Networks.cdf(outcome, Scope.NETWORK, 0.25), -0.25 * Math.expm1(-1), 1e-14);
        assertHolds(Networks.cdf(outcome, Scope.NETWORK, 1e9), 0.25, 1e-14);
        assertHolds(outcome.find(Metric.SOJOURN_QUANTILE, Scope.NETWORK, 0.125).orElseThrow(), Math.log(2) / 4, 1e-14);
        assertThat(outcome.find(Metric.SOJOURN_QUANTILE, Scope.NETWORK, 0.5)).isEmpty();
        assertThat(outcome.find(Metric.MEAN_SOJOURN, Scope.NETWORK, null)).isEmpty();
    }

    @Test
    void aStartInTheTargetTakesNoTime() {
        FirstPassage passage = FirstPassage.of(
                new Chain(Map.of("a", Map.of("done", 1.0)), Map.of("done", 1.0), List.of("done"), List.of()), 0.1);
        assertThat(passage.cdf(0).value()).isEqualTo(1);
        assertThat(passage.quantile(0.9)).contains(Figure.exact(0));
        assertThat(passage.mean()).hasValue(0);
    }

    /** A linear birth and death process dies out by t with chance m(e^((m-b)t) - 1) / (m e^((m-b)t) - b). */
    @ParameterizedTest
    @CsvSource({"3, 0.1", "40, 1e-6"})
    void anInfiniteChainIsBoundedByItsTruncation(int mostStates, double reached) {
        FirstPassage passage = FirstPassage.of(
                Map.of(1, 1.0), n -> Map.of(n + 1, 0.5 * n, n - 1, 1.0 * n), n -> n == 0, mostStates, 1e-6);
        assertThat(passage.gap()).isBetween(reached / 100, reached);
        for (double time : List.of(0.1, 1.0, 5.0, 40.0)) {
            assertHolds(passage.cdf(time), Math.expm1(time / 2) / (Math.exp(time / 2) - 0.5), 0);
        }
        assertHolds(passage.quantile(0.5).orElseThrow(), 2 * Math.log(1.5), 0);
    }

    @Test
    void rejectsIllegalRatesAndChances() {
        assertThatThrownBy(() -> FirstPassage.of(Map.of(1, 1.0), n -> Map.of(0, Double.NaN), n -> n == 0, 9, 0.1))
                .hasMessageContaining("a rate");
        assertThatThrownBy(() -> FirstPassage.of(Map.of(1, 1.5), n -> Map.of(0, 1.0), n -> n == 0, 9, 0.1))
                .hasMessageContaining("add up");
    }
}
