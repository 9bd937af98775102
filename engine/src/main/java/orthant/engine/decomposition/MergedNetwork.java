package orthant.engine.decomposition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import orthant.engine.method.Figure;
import orthant.engine.method.Measures;
import orthant.engine.method.Outcome;
import orthant.engine.model.Branch;
import orthant.engine.model.Feature;
import orthant.engine.model.Network;
import orthant.engine.model.Step;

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
        MergedStation[] nodes = MergedStation.of(network).toArray(MergedStation[]::new);
        int[] index = new int[network.stations().size()];
        for (int j = 0; j < nodes.length; j++) {
            index[nodes[j].station()] = j;
        }
        double[][] routing = new double[nodes.length][nodes.length];
        for (int s = 0; s < network.steps().size(); s++) {
            Step step = network.steps().get(s);
            double flow = network.traffic().flow(s);
            for (Branch branch : step.branches()) {
                if (flow > 0 && !branch.exits()) {
                    int from = index[step.station()];
                    routing[from][index[network.steps().get(branch.target()).station()]] +=
                            flow / nodes[from].flow() * branch.share();
                }
            }
        }
        return new MergedNetwork(nodes, routing);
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
