package orthant.engine.auto;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.ejml.data.DMatrixRMaj;
import orthant.engine.method.Scope;
import orthant.engine.method.Section;
import orthant.engine.queueing.RewardToGo;
import orthant.engine.timescale.VarianceTimeCurve;
import orthant.engine.timescale.WorkloadModel;

/**
 * The mean of a sojourn end to end, and the parts of its variance: from the route taken, from the services, and from
 * the waits. A customer who returns to a queue finds it much as it was, so those waits count as half alike.
 */
final class SojournShape {
    /** Services along a route that vary by less than this share of their sum make a step in the distribution. */
    private static final double NEARLY_CONSTANT = 0.05;

    /** A step with fewer visits than this for each customer is rare. */
    private static final double RARE = 0.08;

    private final double mean;
    private final double cv;
    private final double[] inputs;
    private final double shortest;
    private final double stepped;
    private final double rare;

    /** The sums over one section's visits, for one entrant. */
    private static final class Sums {
        double mean;
        double routeSquare;
        double waiting;
        double visits;
        double serviceVariance;
        double serviceTail;
        double rareSquare;
        double[] once = new double[0];
        double[] squared = new double[0];
    }

    private SojournShape(MeanWaits waits, Section section, DMatrixRMaj onward) {
        Sums sums = sums(waits, section, onward);
        List<VarianceTimeCurve> curves = waits.analysis().curves();
        double[] parts = new double[curves.size()];
        double returns = 0;
        double neverWaiting = 1;
        for (int i = 0; i < parts.length; i++) {
            double wait = waits.atQueues().get(i).value();
            double delayed = Math.max(
                    0.02,
                    Math.min(1, curves.get(i).poolFactor() * curves.get(i).queue.load()));
            neverWaiting *= Math.pow(1 - delayed, sums.once[i]);
            double variance = wait * wait * (2 - delayed) / delayed;
            parts[i] = variance * (sums.once[i] + sums.squared[i]) / 2;
            returns += variance * (sums.squared[i] - sums.once[i]) / 2;
        }
        mean = sums.mean;
        shortest = ShortestSojourn.of(waits.analysis().network(), section);
        stepped = Math.sqrt(sums.serviceVariance) < NEARLY_CONSTANT * (mean - sums.waiting) ? neverWaiting : 0;
        double route = Math.max(0, sums.routeSquare - mean * mean);
        double total = route + sums.serviceVariance + Arrays.stream(parts).sum() + 1e-6 * mean * mean;
        rare = sums.rareSquare / total;
        cv = Math.sqrt(total) / mean;
        Prediction wait = waits.of(section);
        ToDoubleFunction<ToDoubleFunction<VarianceTimeCurve>> weighted = property -> IntStream.range(0, parts.length)
                .mapToDouble(i -> parts[i] / total * property.applyAsDouble(curves.get(i)))
                .sum();
        inputs = new double[] {
            Math.log(cv),
            route / total,
            sums.serviceVariance / total,
            returns / total,
            Arrays.stream(parts).max().orElse(0) / total,
            Math.log1p(Math.pow(Arrays.stream(parts).map(Math::sqrt).sum(), 2) / total),
            sums.waiting / mean,
            Math.log(sums.visits),
            Math.log1p(sums.serviceTail / (total * Math.sqrt(total))),
            Math.sqrt(wait.spread() * (wait.value() + wait.floor()) / mean),
            weighted.applyAsDouble(curve -> curve.queue.load()),
            weighted.applyAsDouble(curve -> Math.log(curve.queue.servers())),
            weighted.applyAsDouble(curve -> WaitPredictors.logScv(curve.queue.scv())),
            weighted.applyAsDouble(curve -> Math.log(curve.relativeLevel(1.0 / 16))),
            weighted.applyAsDouble(curve -> Math.log(curve.relativeLevel(8))),
            weighted.applyAsDouble(curve -> Math.log(curve.stretchAt(curve.horizon()))),
            weighted.applyAsDouble(curve -> Math.log(curve.stretchAt(Double.POSITIVE_INFINITY))),
            weighted.applyAsDouble(curve -> Math.tanh(curve.fastWait()
                    * (1 - curve.queue.load())
                    / (curve.queue.load() * curve.queue.pace() * (1 + curve.queue.scv()))))
        };
    }

