package orthant.engine.auto.open;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import orthant.engine.auto.calibration.Predictors;
import orthant.engine.decomposition.MergedStation;
import orthant.engine.decomposition.Qna;
import orthant.engine.method.Estimate;
import orthant.engine.method.Method;
import orthant.engine.method.Metric;
import orthant.engine.method.Options;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.model.Station;
import orthant.engine.numerics.Erlang;
import orthant.engine.timescale.VarianceTimeCurve;
import orthant.engine.timescale.WorkloadModel;

/** What the fitted correction is told about each queue. Every input is free of units and of the stations' order. */
final class WaitPredictors {
    private static final Method QNA = Qna.of(Options.of(Map.of("pool_correction", true)));

    private WaitPredictors() {}

    static List<double[]> of(WorkloadModel work, List<VarianceTimeCurve> curves) {
        Map<String, Double> qna = new HashMap<>();
        for (Estimate row : QNA.compute(work.network, Outputs.NONE).estimates()) {
            Scope scope = row.scope();
            if (row.metric().equals(Metric.MEAN_WAIT) && scope.customerClass() == null && scope.detail() == null) {
                qna.put(String.valueOf(scope.station()), row.value());
            }
        }
        double[] withinSteps = new double[curves.size()];
        for (int s = 0; s < work.network.steps().size(); s++) {
            if (work.placeOf(s) >= 0) {
                MergedStation queue = work.queues.get(work.placeOf(s));
                withinSteps[work.placeOf(s)] += work.network.traffic().flow(s)
                        / queue.flow()
                        * Math.pow(work.holding(s) / queue.mean(), 2)
                        * work.holdingScv(s);
            }
        }
        List<FeederSummary> feeders = FeederSummary.of(work, curves);
        List<double[]> inputs = new ArrayList<>();
        for (int i = 0; i < curves.size(); i++) {
            MergedStation queue = work.queues.get(i);
            Station station = work.network.stations().get(queue.station());
            double repairs = queue.mean() * (1 - station.availability());
            double other = Math.max(0, qna.getOrDefault(station.name(), 0.0) - repairs);
            inputs.add(of(curves.get(i), feeders.get(i), other, withinSteps[i]));
        }
        return inputs;
    }

    private static double[] of(VarianceTimeCurve curve, FeederSummary feeders, double qnaWait, double withinSteps) {
        MergedStation queue = curve.queue;
        double floor = queue.negligibleWait();
        double wait = curve.meanWait() + floor;
        double markov = queue.mean() * Erlang.meanWait(queue.servers(), queue.flow() * queue.mean());
        double poissonLevel = queue.load() * queue.pace() * (1 + queue.scv()) / 2;
        return new double[] {
            queue.load(),
            Math.log(1 - queue.load()),
            Math.log(queue.servers()),
            Predictors.logScv(queue.scv()),
            Predictors.logScv(queue.scv()) - Predictors.logScv(withinSteps),
            curve.poolFactor(),
            floor / wait,
            Math.tanh(curve.fastWait() / (queue.load() * queue.pace())),
            Math.log(wait / (markov + floor)),
            Math.log((qnaWait + floor) / wait),
            Math.log(curve.relativeLevel(1.0 / 16)),
            Math.log(curve.relativeLevel(1.0 / 4)),
            Math.log(curve.relativeLevel(1)),
            Math.log(curve.relativeLevel(4)),
            Math.log(curve.relativeLevel(16)),
            Math.log(curve.relativeLevel(Double.POSITIVE_INFINITY)),
            Math.log(curve.stretchAt(curve.horizon() / 8)),
            Math.log(curve.stretchAt(curve.horizon())),
            Math.log(curve.stretchAt(Double.POSITIVE_INFINITY)),
            curve.borrowed(),
            Math.log(curve.horizon() / queue.mean()),
            feeders.outside,
            feeders.outsideScv,
            feeders.itself,
            feeders.concentration,
            feeders.kept,
            feeders.load,
            feeders.scv,
            feeders.servers,
            feeders.slowness,
            feeders.longerHorizon,
            feeders.blur,
            feeders.congestion,
            feeders.lumpiness,
            Math.log(curve.levelAt(queue.pace()) / poissonLevel),
            Math.log(curve.levelAt(4 * queue.pace()) / poissonLevel)
        };
    }
}
