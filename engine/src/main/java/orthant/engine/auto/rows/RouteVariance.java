package orthant.engine.auto.rows;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import orthant.engine.auto.calibration.CorrectionName;
import orthant.engine.auto.calibration.Limits;
import orthant.engine.auto.calibration.Predictors;
import orthant.engine.method.Scope;
import orthant.engine.method.Section;
import orthant.engine.model.Network;
import orthant.engine.model.Step;
import orthant.engine.queueing.HoldingTime;
import orthant.engine.queueing.RewardToGo;

/**
 * The parts of a sojourn's variance in a network that loses nobody on the way: from the route taken, from the services,
 * and from the waits. A customer who returns to a queue finds it much as it was, so those waits count as half alike.
 */
public final class RouteVariance {
    /** Services along a route that vary by less than this share of their sum make a step in the distribution. */
    private static final double NEARLY_CONSTANT = 0.05;

    /** A step with fewer visits than this for each customer is rare. */
    private static final double RARE = 0.08;

    /** The largest share of the variance that rare visits brought in the calibration. */
    private static final double MOST_RARE = 0.25;

    /** One step's wait: the chance that there is one, its SCV, and what the correction is told about it. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    public record Wait(double delayed, double scv, double[] traits) {
        /** Returns a wait that is exponential, if there is one. */
        public static Wait exponential(double delayed, double[] traits) {
            double chance = Math.max(0.02, Math.min(1, delayed));
            return new Wait(chance, (2 - chance) / chance, traits);
        }
    }

    private final Means means;
    private final Network network;
    private final List<Wait> waits;
    private final int stations;

    /** By step: the visits to each station from there on, and last the time. */
    private final DMatrixRMaj onward;

    private RouteVariance(Means means, List<Wait> waits) {
        this.means = means;
        this.waits = waits;
        network = means.network();
        stations = network.stations().size();
        DMatrixRMaj amounts = new DMatrixRMaj(waits.size(), stations + 1);
        for (int s = 0; s < amounts.numRows; s++) {
            amounts.set(s, stations, visitTime(s));
            amounts.set(s, network.steps().get(s).station(), 1);
        }
        onward = RewardToGo.totals(network, amounts);
    }

    /** Returns the shape of each section that runs end to end and takes time. The context is told to the correction too. */
    public static Map<Scope, SojournShape> shapes(
            CorrectionName fit, Means means, IntFunction<Wait> waits, Function<Section, double[]> context) {
        RouteVariance routes = new RouteVariance(
                means, IntStream.range(0, means.visits().size()).mapToObj(waits).toList());
        Map<Scope, SojournShape> shapes = new LinkedHashMap<>();
        for (Section section : Section.of(means.network())) {
            if (section.isEndToEnd()
                    && means.entrants(section) > 0
                    && section.steps().stream().anyMatch(s -> routes.visitTime(s) > 0)) {
                shapes.put(section.scope(), routes.shape(fit, section, context.apply(section)));
            }
        }
        return shapes;
    }

    private double visitTime(int step) {
        return means.visits().get(step).meanWait() + means.visits().get(step).received();
    }

    /** The sums over one section's visits, for one entrant. */
    private final class Sums {
        double mean;
        double routeSquare;
        double waiting;
        double visits;
        double serviceVariance;
        double serviceTail;
        double rareSquare;
        double returns;
        double neverWaiting = 1;
        final double[] byStation = new double[stations];
        final double[] traits = new double[waits.get(0).traits.length];
        final double[] shape = new double[Predictors.SHAPE_FIGURES];

        void add(int s, double share) {
            Step step = network.steps().get(s);
            Wait wait = waits.get(s);
            double time = visitTime(s);
            double holding = HoldingTime.mean(step.service(), network.stationOf(step));
            double variance = HoldingTime.variance(step.service(), network.stationOf(step));
            double ofWait = Math.pow(means.visits().get(s).waiting().value(), 2) * wait.scv;
            double again = onward.get(s, step.station());
            mean += share * time;
            routeSquare += share * time * (2 * onward.get(s, stations) - time);
            waiting += share * means.visits().get(s).meanWait();
            visits += share;
            serviceVariance += share * variance;
            serviceTail += holding > 0 ? share * variance * variance / holding : 0;
            rareSquare += share < RARE
                    ? share
                            * (time * time
                                    + variance
                                    + Math.pow(means.visits().get(s).meanWait(), 2))
                    : 0;
            returns += share * (again - 1) * ofWait;
            neverWaiting *= Math.pow(1 - wait.delayed, share);
            byStation[step.station()] += share * again * ofWait;
            Predictors.accumulate(traits, share * again * ofWait, wait.traits);
            Predictors.accumulate(shape, share * variance, Predictors.shape(step.service()));
        }
    }

    private SojournShape shape(CorrectionName fit, Section section, double[] context) {
        double entrants = means.entrants(section);
        Sums sums = new Sums();
        section.steps().forEach(s -> sums.add(s, means.visits().get(s).entering() / entrants));
        double mean = sums.mean;
        double route = Math.max(0, sums.routeSquare - mean * mean);
        double total =
                route + sums.serviceVariance + Arrays.stream(sums.byStation).sum() + 1e-6 * mean * mean;
        double[] inputs = new Predictors()
                .add(
                        route / total,
                        sums.serviceVariance / total,
                        sums.returns / total,
                        Arrays.stream(sums.byStation).max().orElse(0) / total,
                        Math.log1p(Math.pow(
                                        Arrays.stream(sums.byStation)
                                                .map(Math::sqrt)
                                                .sum(),
                                        2)
                                / total),
                        sums.waiting / mean,
                        Math.log(sums.visits),
                        Math.log1p(sums.serviceTail / (total * Math.sqrt(total))),
                        Math.sqrt(means.meanWait(section).error() / mean),
                        sums.neverWaiting)
                .add(Arrays.stream(sums.traits).map(sum -> sum / total).toArray())
                .add(Arrays.stream(sums.shape).map(sum -> sum / total).toArray())
                .add(context)
                .toArray();
        boolean mixes = section.steps().stream()
                        .map(s -> network.steps().get(s).customerClass())
                        .distinct()
                        .count()
                > 5;
        Spike unhindered = new Spike(sums.neverWaiting, mean - sums.waiting, Math.sqrt(sums.serviceVariance));
        return new SojournShape(
                fit,
                mean,
                Math.sqrt(total) / mean,
                ShortestSojourn.of(network, section),
                unhindered.deviation() < NEARLY_CONSTANT * unhindered.mean() ? unhindered : Spike.NONE,
                new Limits()
                        .require(() -> !mixes, () -> "more than 5 classes")
                        .require(() -> sums.rareSquare <= MOST_RARE * total, () -> "a rare visit that takes very long")
                        .departure(),
                inputs);
    }
}