    /** Returns the time that no customer can beat. */
    double shortest() {
        return shortest;
    }

    /** Returns, roughly, the share of customers who never wait, if their times are nearly constant; and otherwise 0. */
    double stepped() {
        return stepped;
    }

    /** Returns, roughly, the share of the variance that comes from visits which few customers make. */
    double rare() {
        return rare;
    }

    /** Returns the shape of each section that runs end to end and that somebody enters. */
    static Map<Scope, SojournShape> of(MeanWaits waits) {
        WorkloadModel work = waits.analysis().work();
        int n = work.queues.size();
        DMatrixRMaj amounts = new DMatrixRMaj(work.network.steps().size(), n + 1);
        for (int s = 0; s < amounts.numRows; s++) {
            amounts.set(s, n, visitTime(waits, s));
            if (work.placeOf(s) >= 0) {
                amounts.set(s, work.placeOf(s), 1);
            }
        }
        DMatrixRMaj onward = RewardToGo.totals(work.network, amounts);
        Map<Scope, SojournShape> shapes = new LinkedHashMap<>();
        for (Section section : Section.of(work.network)) {
            if (section.isEndToEnd() && waits.entrants(section) > 0 && takesTime(waits, section)) {
                shapes.put(section.scope(), new SojournShape(waits, section, onward));
            }
        }
        return shapes;
    }

    private static boolean takesTime(MeanWaits waits, Section section) {
        return section.steps().stream().anyMatch(s -> visitTime(waits, s) > 0);
    }

    private static double visitTime(MeanWaits waits, int step) {
        return waits.atStep(step)
                + waits.analysis().network().steps().get(step).service().mean();
    }

    private static Sums sums(MeanWaits waits, Section section, DMatrixRMaj onward) {
        WorkloadModel work = waits.analysis().work();
        int n = work.queues.size();
        double entrants = waits.entrants(section);
        Sums sums = new Sums();
        sums.once = new double[n];
        sums.squared = new double[n];
        for (int s : section.steps()) {
            double visits = work.network.traffic().flow(s) / entrants;
            double time = visitTime(waits, s);
            double variance = work.holding(s) * work.holding(s) * work.holdingScv(s);
            sums.mean += visits * time;
            sums.routeSquare += visits * time * (2 * onward.get(s, n) - time);
            sums.waiting += visits * waits.atStep(s);
            sums.visits += visits;
            sums.serviceVariance += visits * variance;
            sums.serviceTail += visits * variance * work.holding(s) * work.holdingScv(s);
            sums.rareSquare += visits < RARE ? visits * (time * time + variance + Math.pow(waits.atStep(s), 2)) : 0;
            int at = work.placeOf(s);
            if (at >= 0) {
                sums.once[at] += visits;
                sums.squared[at] += visits * (2 * onward.get(s, at) - 1);
            }
        }
        return sums;
    }

    /** Returns the quantile of the Weibull law with this mean and about this variance, which the correction starts from. */
    double weibull(double share) {
        double power = Math.pow(Math.min(cv, 1.5), 1.086);
        return mean * Math.pow(-Math.log1p(-share), power) / Math.exp(LogGamma.value(1 + power));
    }

    double floor() {
        return 0.05 * mean;
    }

    double[] inputs(double share) {
        double[] all = Arrays.copyOf(inputs, inputs.length + 2);
        all[inputs.length] = Math.log(-Math.log1p(-share));
        all[inputs.length + 1] = Math.log((weibull(share) + floor()) / mean);
        return all;
    }

    Prediction quantile(Correction correction, double share) {
        return correction.apply(weibull(share), floor(), inputs(share));
    }
}
