package orthant.engine.qnet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.method.Monitor;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Scope;
import orthant.engine.method.Status;
import orthant.engine.model.Diffusion;
import orthant.engine.model.ModelException;
import orthant.engine.numerics.DenseMatrices;
import orthant.engine.rbm.BrownianMeans;
import orthant.engine.rbm.montecarlo.MultilevelMonteCarlo;
import orthant.engine.rbm.process.MarginalScales;
import orthant.engine.rbm.process.Srbm;
import orthant.engine.rbm.projection.DegreeRefinement;
import orthant.engine.rbm.projection.Projection;

class DirectDiffusionTest {
    private static final double[][] IDENTITY = Models.matrix(2, 1, 0);
    private static final double[][] TANDEM = {{1, 0}, {-1, 1}};

    private static Outcome solve(double[] drift, double[][] covariance, double[][] reflection, double... pull) {
        return Models.solve(Models.diffusion(drift, covariance, reflection, pull));
    }

    @Test
    void rejectsAReflectionThatIsNotCompletelyS() {
        assertThatThrownBy(() -> Models.diffusion(new double[] {-1, -1}, IDENTITY, Models.matrix(2, 1, -1)))
                .isInstanceOfSatisfying(
                        ModelException.class, fault -> assertThat(fault.path()).containsExactly("reflection"))
                .hasMessageContaining("faces 1, 2");
    }

    @Test
    void findsEachKindOfInstability() {
        assertThat(solve(new double[] {-1, 1.5}, IDENTITY, TANDEM).message()).contains("coordinate 2");
        assertThat(solve(new double[] {-1, 1}, IDENTITY, TANDEM).status()).isEqualTo(Status.UNSTABLE);
        assertThat(solve(new double[] {-1, -1}, IDENTITY, Models.matrix(2, 1, 1))
                        .message())
                .contains("singular");
        assertThat(solve(new double[] {-1, -1}, IDENTITY, Models.matrix(2, 1, 2))
                        .message())
                .contains("P-matrix");
    }

    /** From an axis the fluid path reaches the next one at (push - 1) times the distance, and so on round. */
    @ParameterizedTest
    @CsvSource({"3, UNSTABLE", "1.5, SOLVED"})
    void followsAFluidPathThatSpirals(double push, Status status) {
        double[][] reflection = {{1, push, 0}, {0, 1, push}, {push, 0, 1}};
        Outcome outcome = Models.solve(
                Models.diffusion(new double[] {-1, -1, -1}, Models.matrix(3, 1, 0), reflection),
                Map.of("tolerance", 0.05));
        assertThat(outcome.status()).isEqualTo(status);
        assertThat(outcome.message() + outcome.notes()).contains(push > 2 ? "fluid path" : "not proven");
    }

    /** Formula (35) of Dai and Harrison 1992, in a dimension that only simulation reaches. */
    @Test
    void simulatesWhereProjectionCannotReach() {
        int d = 14;
        double[] drift = new double[d];
        Arrays.fill(drift, -1);
        Diffusion model = Models.diffusion(drift, Models.matrix(d, 1, 0.5), Models.matrix(d, 1, -0.03));
        double exact = (1 - 12 * 0.03 + 13 * 0.03 * 0.5) / 2.06;
        Outcome outcome = Models.solve(model, Map.of("tolerance", 0.03));
        assertThat(outcome.status()).isEqualTo(Status.SOLVED);
        assertThat(outcome.notes().get(0)).startsWith("simulation");
        Models.assertHolds(Models.figure(outcome, Metric.MEAN, "1"), exact, 0.03);
        assertThat(Models.solve(model, Map.of("tolerance", 0.03))).isEqualTo(outcome);

        Outcome hurried = Models.solve(model, Map.of("tolerance", 0.001, "budget", 100_000_000));
        assertThat(hurried.status()).isEqualTo(Status.EXHAUSTED);
        Models.assertHolds(Models.figure(hurried, Metric.MEAN, "1"), exact, 0.2);
    }

    /** Formula (35) again, which any degree from 3 gives exactly; these 4,844 unknowns go by iteration. */
    @Test
    void solvesALargeProjectionByIteration() {
        double[] drift = new double[16];
        Arrays.fill(drift, -1);
        Diffusion model = Models.diffusion(drift, Models.matrix(16, 1, 0.2), Models.matrix(16, 1, -0.02));
        Figure mean = Models.figure(Models.solve(model, Map.of("degree", 4, "reference", "paper")), Metric.MEAN, "7");
        assertThat(mean.value()).isCloseTo((1 - 14 * 0.02 + 15 * 0.02 * 0.2) / 2.04, within(1e-7));
        assertThat(mean.lower()).isNull();
        assertThat(Models.solve(model, Map.of("degree", 12)).message()).contains("too many for the memory");
    }

    @Test
    void changesOfUnitChangeOnlyTheUnit() {
        Outcome outcome = solve(
                new double[] {-1e6, 0}, new double[][] {{1e12, 0}, {0, 1e-12}}, new double[][] {{1, 0}, {-1e-12, 5}});
        Models.assertHolds(Models.figure(outcome, Metric.MEAN, "1"), 0.5e6, 1e-9);
        Models.assertHolds(Models.figure(outcome, Metric.MEAN, "2"), 0.75e-6, 0.01);
    }

