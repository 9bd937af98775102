package orthant.engine.qnet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.method.Status;
import orthant.engine.model.Network;
import orthant.engine.numerics.DenseMatrices;
import orthant.engine.rbm.SolverSettings;
import orthant.engine.rbm.StationarySolution;
import orthant.engine.rbm.StationarySolver;
import orthant.engine.rbm.process.ApproximateFigures;
import orthant.engine.rbm.process.MarginalScales;
import orthant.engine.rbm.process.NoAnswerException;
import orthant.engine.rbm.process.Srbm;
import orthant.engine.rbm.projection.Projection;

/**
 * Solves a network with patience. The diffusion supplies only what it is good at, the effect of variability and of the
 * other stations, as one number a station. Pools, short patience and thinning come from each station's offered wait.
 * The two are iterated, first by rough projections, until they agree.
 */
final class ImpatientNetwork {
    private static final int ROUGH_ROUNDS = 6;
    private static final int ROUGH_UNKNOWNS = 130;
    private static final int MOST_ROUGH_DIMENSION = 14;
    private static final int FINE_ROUNDS = 3;

    /** The answer depends on a mismatch of the means only through the flows, and so far less than in proportion. */
    private static final double MISMATCH = 0.04;

    private record Key(Metric metric, Scope scope, @Nullable Double point) {}

    private final ImpatientSteps steps;
    private final Pacing pacing;
    private final boolean paperCovariance;
    private final List<String> names;
    private double[] variability;
    private ThinnedTraffic traffic;

    ImpatientNetwork(Network network, Pacing pacing, boolean paperCovariance) {
        this.pacing = pacing;
        this.paperCovariance = paperCovariance;
        steps = new ImpatientSteps(network);
        names = steps.workloads.names();
        variability = new double[steps.dimension()];
        Arrays.fill(variability, 1);
        double[] unthinned = new double[network.steps().size()];
        Arrays.setAll(unthinned, network.traffic()::flow);
        traffic = ThinnedTraffic.balanced(steps, unthinned, variability);
    }

    private ImpatientDiffusion diffusion() {
        return new ImpatientDiffusion(steps, traffic, variability, pacing, paperCovariance);
    }

    private void adopt(double[] values) {
        variability = values;
        traffic = ThinnedTraffic.balanced(steps, traffic.arriving, values);
    }

    Outcome solve(SolverSettings effort, ExtraOutputs details, Outputs outputs) {
        adopt(diffusion().localVariability());
        approach();
        for (int round = 1; ; round++) {
            checkLoads();
            ImpatientDiffusion diffusion = diffusion();
            steps.workloads.checkStability(diffusion.process, diffusion.warnings);
            StationarySolution solution = StationarySolver.solve(diffusion.process, names, List.of(), effort);
            double[] means = solution.values();
            adopt(diffusion.variabilityFor(means, means));
            boolean agreed = diffusion.mismatch(means) <= Math.max(MISMATCH, 3 * effort.tolerance());
            if (agreed || round == FINE_ROUNDS || solution.shortfall() != null) {
                checkLoads();
                List<Estimate> rows = rows(diffusion, solution, outputs);
                rows.addAll(details.ofNetwork(
                        diffusion.process,
                        views(means),
                        outputs,
                        readings -> StationarySolver.solve(diffusion.process, names, readings, effort)));
                if (steps.workloads.reentrant(diffusion.process).length > 0) {
                    diffusion.warnings.add(Plausibility.CAUTION);
                }
                return solution.outcome(rows, diffusion.warnings);
            }
        }
    }

    private void checkLoads() {
        Optional<String> overload = traffic.overload();
        if (overload.isPresent()) {
            throw new NoAnswerException(Status.UNSTABLE, overload.get());
        }
    }

    private void approach() {
        int d = steps.dimension();
        for (int round = 0; round < ROUGH_ROUNDS && d > 1 && d <= MOST_ROUGH_DIMENSION; round++) {
            ImpatientDiffusion diffusion = diffusion();
            Srbm process = diffusion.process;
            int degree = Math.min(6, Projection.degreeWithin(d, ROUGH_UNKNOWNS));
            Optional<double[]> means = process.movingCoordinates().length < d
                    ? Optional.empty()
                    : Projection.solve(process, MarginalScales.of(process), Projection.Style.MIXTURE, degree)
                            .map(law ->
                                    IntStream.range(0, d).mapToDouble(law::mean).toArray())
                            .filter(found -> Arrays.stream(found).allMatch(mean -> mean > 0));
            means.ifPresent(found -> adopt(diffusion.variabilityFor(found, found)));
            if (means.isEmpty() || diffusion.mismatch(means.get()) < 2 * MISMATCH) {
                return;
            }
        }
    }

    /** Carries the means' ranges through the stations, with the flows and the variability each at either end. */
    private List<Estimate> rows(ImpatientDiffusion diffusion, StationarySolution solution, Outputs outputs) {
        List<Estimate> rows = traffic.rows(outputs);
        if (solution.means().stream().anyMatch(mean -> mean.lower() == null)) {
            return withoutRanges(rows);
        }
        List<double[]> ends = Stream.<Function<Figure, @Nullable Double>>of(Figure::lower, Figure::upper)
                .map(end -> solution.means().stream()
                        .mapToDouble(mean -> Objects.requireNonNull(end.apply(mean)))
                        .toArray())
                .map(targets -> diffusion.variabilityFor(solution.values(), targets))
                .toList();
        if (Arrays.equals(ends.get(0), ends.get(1))) {
            return rows;
        }
        Map<Key, Figure> figures = new LinkedHashMap<>();
        rows.forEach(row -> figures.put(new Key(row.metric(), row.scope(), row.point()), row.figure()));
        for (double[] upstream : ends) {
            double[] arriving = ThinnedTraffic.balanced(steps, traffic.arriving, upstream).arriving;
            for (double[] own : ends) {
                ThinnedTraffic corner = new ThinnedTraffic(steps, arriving, own);
                if (corner.overload().isPresent()) {
                    diffusion.warnings.add("there are no ranges, because within the solver's error "
                            + corner.overload().orElseThrow());
                    return withoutRanges(rows);
                }
                for (Estimate row : corner.rows(outputs)) {
                    figures.computeIfPresent(
                            new Key(row.metric(), row.scope(), row.point()),
                            (key, figure) -> ApproximateFigures.including(figure, row.value()));
                }
            }
        }
        rows.clear();
        figures.forEach((key, figure) -> rows.add(new Estimate(key.metric(), key.scope(), key.point(), figure)));
        return rows;
    }

    private static List<Estimate> withoutRanges(List<Estimate> rows) {
        rows.replaceAll(row -> new Estimate(row.metric(), row.scope(), row.point(), Figure.approximate(row.value())));
        return rows;
    }

    private List<QueueView> views(double[] means) {
        List<QueueView> views = new ArrayList<>();
        for (int k = 0; k < means.length; k++) {
            double[] arriving = DenseMatrices.select(traffic.arriving, steps.at(k));
            double queue = DenseMatrices.dot(arriving, DenseMatrices.select(traffic.waits, steps.at(k)));
            views.add(new QueueView(
                    steps.station(k),
                    DenseMatrices.dot(arriving, DenseMatrices.select(steps.times, steps.at(k))),
                    traffic.queues.get(k).delayed,
                    means[k],
                    queue / Arrays.stream(arriving).sum(),
                    queue));
        }
        return views;
    }
}
