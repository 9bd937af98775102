package orthant.engine.qnet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Scope;
import orthant.engine.rbm.montecarlo.MultilevelMonteCarlo;
import orthant.engine.rbm.process.Functional;
import orthant.engine.rbm.process.MarginalScales;
import orthant.engine.rbm.process.Srbm;

/** Every row about the law, by projection and by simulation, against the exact density (30) of Dai and Harrison 1992. */
class HarrisonDensityTest {
    private static final Outcome PROJECTED = Models.solve(
            Models.harrison(-1),
            Map.of(
                    "report", List.of("moments", "correlations", "densities", "boundary", "maximum"),
                    "pair", List.of("1", "2"),
                    "cells", 8),
            1.5);

    /** Integrates against (30) in polar coordinates, with the radius squared so that the singularity goes. */
    private static double exact(DoubleBinaryOperator function) {
        int cells = 1_200;
        double sum = 0;
        for (int a = 0; a < cells; a++) {
            double angle = (a + 0.5) / cells * Math.PI / 2;
            double cos = Math.cos(angle);
            double sin = Math.sin(angle);
            double weight = 2 * Math.cos(angle / 2);
            for (int b = 0; b < cells; b++) {
                double r = Math.pow(5 * (b + 0.5) / cells, 2);
                sum += function.applyAsDouble(r * cos, r * sin) * weight * r * Math.exp(-r * (1 + cos));
            }
        }
        return sum * Math.sqrt(8 / Math.PI) * Math.PI / 2 * 5 / cells / cells;
    }

    private static Figure row(String metric, Scope scope, @Nullable Double point) {
        return PROJECTED.find(new Metric(metric), scope, point).orElseThrow();
    }

    private static void assertNear(Figure figure, double truth) {
        assertThat(figure.value()).isCloseTo(truth, withinPercentage(0.3));
    }

    @Test
    void givesMomentsAndTheCorrelation() {
        Scope second = Scope.ofStation("2");
        Models.assertHolds(row("mean", second, null), 0.75, 0.01);
        Models.assertHolds(row("variance", second, null), 11.0 / 16, 0.01);
        Models.assertHolds(row("second_moment", second, null), 1.25, 0.01);
        assertNear(
                row("correlation", second.withDetail("with=1"), null),
                (exact((x, y) -> x * y) - 0.375) / Math.sqrt(0.25 * 11 / 16));
    }

    @Test
    void givesTailsAndTheMaximum() {
        Models.assertHolds(row("number_tail", Scope.ofStation("1"), 1.5), Math.exp(-3), 1e-9);
        assertNear(row("number_tail", Scope.ofStation("2"), 1.5), exact((x, y) -> y > 1.5 ? 1 : 0));
        assertNear(row("mean_maximum", Scope.NETWORK, null), exact(Math::max));
    }

    /** The cells are 0.3 wide on the first axis and 0.5 on the second. */
    @Test
    void givesDensitiesAsMeansOverCells() {
        assertNear(row("density", Scope.ofStation("2"), 0.75), exact((x, y) -> y > 0.5 && y <= 1 ? 2 : 0));
        assertNear(
                row("joint_density", Scope.ofStation("1").withDetail("with=2,at=0.25"), 0.15),
                exact((x, y) -> x <= 0.3 && y <= 0.5 ? 1 / 0.15 : 0));
        assertNear(
                row("joint_density", Scope.ofStation("1").withDetail("with=2,at=1.25"), 0.45),
                exact((x, y) -> x > 0.3 && x <= 0.6 && y > 1 && y <= 1.5 ? 1 / 0.15 : 0));
    }

    /** On the faces (30) is a gamma density of shape 1/2, with rate 1 on the first and 2 on the second. */
    @Test
    void givesBoundaryMeasures() {
        Models.assertHolds(row("boundary_mass", Scope.ofStation("2"), null), 1, 1e-9);
        Models.assertHolds(row("boundary_mean", Scope.ofStation("2").withDetail("face=1"), null), 0.5, 0.01);
        Models.assertHolds(row("boundary_mean", Scope.ofStation("1").withDetail("face=2"), null), 0.25, 0.01);
    }

    @Test
    void simulationHoldsTheSameFigures() {
        Srbm process = Srbm.of(Models.harrison(-1));
        List<Functional> readings = List.of(
                Functional.power(1, 2),
                Functional.above(1, 1.5),
                new Functional.Maximum(List.of(1.0, 1.0)),
                new Functional.OnFace(0, 1),
                new Functional.Push(1));
        double[] truths = {0.5, 0.75, 1.25, exact((x, y) -> y > 1.5 ? 1 : 0), exact(Math::max), 0.5, 1};
        MultilevelMonteCarlo run = new MultilevelMonteCarlo(process, MarginalScales.of(process), readings, 1);
        assertThat(run.run(new int[] {0, 1}, 0.01, 1e9)).isTrue();
        for (int i = 0; i < truths.length; i++) {
            // Half as wide again as the 95% range, so that seven checks together fail about one seed in a hundred.
            assertThat(run.value(i)).as("reading %d", i).isCloseTo(truths[i], within(1.5 * run.halfWidth(i)));
            assertThat(run.relativeWidth(i)).isLessThan(i < 2 ? 0.0101 : 0.1);
        }
    }
}
