package orthant.engine.decomposition;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import orthant.engine.method.Method;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.model.Feature;
import orthant.engine.model.Model;
import orthant.engine.model.Network;
import orthant.engine.numerics.SubstochasticSystem;
import orthant.engine.stability.FifoStability;

/** Whitt's Queueing Network Analyzer (1983): each station alone, with arrival SCVs from one linear system. */
public final class Qna implements Method {
    /** Departures are never taken to be more regular than those of a server with this SCV. */
    private static final double DEPARTURE_FLOOR = 0.2;

    private final boolean correctsPools;

    private Qna(boolean correctsPools) {
        this.correctsPools = correctsPools;
    }

    public static Method of(Options options) {
        return new Qna(options.flag("pool_correction", false));
    }

    @Override
    public String name() {
        return "qna";
    }

    @Override
    public Set<Feature> covers() {
        return MergedNetwork.FEATURES;
    }

    @Override
    public Optional<Outcome> screen(Model model) {
        return Method.super.screen(model).or(() -> FifoStability.screen(model));
    }

    @Override
    public Outcome compute(Model model, Outputs outputs) {
        Network network = (Network) model;
        MergedNetwork merged = MergedNetwork.of(network);
        return merged.outcome(network, waits(merged, correctsPools), List.of());
    }

    @Override
    public List<Ineffective> ineffectiveOptions(Model model, Outputs outputs) {
        Network network = (Network) model;
        return correctsPools
                        && network.steps().stream()
                                .map(network::stationOf)
                                .allMatch(station -> station.servers() == 1 || station.isDelay())
                ? List.of(new Ineffective("pool_correction", "no queue has several servers"))
                : List.of();
    }

    @Override
    public double cost(Network network) {
        return 0;
    }

    /** Returns the mean wait for a server at each node. */
    static double[] waits(MergedNetwork merged, boolean correctsPools) {
        MergedNetwork simple = merged.withoutFeedback();
        double[] arrivalScvs = arrivalScvs(simple);
        double[] waits = new double[merged.size()];
        for (int j = 0; j < waits.length; j++) {
            MergedStation node = simple.nodes[j];
            double wait = correctsPools
                    ? QueueFormulas.whitt1993(node, arrivalScvs[j])
                    : QueueFormulas.whitt1983(node, arrivalScvs[j]);
            waits[j] = (1 - merged.routing[j][j]) * (wait + node.batchWait());
        }
        return waits;
    }

    /** Solves the rules for departures, splits and merges together, in a network without immediate feedback. */
    static double[] arrivalScvs(MergedNetwork network) {
        int n = network.size();
        SubstochasticSystem system = new SubstochasticSystem(n);
        double[] known = new double[n];
        for (int j = 0; j < n; j++) {
            MergedStation node = network.nodes[j];
            double weight = mergeWeight(network, j);
            double merged = node.outside() / node.flow() * node.outsideScv();

            for (int i = 0; i < n; i++) {
                double split = network.routing[i][j];
                if (split > 0) {
                    MergedStation feeder = network.nodes[i];
                    double share = feeder.flow() * split / node.flow();
                    double busy = feeder.load() * feeder.load();
                    double served = 1 + (Math.max(feeder.scv(), DEPARTURE_FLOOR) - 1) / Math.sqrt(feeder.servers());
                    merged += share * (1 - split + split * busy * served);
                    system.add(j, i, weight * share * split * (1 - busy));
                }
            }
            known[j] = 1 + weight * (merged - 1);
        }
        return Arrays.stream(system.solve(known)).map(scv -> Math.max(0, scv)).toArray();
    }

    /** Many streams into an idle station look like a Poisson stream; the weight is what remains of their own SCVs. */
    private static double mergeWeight(MergedNetwork network, int j) {
        MergedStation node = network.nodes[j];
        double concentration = Math.pow(node.outside() / node.flow(), 2);
        for (int i = 0; i < network.size(); i++) {
            double share = network.nodes[i].flow() * network.routing[i][j] / node.flow();
            concentration += share * share;
        }
        double idle = 1 - node.load();
        return 1 / (1 + 4 * idle * idle * (1 / concentration - 1));
    }
}
