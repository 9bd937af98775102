package orthant.engine.auto.open;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import orthant.engine.auto.calibration.Predictors;
import orthant.engine.decomposition.MergedStation;
import orthant.engine.model.Source;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.parametric.Moments;
import orthant.engine.timescale.VarianceTimeCurve;
import orthant.engine.timescale.WorkloadModel;

/** What the correction is told about each queue beyond two moments: the shapes of laws, batches, repairs and the network's size. */
final class ShapePredictors {
    /** A stream is described by the shape of its law, its batches, and the repairs that broke it up. */
    private static final int FIGURES = Predictors.SHAPE_FIGURES + 2;

    private static final int SWEEPS = 4;

    private final WorkloadModel work;
    private final List<VarianceTimeCurve> curves;

    /** By queue: its own services, the streams from outside, and all that comes in. */
    private final double[][] own;

    private final double[][] outside;
    private final double[][] incoming;

    /** The flow to each queue from each other. */
    private final double[][] links;

    private final double[] repairs;

    ShapePredictors(WorkloadModel work, List<VarianceTimeCurve> curves) {
        this.work = work;
        this.curves = curves;
        int n = curves.size();
        own = new double[n][FIGURES];
        outside = new double[n][FIGURES];
        incoming = new double[n][FIGURES];
        links = new double[n][n];
        repairs = work.queues.stream()
                .mapToDouble(queue -> Predictors.repairShare(station(queue), Moments.of(queue.mean(), queue.scv())))
                .toArray();
        IntStream.range(0, work.network.steps().size())
                .filter(s -> work.placeOf(s) >= 0)
                .forEach(this::addStep);
        IntStream.range(0, n).forEach(i -> own[i][FIGURES - 1] = repairs[i] * spare(work.queues.get(i)));
        work.network.sources().forEach(this::addSource);
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            IntStream.range(0, n).forEach(this::passOn);
        }
    }

    private Station station(MergedStation queue) {
        return work.network.stations().get(queue.station());
    }

    /** Returns nearly 1 where a server can fail without the rest being overloaded. */
    private static double spare(MergedStation queue) {
        return Math.tanh((queue.servers() - 1) * (1 - queue.load()));
    }

    private void addStep(int s) {
        int at = work.placeOf(s);
        Step step = work.network.steps().get(s);
        double flow = work.network.traffic().flow(s);
        MergedStation queue = work.queues.get(at);
        Predictors.accumulate(
                own[at], flow * work.holding(s) / (queue.flow() * queue.mean()), Predictors.shape(step.service()));
        step.branches().stream()
                .filter(branch -> !branch.exits() && work.placeOf(branch.target()) >= 0)
                .forEach(branch -> links[work.placeOf(branch.target())][at] += flow * branch.share());
    }

    private void addSource(Source source) {
        Source.Entry entry = source.entries().get(0);
        int at = work.placeOf(entry.step());
        if (at >= 0) {
            double share = source.rate(entry) / work.queues.get(at).flow();
            Predictors.accumulate(
                    outside[at], share, Predictors.shape(source.arrivals().gap()));
            outside[at][Predictors.SHAPE_FIGURES] +=
                    share * Math.log(source.arrivals().batch().mean());
        }
    }

    /** A busy station hands on the shape of its services, and an idle one that of its arrivals. */
    private void passOn(int to) {
        double[] sum = outside[to].clone();
        for (int from = 0; from < links.length; from++) {
            if (links[to][from] > 0) {
                MergedStation feeder = work.queues.get(from);
                double intact = links[to][from] / work.queues.get(to).flow() * links[to][from] / feeder.flow();
                double busy = feeder.load() * feeder.load();
                Predictors.accumulate(sum, intact * busy / Math.sqrt(feeder.servers()), own[from]);
                Predictors.accumulate(sum, intact * (1 - busy), incoming[from]);
            }
        }
        incoming[to] = sum;
    }

    /** Returns how far the tails of a queue's services and arrivals lie from the usual ones, and its share of repairs. */
    double[] tails(int at) {
        return new double[] {own[at][2], own[at][3], incoming[at][1], incoming[at][2], repairs[at], own[at][FIGURES - 1]
        };
    }

    double[] of(int at) {
        VarianceTimeCurve curve = curves.get(at);
        MergedStation queue = curve.queue;
        double repair = station(queue).allBreakdowns().stream()
                .mapToDouble(kind -> kind.repair().mean())
                .max()
                .orElse(queue.mean());
        double[] feeders = new double[5];
        for (int from = 0; from < links.length; from++) {
            if (links[at][from] > 0) {
                MergedStation feeder = work.queues.get(from);
                Predictors.accumulate(feeders, links[at][from] / queue.flow(), new double[] {
                    feeder.load(),
                    repairs[from],
                    own[from][FIGURES - 1],
                    Math.log(feeder.servers()),
                    Math.tanh(Math.log(curves.get(from).horizon() / curve.horizon()) / 2)
                });
            }
        }
        return new Predictors()
                .add(Arrays.copyOf(own[at], Predictors.SHAPE_FIGURES))
                .add(Arrays.copyOf(outside[at], FIGURES - 1))
                .add(incoming[at])
                .add(feeders)
                .add(
                        repairs[at],
                        own[at][FIGURES - 1],
                        repairs[at] * Math.tanh(Math.log((repair + 1e-9 * queue.mean()) / curve.horizon()) / 2),
                        repairs[at] * Math.tanh(repair / queue.mean() / 8),
                        1 - station(queue).availability(),
                        Math.log(curves.size()),
                        Math.log(queue.flow() / work.network.traffic().totalOutside() + 0.2),
                        Math.log(queue.servers() * Math.pow(1 - queue.load(), 2)),
                        Arrays.stream(repairs).average().orElseThrow())
                .toArray();
    }
}
