package orthant.engine.qnet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import orthant.engine.method.Figure;
import orthant.engine.rbm.SolverSettings;
import orthant.engine.rbm.StationarySolution;
import orthant.engine.rbm.StationarySolver;
import orthant.engine.rbm.montecarlo.MultilevelMonteCarlo;
import orthant.engine.rbm.process.MarginalScales;
import orthant.engine.rbm.process.Srbm;
import orthant.engine.rbm.projection.DensityExpansion;
import orthant.engine.rbm.projection.Projection;

/**
 * Prints how far each way of solving misses the diffusion's means on random lines. The truth is a long simulation of
 * the diffusion with a seed of its own.
 */
public final class ReferenceErrors {
    private static final int NETWORKS = 50;
    private static final double TRUTH = 0.005;

    private ReferenceErrors() {}

    public static void main(String[] arguments) {
        Random random = new Random(1993);
        Map<String, List<Double>> errors = new LinkedHashMap<>();
        int means = 0;
        int held = 0;
        int simulated = 0;
        for (int n = 0; n < NETWORKS; n++) {
            int d = 2 + n % 5;
            Srbm process = new BrownianNetwork(Lines.random(random, d, null), Pacing.NONE).process;
            MultilevelMonteCarlo truth =
                    new MultilevelMonteCarlo(process, MarginalScales.of(process), List.of(), 1_000 + n);
            if (!truth.run(IntStream.range(0, d).toArray(), TRUTH, 2e10)) {
                throw new IllegalStateException("no truth for network " + n);
            }
            int high = Math.min(20, Projection.degreeWithin(d, 1_500));
            for (Projection.Style style : List.of(Projection.Style.PAPER, Projection.Style.MIXTURE)) {
                for (int degree : List.of(5, high)) {
                    Optional<DensityExpansion> law =
                            Projection.solve(process, MarginalScales.of(process), style, degree);
                    errors.computeIfAbsent(
                                    style + (degree == 5 ? ", degree 5" : ", high degree"), key -> new ArrayList<>())
                            .add(law.map(found -> worst(d, found::mean, truth)).orElse(Double.POSITIVE_INFINITY));
                }
            }
            StationarySolution usual =
                    StationarySolver.solve(process, Srbm.names(d), List.of(), SolverSettings.within(0.01));
            errors.computeIfAbsent("default", key -> new ArrayList<>()).add(worst(d, k -> usual.values()[k], truth));
            simulated += usual.notes().toString().contains("simulation") ? 1 : 0;
            for (int k = 0; k < d; k++) {
                Figure mean = usual.means().get(k);
                double halfWidth = Objects.requireNonNull(mean.upper()) - mean.value();
                means++;
                held += Math.abs(mean.value() - truth.value(k)) <= Math.hypot(halfWidth, truth.halfWidth(k)) ? 1 : 0;
            }
        }
        System.out.println("worst mean's error in %: median, 90th percentile, largest");
        errors.forEach((way, list) -> {
            Collections.sort(list);
            System.out.printf(
                    Locale.ROOT,
                    "%-22s %8.1f %8.1f %8.1f%n",
                    way,
                    list.get(NETWORKS / 2),
                    list.get(NETWORKS * 9 / 10 - 1),
                    list.get(NETWORKS - 1));
        });
        System.out.printf(
                Locale.ROOT,
                "default: %d of %d ranges hold, allowing for the truth's own; %d networks simulated%n",
                held,
                means,
                simulated);
    }

    private static double worst(int dimension, IntToDoubleFunction mean, MultilevelMonteCarlo truth) {
        return IntStream.range(0, dimension)
                .mapToDouble(k -> 100 * Math.abs(mean.applyAsDouble(k) / truth.value(k) - 1))
                .max()
                .orElseThrow();
    }
}
