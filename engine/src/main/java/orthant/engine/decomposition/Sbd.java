package orthant.engine.decomposition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import orthant.engine.method.Figure;
import orthant.engine.method.Method;
import orthant.engine.method.Options;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Status;
import orthant.engine.model.Feature;
import orthant.engine.model.Model;
import orthant.engine.model.ModelException;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.rbm.BrownianMeans;
import orthant.engine.stability.FifoStability;
import orthant.engine.text.Words;

/**
 * Sequential bottleneck decomposition (Dai, Nguyen and Reiman 1994): stations of like load are solved together as one
 * reflected Brownian motion, group by group.
 */
public final class Sbd implements Method {
    /** A new group starts where the idle share falls below this part of the largest in the group. */
    private static final double NEW_GROUP = 0.55;

    private static final int MOST_STATIONS = 300;

    private final List<List<String>> given;
    private final double tolerance;

    private Sbd(List<List<String>> given, double tolerance) {
        this.given = given;
        this.tolerance = tolerance;
    }

    public static Method of(Options options) {
        return new Sbd(options.textLists("groups"), options.number("tolerance", 0.01, 1e-3, 0.5));
    }

    @Override
    public String name() {
        return "sbd";
    }

    @Override
    public Set<Feature> covers() {
        return MergedNetwork.FEATURES;
    }

    @Override
    public void checkSettings(Model model, Outputs outputs) {
        if (given.isEmpty() || !(model instanceof Network network)) {
            return;
        }
        List<String> names = network.stations().stream().map(Station::name).toList();
        Set<String> listed = new HashSet<>();
        for (String name : given.stream().flatMap(List::stream).toList()) {
            if (!names.contains(name)) {
                throw new ModelException(Words.unknown("station", name, names), "groups");
            }
            if (!listed.add(name)) {
                throw new ModelException("groups lists station '" + name + "' twice", "groups");
            }
        }
        for (int j = 0; j < names.size(); j++) {
            if (network.traffic().load(j) > 0 && !listed.contains(names.get(j))) {
                throw new ModelException("groups leaves out station '" + names.get(j) + "'", "groups");
            }
        }
    }

    @Override
    public Optional<String> objection(Model model) {
        Network network = (Network) model;
        long visited = IntStream.range(0, network.stations().size())
                .filter(j -> network.traffic().stationFlow(j) > 0)
                .count();
        return visited <= MOST_STATIONS
                ? Optional.empty()
                : Optional.of("sbd takes at most " + MOST_STATIONS + " stations, but this network has " + visited
                        + "; qna has no limit");
    }

    @Override
    public Optional<Outcome> screen(Model model) {
        return Method.super.screen(model).or(() -> FifoStability.screen(model));
    }

    @Override
    public Outcome compute(Model model, Outputs outputs) {
        Network network = (Network) model;
        MergedNetwork merged = MergedNetwork.of(network);
        List<String> names = Arrays.stream(merged.nodes)
                .map(node -> network.stations().get(node.station()).name())
                .toList();
        int[] groups = given.isEmpty() ? byLoad(merged.nodes) : asGiven(merged.nodes, names);
        double[] waits = new double[merged.size()];
        StringJoiner partition = new StringJoiner(", ", "groups, lightest first: ", "");
        List<String> warnings = new ArrayList<>();
        for (int group : Arrays.stream(groups)
                .filter(index -> index >= 0)
                .distinct()
                .sorted()
                .toArray()) {
            GroupBrownianModel motion = new GroupBrownianModel(merged, groups, group);
            String label =
                    Arrays.stream(motion.members).mapToObj(names::get).toList().toString();
            partition.add(label);
            List<Figure> means = means(motion).orElse(List.of());
            if (means.isEmpty()) {
                return Outcome.without(Status.REFUSED, "sbd finds no steady state for the Brownian model of " + label);
            }
            if (means.stream().anyMatch(this::isLoose)) {
                warnings.add("the budget ended before the Brownian model of " + label + " was solved to the tolerance");
            }
            for (int a = 0; a < means.size(); a++) {
                int j = motion.members[a];
                double straightOn = 1 - merged.routing[j][j];
                waits[j] = means.get(a).value() * QueueFormulas.poolFactor(merged.nodes[j])
                        + straightOn
                                * merged.nodes[j]
                                        .withoutFeedback(1 - straightOn)
                                        .batchWait();
            }
        }
        warnings.add(0, partition.toString());
        return merged.outcome(network, waits, warnings);
    }

    private Optional<List<Figure>> means(GroupBrownianModel motion) {
        if (motion.isUncoupled()) {
            return Optional.of(IntStream.range(0, motion.members.length)
                    .mapToObj(a -> Figure.approximate(motion.meanAlone(a)))
                    .toList());
        }
        return BrownianMeans.toTolerance(motion.drift, motion.covariance, motion.reflection, tolerance);
    }

    private boolean isLoose(Figure mean) {
        return mean.lower() != null
                && mean.upper() != null
                && mean.upper() - mean.lower() > 2 * tolerance * mean.value();
    }

    private static int[] byLoad(MergedStation[] nodes) {
        int[] groups = new int[nodes.length];
        Arrays.fill(groups, -1);
        List<Integer> order = IntStream.range(0, nodes.length)
                .filter(j -> !nodes[j].isDelay())
                .boxed()
                .sorted(Comparator.comparingDouble(j -> nodes[j].load()))
                .toList();
        int group = -1;
        double mostIdle = Double.POSITIVE_INFINITY;
        for (int j : order) {
            if (1 - nodes[j].load() < NEW_GROUP * mostIdle * (1 - Rqna.TIE)) {
                group++;
                mostIdle = 1 - nodes[j].load();
            }
            groups[j] = group;
        }
        return groups;
    }

    private int[] asGiven(MergedStation[] nodes, List<String> names) {
        int[] groups = new int[nodes.length];
        Arrays.setAll(
                groups,
                j -> nodes[j].isDelay()
                        ? -1
                        : IntStream.range(0, given.size())
                                .filter(k -> given.get(k).contains(names.get(j)))
                                .findFirst()
                                .orElseThrow());
        return groups;
    }
}
