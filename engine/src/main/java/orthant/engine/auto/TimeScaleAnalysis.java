package orthant.engine.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import orthant.engine.decomposition.MergedStation;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Scope;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.timescale.VarianceTimeCurve;
import orthant.engine.timescale.WorkloadModel;

/** The uncorrected model of one network: each queue's variance-time curve, and what the correction is told about it. */
record TimeScaleAnalysis(WorkloadModel work, List<VarianceTimeCurve> curves, List<double[]> inputs) {
    static TimeScaleAnalysis of(Network network) {
        WorkloadModel work = new WorkloadModel(network);
        List<VarianceTimeCurve> curves = VarianceTimeCurve.of(work);
        return new TimeScaleAnalysis(work, curves, WaitPredictors.of(work, curves));
    }

    Network network() {
        return work.network;
    }

    /** Returns each queue's wait for a server as the model gives it. */
    MeanWaits uncorrected() {
        return new MeanWaits(
                this,
                curves.stream()
                        .map(curve -> new Prediction(curve.meanWait(), curve.queue.negligibleWait(), 0))
                        .toList());
    }

    MeanWaits corrected(Correction correction) {
        return new MeanWaits(
                this,
                IntStream.range(0, curves.size())
                        .mapToObj(i -> correction.apply(
                                curves.get(i).meanWait(), work.queues.get(i).negligibleWait(), inputs.get(i)))
                        .toList());
    }

    /** Returns the waits of an exact outcome, to draw percentiles from. */
    MeanWaits known(Outcome exact) {
        List<Prediction> waits = new ArrayList<>();
        for (MergedStation queue : work.queues) {
            Station station = network().stations().get(queue.station());
            double repairs = queue.mean() * (1 - station.availability());
            double wait = exact.value(Metric.MEAN_WAIT, Scope.ofStation(station.name())) - repairs;
            waits.add(new Prediction(Math.max(0, wait), queue.negligibleWait(), 0));
        }
        return new MeanWaits(this, waits);
    }
}
