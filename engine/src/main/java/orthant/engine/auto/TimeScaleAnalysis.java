package orthant.engine.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Scope;
import orthant.engine.model.Network;
import orthant.engine.model.Station;

/** The uncorrected model of one network: each queue's profile, and what the correction is told about it. */
record TimeScaleAnalysis(WorkloadModel work, List<VarianceTimeCurve> profiles, List<double[]> inputs) {
    static TimeScaleAnalysis of(Network network) {
        WorkloadModel work = new WorkloadModel(network);
        List<VarianceTimeCurve> profiles = VarianceTimeCurve.of(work);
        return new TimeScaleAnalysis(work, profiles, WaitPredictors.of(work, profiles));
    }

    Network network() {
        return work.network;
    }

    /** Returns each queue's wait for a server as the model gives it. */
    MeanWaits uncorrected() {
        return new MeanWaits(
                this,
                profiles.stream()
                        .map(profile -> new Prediction(profile.meanWait(), profile.queue.floor(), 0))
                        .toList());
    }

    MeanWaits corrected(Correction correction) {
        return new MeanWaits(
                this,
                IntStream.range(0, profiles.size())
                        .mapToObj(i -> correction.apply(
                                profiles.get(i).meanWait(), work.queues.get(i).floor(), inputs.get(i)))
                        .toList());
    }

    /** Returns the waits of an exact outcome, to draw percentiles from. */
    MeanWaits known(Outcome exact) {
        List<Prediction> waits = new ArrayList<>();
        for (Queue queue : work.queues) {
            Station station = network().stations().get(queue.station());
            double repairs = queue.mean() * (1 - station.availability());
            double wait = exact.value(Metric.MEAN_WAIT, Scope.ofStation(station.name())) - repairs;
            waits.add(new Prediction(Math.max(0, wait), queue.floor(), 0));
        }
        return new MeanWaits(this, waits);
    }
}
