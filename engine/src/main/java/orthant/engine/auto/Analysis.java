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
record Analysis(WorkFlow work, List<Profile> profiles, List<double[]> inputs) {
    static Analysis of(Network network) {
        WorkFlow work = new WorkFlow(network);
        List<Profile> profiles = Profile.of(work);
        return new Analysis(work, profiles, WaitInputs.of(work, profiles));
    }

    Network network() {
        return work.network;
    }

    /** Returns each queue's wait for a server as the model gives it. */
    Waits uncorrected() {
        return new Waits(
                this,
                profiles.stream()
                        .map(profile -> new Guess(profile.meanWait(), profile.queue.floor(), 0))
                        .toList());
    }

    Waits corrected(Correction correction) {
        return new Waits(
                this,
                IntStream.range(0, profiles.size())
                        .mapToObj(i -> correction.apply(
                                profiles.get(i).meanWait(), work.queues.get(i).floor(), inputs.get(i)))
                        .toList());
    }

    /** Returns the waits of an exact outcome, to draw percentiles from. */
    Waits known(Outcome exact) {
        List<Guess> waits = new ArrayList<>();
        for (Queue queue : work.queues) {
            Station station = network().stations().get(queue.station());
            double repairs = queue.mean() * (1 - station.availability());
            double wait = exact.value(Metric.MEAN_WAIT, Scope.ofStation(station.name())) - repairs;
            waits.add(new Guess(Math.max(0, wait), queue.floor(), 0));
        }
        return new Waits(this, waits);
    }
}
