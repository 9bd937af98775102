package orthant.engine.auto.open;

import java.util.List;
import java.util.stream.Stream;
import orthant.engine.auto.calibration.Predictors;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Branch;
import orthant.engine.model.Network;
import orthant.engine.model.Source;
import orthant.engine.model.Step;
import orthant.engine.timescale.VarianceTimeCurve;
import orthant.engine.timescale.WorkloadModel;

/** Sums, over the streams into one queue and weighted by their shares of its flow, of what their origins are like. */
final class FeederSummary {
    double outside;
    double outsideScv;
    double itself;
    double concentration;
    double load;
    double scv;
    double servers;
    double slowness;
    double blur;
    double kept;
    double longerHorizon;
    double congestion;
    double lumpiness;

    static List<FeederSummary> of(WorkloadModel work, List<VarianceTimeCurve> curves) {
        Network network = work.network;
        int n = curves.size();
        List<FeederSummary> all = Stream.generate(FeederSummary::new).limit(n).toList();
        for (Source source : network.sources()) {
            Source.Entry entry = source.entries().get(0);
            int to = work.placeOf(entry.step());
            if (to >= 0) {
                all.get(to).addSource(source.rate(entry) / work.queues.get(to).flow(), source.arrivals());
            }
        }
        double[][] flows = new double[n][network.stations().size()];
        for (int s = 0; s < network.steps().size(); s++) {
            Step step = network.steps().get(s);
            for (Branch branch : step.branches()) {
                int to = branch.exits() ? -1 : work.placeOf(branch.target());
                if (to >= 0 && network.traffic().flow(s) > 0) {
                    double flow = network.traffic().flow(s) * branch.share();
                    flows[to][step.station()] += flow;
                    all.get(to).addStep(work, s, flow / work.queues.get(to).flow(), curves.get(to));
                }
            }
        }
        for (int to = 0; to < n; to++) {
            for (int j = 0; j < flows[to].length; j++) {
                if (flows[to][j] > 0 && work.place[j] >= 0) {
                    all.get(to).addQueue(flows[to][j], curves.get(work.place[j]), curves.get(to));
                }
            }
        }
        return all;
    }

    private void addSource(double share, Arrivals arrivals) {
        outside += share;
        concentration += share * share;
        outsideScv += share * Predictors.logScv(arrivals.gap().scv());
    }

    /** Servers side by side shuffle their customers, which blurs a stream over the spread of their service times. */
    private void addStep(WorkloadModel work, int step, double share, VarianceTimeCurve fed) {
        double spread = work.holding(step) * Math.sqrt(work.holdingScv(step));
        double sideBySide =
                1 - 1.0 / work.network.stationOf(work.network.steps().get(step)).servers();
        blur += share * sideBySide * spread / (spread + fed.horizon());
    }

    private void addQueue(double flow, VarianceTimeCurve feeder, VarianceTimeCurve fed) {
        double share = flow / fed.queue.flow();
        if (feeder.queue.station() == fed.queue.station()) {
            itself += share;
            return;
        }
        double intact = share * flow / feeder.queue.flow();
        concentration += share * share;
        kept += intact;
        load += intact * feeder.queue.load();
        scv += intact * Predictors.logScv(feeder.queue.scv());
        servers += intact * Math.log(feeder.queue.servers());
        slowness += intact * Math.tanh(2 * Math.log(feeder.queue.pace() / fed.queue.pace()));
        congestion += intact * Math.tanh(feeder.meanWait() / fed.queue.pace() / 4);
        lumpiness += intact
                * feeder.queue.load()
                * Math.tanh(Math.log(feeder.queue.mean() * (1 + feeder.queue.scv()) / 2 / fed.horizon()) / 2);
        longerHorizon += intact * Math.tanh(Math.log(feeder.horizon() / fed.horizon()) / 2);
    }
}