    /** The mean of a normal law of mean drift / pull and variance 1 / pull, cut at zero, by the midpoint rule. */
    @ParameterizedTest
    @CsvSource({"0.3, 0.05", "0, 1", "-1, 1e-9", "-2, 0.5", "10, 0.1"})
    void oneDimensionWithPullIsATruncatedNormal(double drift, double pull) {
        double mass = 0;
        double moment = 0;
        for (double x = 5e-5; x < 150; x += 1e-4) {
            double density = Math.exp(drift * x - pull * x * x / 2 - (drift > 0 ? drift * drift / (2 * pull) : 0));
            mass += density;
            moment += x * density;
        }
        Outcome outcome = solve(new double[] {drift}, new double[][] {{2}}, new double[][] {{1}}, pull);
        assertThat(Models.at(outcome, Metric.MEAN, "1")).isCloseTo(moment / mass, withinPercentage(1e-4));
    }

    /** Far from the faces the process is a plain Ornstein-Uhlenbeck one, with covariance C / (sum of the pulls). */
    @Test
    void farFromTheFacesTheLawIsNormal() {
        Outcome outcome = Models.solve(
                Models.diffusion(new double[] {10, 30}, Models.matrix(2, 2, -1), TANDEM, 0.1, 0.4),
                Map.of("report", List.of("correlations")));
        Models.assertHolds(Models.figure(outcome, Metric.MEAN, "2"), 75, 0.01);
        assertThat(Models.at(outcome, Metric.VARIANCE, "2")).isCloseTo(2.5, within(1e-6));
        assertThat(outcome.value(new Metric("correlation"), Scope.ofStation("1").withDetail("with=2")))
                .isCloseTo(-2 / Math.sqrt(10 * 2.5), within(1e-6));
    }

    /** The first face pushes at sqrt(2 pull / pi) = 0.0798, which is all that can hold the second coordinate. */
    @ParameterizedTest
    @CsvSource({"0.07, SOLVED", "0.09, UNSTABLE"})
    void pushesThatOnlyNoiseBringsCanMakeACoordinateStable(double drift, Status status) {
        assertThat(solve(new double[] {0, drift}, Models.matrix(2, 2, -1), TANDEM, 0.01, 0)
                        .status())
                .isEqualTo(status);
    }

    /** The two ways share only the model, so each checks the other; a miss beyond twice the ranges is a fault. */
    @Test
    void projectionAndSimulationAgreeOnRandomDiffusions() {
        Random random = new Random(7);
        for (int trial = 0; trial < 12; trial++) {
            int d = 2 + trial % 2;
            double[][] reflection = new double[d][d];
            double[][] root = new double[d][d];
            double[] rates = random.doubles(d, -1, -0.05).toArray();
            for (int i = 0; i < d * d; i++) {
                reflection[i / d][i % d] = i % (d + 1) == 0 ? 1 : 0.6 * random.nextDouble() - 0.45;
                root[i / d][i % d] = (i % (d + 1) == 0 ? 1 : 0) + 0.4 * random.nextGaussian();
            }
            double[] pull = random.doubles(d).map(u -> u < 0.3 ? u : 0).toArray();
            Srbm process = new Srbm(
                    DenseMatrices.times(reflection, rates),
                    DenseMatrices.transform(root, Models.matrix(d, 1, 0)),
                    reflection,
                    pull);
            int[] all = IntStream.range(0, d).toArray();
            MarginalScales scales = Projection.refit(process, MarginalScales.of(process));
            DegreeRefinement refinement = new DegreeRefinement(process, scales);
            MultilevelMonteCarlo run = new MultilevelMonteCarlo(process, scales, List.of(), trial);
            assertThat(refinement.settle(all, 0.01, false, Monitor.NONE)).isTrue();
            assertThat(run.run(all, 0.02, 1e9)).isTrue();
            for (int k : all) {
                assertThat(refinement.mean(k).value()).isCloseTo(run.value(k), withinPercentage(4));
            }
        }
    }

    @Test
    void otherMethodsGetMeansOrNothing() {
        assertThat(BrownianMeans.byProjection(new double[] {-1, 0}, IDENTITY, TANDEM, 200)
                        .orElseThrow())
                .containsExactly(new double[] {0.5, 0.75}, within(1e-3));
        Models.assertHolds(
                BrownianMeans.toTolerance(new double[] {-1, 0}, IDENTITY, TANDEM, 0.001)
                        .orElseThrow()
                        .get(1),
                0.75,
                0.001);
        assertThat(BrownianMeans.byProjection(new double[] {1, 0}, IDENTITY, TANDEM, 60))
                .isEmpty();
    }

    @Test
    void rejectsOptionsThatDoNotFit() {
        assertThatThrownBy(() -> Qnet.of(Options.of(Map.of("report", List.of("moment")))))
                .hasMessageContaining("moments");
        assertThatThrownBy(() -> Qnet.of(Options.of(Map.of("path", true, "degree", 3))))
                .hasMessageContaining("path");
        assertThat(Models.solve(Models.harrison(-1), Map.of("pair", List.of("1", "3")))
                        .status())
                .isEqualTo(Status.INVALID);
        assertThat(Models.solve(Models.harrison(-1), Map.of("path", true)).message())
                .contains("outputs.times");
    }
}
