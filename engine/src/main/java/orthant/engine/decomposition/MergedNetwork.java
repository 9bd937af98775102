package orthant.engine.decomposition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import orthant.engine.method.Figure;
import orthant.engine.method.Measures;
import orthant.engine.method.Outcome;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Branch;
import orthant.engine.model.Feature;
import orthant.engine.model.Network;
import orthant.engine.model.Source;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.model.Traffic;
import orthant.engine.queueing.HoldingTime;

/** An open network as decomposition sees it: one class, visited stations only, and routing at random. */
final class MergedNetwork {
    /** What every decomposition method covers. */
    static final Set<Feature> FEATURES = Set.of(Feature.NETWORK, Feature.DELAY, Feature.BATCH, Feature.BREAKDOWNS);

    final MergedStation[] nodes;
    final double[][] routing;

    MergedNetwork(MergedStation[] nodes, double[][] routing) {
        this.nodes = nodes;
        this.routing = routing;
    }

    static MergedNetwork of(Network network) {
        Traffic traffic = network.traffic();
        int[] index = new int[network.stations().size()];
        int size = 0;
        for (int j = 0; j < index.length; j++) {
            index[j] = traffic.stationFlow(j) > 0 ? size++ : -1;
        }
        double[][] routing = new double[size][size];
        double[] second = new double[index.length];
        for (int s = 0; s < network.steps().size(); s++) {
            Step step = network.steps().get(s);
            if (traffic.flow(s) > 0) {
                double share = traffic.flow(s) / traffic.stationFlow(step.station());
                second[step.station()] += share * HoldingTime.secondMoment(step.service(), network.stationOf(step));
                for (Branch branch : step.branches()) {
                    int to = branch.exits()
                            ? -1
                            : index[network.steps().get(branch.target()).station()];
                    if (to >= 0) {
                        routing[index[step.station()]][to] += share * branch.share();
                    }
                }
            }
        }
        return new MergedNetwork(nodes(network, index, size, second), routing);
    }

    private static MergedStation[] nodes(Network network, int[] index, int size, double[] second) {
        double[] outside = new double[index.length];
        double[] variance = new double[index.length];
        double[] batchmates = new double[index.length];
        for (Source source : network.sources()) {
            Source.Entry entry = source.entries().get(0);
            int j = network.steps().get(entry.step()).station();
            double rate = source.rate(entry);
            outside[j] += rate;
            variance[j] += rate * Variability.ofArrivals(source.arrivals(), Double.POSITIVE_INFINITY);
            batchmates[j] += rate
                    * batchmates(
                            source.arrivals().batch(), network.stations().get(j).servers());
        }
        MergedStation[] nodes = new MergedStation[size];
        for (int j = 0; j < index.length; j++) {
            if (index[j] >= 0) {
                double flow = network.traffic().stationFlow(j);
                double mean = network.traffic().offered(j) / flow;
                boolean entered = outside[j] > 0;
                nodes[index[j]] = new MergedStation(
                        j,
                        mean == 0
                                ? Station.UNLIMITED
                                : network.stations().get(j).servers(),
                        flow,
                        mean,
                        mean == 0 ? 0 : Math.max(0, second[j] / (mean * mean) - 1),
                        outside[j],
                        entered ? variance[j] / outside[j] : 1,
                        entered ? batchmates[j] / outside[j] : 0);
            }
        }
        return nodes;
    }

    private static double batchmates(Arrivals.Batch batch, int servers) {
        double total = 0;
        for (int i = 0; i < batch.sizes().size(); i++) {
            double beyond = Math.max(0, batch.sizes().get(i) - servers);
            total += batch.chances().get(i) * beyond * (beyond + 1) / 2;
        }
        return total == 0 ? 0 : total / batch.mean();
    }

    int size() {
        return nodes.length;
    }

    /** Returns the network in which consecutive visits to a station are one service. */
    MergedNetwork withoutFeedback() {
        MergedStation[] merged = nodes.clone();
        double[][] onward = routing.clone();
        for (int j = 0; j < merged.length; j++) {
            double back = routing[j][j];
            if (back > 0) {
                merged[j] = nodes[j].withoutFeedback(back);
                onward[j] = Arrays.stream(routing[j])
                        .map(share -> share / (1 - back))
                        .toArray();
                onward[j][j] = 0;
            }
        }
        return new MergedNetwork(merged, onward);
    }

    /** Returns the outcome in which every visitor to a node waits for a server as long as given. */
    Outcome outcome(Network network, double[] waits, List<String> ownNotes) {
        double[] byStation = new double[network.stations().size()];
        for (int j = 0; j < nodes.length; j++) {
            byStation[nodes[j].station()] = waits[j];
        }
        List<Figure> stepWaits = new ArrayList<>();
        for (Step step : network.steps()) {
            double repairs =
                    step.service().mean() * (1 / network.stationOf(step).availability() - 1);
            stepWaits.add(Figure.approximate(byStation[step.station()] + repairs));
        }
        List<String> notes = new ArrayList<>(ownNotes);
        if (network.steps().size() > nodes.length) {
            notes.add(
                    "the steps at a station are merged: all wait equally long for a server, and routes count as random");
        }
        return Outcome.solved(Measures.ofWaits(network, stepWaits), notes);
    }
}
