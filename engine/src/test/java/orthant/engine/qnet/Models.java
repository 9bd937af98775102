package orthant.engine.qnet;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Diffusion;
import orthant.engine.model.Law;
import orthant.engine.model.Model;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;

/** Models and calls that the tests of this package share. */
final class Models {
    private Models() {}

    static Outcome solve(Model model, Map<String, ?> options, Double... levels) {
        return Qnet.of(Options.of(options)).solve(model, new Outputs(List.of(), List.of(), List.of(levels)));
    }

    static Outcome solve(Model model) {
        return solve(model, Map.of());
    }

    static Diffusion diffusion(double[] drift, double[][] covariance, double[][] reflection, double... pull) {
        return new Diffusion(
                list(drift),
                Arrays.stream(covariance).map(Models::list).toList(),
                Arrays.stream(reflection).map(Models::list).toList(),
                list(Arrays.copyOf(pull, drift.length)));
    }

    private static List<Double> list(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }

    static double[][] matrix(int order, double diagonal, double elsewhere) {
        double[][] matrix = new double[order][order];
        for (int i = 0; i < order; i++) {
            Arrays.fill(matrix[i], elsewhere);
            matrix[i][i] = diagonal;
        }
        return matrix;
    }

    /** Harrison's tandem queue, whose density is (30) in Dai and Harrison 1992. */
    static Diffusion harrison(double drift) {
        return diffusion(new double[] {drift, 0}, matrix(2, 1, 0), new double[][] {{1, 0}, {-1, 1}});
    }

    /** Stations s1, s2 and so on in a line with arrival rate 1, each given by its load and then its SCV. */
    static Network line(double arrivalScv, double... stations) {
        NetworkBuilder builder = Network.builder();
        for (int j = 1; 2 * j <= stations.length; j++) {
            builder.station("s" + j, 1, Law.of(stations[2 * j - 2], stations[2 * j - 1]));
            if (j > 1) {
                builder.customers().routing("s" + (j - 1), "s" + j, 1);
            }
        }
        return builder.customers().arrivals("s1", Arrivals.of(1, arrivalScv)).build();
    }

    static Figure figure(Outcome outcome, Metric metric, String station) {
        return outcome.find(metric, Scope.ofStation(station), null)
                .orElseThrow(() -> new AssertionError("no " + metric + " at " + station + ": " + outcome));
    }

    static double at(Outcome outcome, Metric metric, String station) {
        return figure(outcome, metric, station).value();
    }

    /** Asserts that the range holds the truth, and is no wider than this share of it on either side. */
    static void assertHolds(Figure figure, double truth, double share) {
        double lower = Objects.requireNonNull(figure.lower());
        double upper = Objects.requireNonNull(figure.upper());
        assertThat(truth).isBetween(lower - 1e-9 * Math.abs(truth), upper + 1e-9 * Math.abs(truth));
        assertThat((upper - lower) / 2)
                .isLessThanOrEqualTo(share * Math.max(Math.abs(truth), Math.abs(figure.value())));
    }
}
