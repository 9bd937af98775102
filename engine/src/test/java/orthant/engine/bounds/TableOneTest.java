package orthant.engine.bounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static orthant.engine.bounds.Networks.line;
import static orthant.engine.bounds.Networks.solve;
import static orthant.engine.bounds.Networks.times;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import orthant.engine.method.Figure;
import orthant.engine.method.Kind;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.method.Status;
import orthant.engine.model.Network;

/** Melamed and Yadin (1984), Table I: two M/M/1 queues in series at load 0.9. The paper cuts its figures to three places. */
class TableOneTest {
    private static final Network TANDEM = line(0.9, 0, 1, 1);

    /** The paper's curves end at (126 + 4 sqrt 126) / 2.9. */
    private static final Outputs GRID =
            new Outputs(IntStream.rangeClosed(0, 589).mapToObj(i -> i / 10.0).toList(), List.of(), List.of());

    private static double erlang(double time) {
        return 1 - Math.exp(-0.1 * time) * (1 + 0.1 * time);
    }

    private static double largestDeviation(Outcome outcome, Function<Figure, Double> side) {
        return outcome.estimates().stream()
                .filter(row ->
                        row.metric().equals(Metric.SOJOURN_CDF) && row.scope().equals(Scope.NETWORK))
                .map(row -> Objects.requireNonNullElse(side.apply(row.figure()), row.value()) - erlang(row.point()))
                .max(Comparator.comparingDouble(Math::abs))
                .orElseThrow();
    }

    private static double cut(double value) {
        return (int) (value * 1000) / 1000.0;
    }

    @ParameterizedTest
    @CsvSource({
        "none, -0.142, 0.161, 0.092, 0.160, BOUNDS",
        "conditional, 0.068, 0.145, 0.000, 0.075, APPROXIMATION",
        "reclaimed, -0.073, 0.147, 0.092, 0.092, APPROXIMATION",
        "weighted, 0.112, 0.112, 0.092, 0.160, APPROXIMATION",
        "linear, 0.054, 0.054, 0.092, 0.160, APPROXIMATION"
    })
    void reproducesTheTable(
            String improvement, double lower, double upper, double initial, double terminal, Kind kind) {
        Outcome outcome = solve(TANDEM, GRID, Map.of("initial_loss", 0.1, "gap", 0.001, "improvement", improvement));
        assertThat(outcome.status()).isEqualTo(Status.SOLVED);
        assertThat(cut(largestDeviation(outcome, Figure::lower))).isEqualTo(lower);
        assertThat(cut(largestDeviation(outcome, Figure::upper))).isEqualTo(upper);
        assertThat(outcome.value(BoundsReport.INITIAL_LOSS, Scope.NETWORK)).isCloseTo(initial, within(0.001));
        assertThat(outcome.value(BoundsReport.TERMINAL_LOSS, Scope.NETWORK)).isCloseTo(terminal, within(0.001));
        assertThat(Networks.cdf(outcome, Scope.NETWORK, 20).kind()).isEqualTo(kind);
    }

    @Test
    void findsThePapersCapsFromItsInitialLoss() {
        Outcome derived = solve(TANDEM, times(20.0), Map.of("initial_loss", 0.1));
        assertThat(derived.notes().get(0)).contains("24,795 states", "126 jumps");
        assertThat(solve(TANDEM, times(20.0), Map.of("caps", Map.of("s0", 29, "s1", 28))))
                .isEqualTo(derived);
    }

    @Test
    void theGeneralKernelClosesThePapersGap() {
        Outcome outcome = solve(TANDEM, times(5.0, 20.0, 60.0, 1e6), Map.of("gap", 0.001, "shortcuts", false));
        assertThat(outcome.status()).isEqualTo(Status.SOLVED);
        for (double time : List.of(5.0, 20.0, 60.0, 1e6)) {
            Figure figure = Networks.cdf(outcome, Scope.NETWORK, time);
            assertThat(figure.kind()).isEqualTo(Kind.BOUNDS);
            assertThat(figure.upper() - figure.lower()).isLessThanOrEqualTo(0.001);
            Networks.assertHolds(figure, erlang(time), 0);
        }
    }

    @Test
    void rejectsCapsThatDoNotFit() {
        assertThat(solve(TANDEM, times(1.0), Map.of("caps", Map.of("s9", 3))).message())
                .contains("unknown station 's9'");
        assertThatThrownBy(() -> solve(TANDEM, times(1.0), Map.of("improvement", "linear")))
                .hasMessageContaining("caps");
        Outcome huge = solve(TANDEM, times(1.0), Map.of("caps", Map.of("s0", 1_000_000, "s1", 1_000_000)));
        assertThat(huge.status()).isEqualTo(Status.EXHAUSTED);
        assertThat(Networks.cdf(huge, Scope.NETWORK, 1)).isEqualTo(Figure.bounds(0, 1));
    }
}
