package orthant.engine.queueing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Branch;
import orthant.engine.model.Law;
import orthant.engine.model.ModelException;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;

/** Holds each law's functions to its two moments and to each other, by the midpoint rule on its survival function. */
class DistributionTest {
    private static final List<Law> LAWS = List.of(
            new Law.Constant(2),
            new Law.Exponential(2),
            new Law.Gamma(2, 0.25),
            new Law.Gamma(2, 1.7),
            new Law.Hyperexponential(2, 3),
            new Law.Lognormal(2, 0.8),
            new Law.Weibull(2, 0.1),
            new Law.Weibull(2, 2),
            new Law.Pareto(4, 1, Double.POSITIVE_INFINITY),
            new Law.Pareto(1, 0.5, 30),
            new Law.Pareto(2, 0.5, 30),
            Law.PhaseType.parallel(List.of(0.7, 0.2, 0.1), List.of(1.0, 2.0, 9.0)),
            Law.PhaseType.coxian(List.of(0.01, 3.0, 1.0), List.of(0.4, 1.0)),
            new Law.PhaseType(List.of(0.5, 0.5), List.of(1.0, 2.0), List.of(List.of(0.1, 0.6), List.of(0.5, 0.0))),
            new Law.Uniform(1, 4),
            new Law.Triangular(1, 2, 5),
            new Law.Triangular(0, 0, 5),
            new Law.Empirical(List.of(0.0, 1.0, 1.0, 6.0)),
            new Law.Mixture(List.of(new Branch(0, 0.3, new Law.Constant(0)), new Branch(1, 0.7, Law.of(2, 0.5)))));

    /** Integrates from a time on, on a grid that is finest at its start. */
    private static double integral(double from, DoubleUnaryOperator function) {
        int points = 40_000;
        return IntStream.range(0, points)
                .mapToDouble(i -> (i + 0.5) * 6 / points)
                .map(u -> 4 * u * u * u * function.applyAsDouble(from + u * u * u * u) * 6 / points)
                .sum();
    }

    @Test
    void everyKindOfLawIsTried() {
        assertThat(LAWS.stream().<Class<?>>map(Law::getClass).distinct())
                .containsExactlyInAnyOrder(Law.class.getPermittedSubclasses());
    }

    @Test
    void momentsExcessAndTransformFollowFromTheSurvivalFunction() {
        for (Law law : LAWS) {
            Distribution d = Distribution.of(law);
            assertThat(d.excess(0)).as("%s", law).isCloseTo(law.mean(), within(1e-12));
            assertThat(d.laplace(0)).as("%s", law).isCloseTo(1, within(1e-13));
            assertThat(integral(0, t -> 2 * t * d.survival(t)))
                    .as("%s", law)
                    .isCloseTo(law.secondMoment(), withinPercentage(0.05));
            assertThat(integral(1.5, d::survival)).as("%s", law).isCloseTo(d.excess(1.5), withinPercentage(0.05));
            assertThat(1 - integral(0, t -> 0.7 * Math.exp(-0.7 * t) * d.survival(t)))
                    .as("%s", law)
                    .isCloseTo(d.laplace(0.7), withinPercentage(0.05));
        }
    }

    @Test
    void phasesHaveTheLawsTransform() {
        List<Law> phased = LAWS.stream()
                .filter(law -> !Distribution.of(law).phases().isEmpty())
                .toList();
        assertThat(phased).hasSize(5);
        for (Law law : phased) {
            double transform = Distribution.of(law).phases().stream()
                    .mapToDouble(b -> b.chance() * Math.pow(b.rate() / (b.rate() + 0.7), b.phases()))
                    .sum();
            assertThat(transform).isCloseTo(Distribution.of(law).laplace(0.7), within(1e-14));
        }
    }

    @Test
    void phasesInARowKeepTheErlangLawsDigitsFarIntoTheTail() {
        Distribution row = Distribution.of(Law.PhaseType.coxian(List.of(0.5, 0.5, 0.5), List.of(1.0, 1.0)));
        for (double time : new double[] {0, 0.01, 1, 7.3, 200}) {
            double x = 2 * time;
            assertThat(row.survival(time)).isCloseTo(Math.exp(-x) * (1 + x + x * x / 2), withinPercentage(1e-9));
        }
        assertThat(row.survival(Double.POSITIVE_INFINITY)).isZero();
    }

    @Test
    void theNumericalTransformMatchesTheExponentialOne() {
        assertThat(new WeibullForm(1, 2).laplace(3)).isCloseTo(1 / 7.0, within(1e-14));
    }

    @Test
    void onlyAServiceOrARepairMayTakeNoTime() {
        Law zero = Law.of(0, 1);
        assertThat(Distribution.of(zero).cdf(0)).isEqualTo(1);
        assertThatThrownBy(() -> new Patience(zero, false)).isInstanceOf(ModelException.class);
        assertThatThrownBy(() -> new Arrivals(zero, Arrivals.Batch.SINGLE, null))
                .isInstanceOf(ModelException.class);
        assertThatThrownBy(() -> new Station.Breakdowns(zero, Law.of(1, 1))).isInstanceOf(ModelException.class);
    }
}
