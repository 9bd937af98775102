package orthant.engine.queueing;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import orthant.engine.model.Batching;
import orthant.engine.model.Branch;
import orthant.engine.model.Feature;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Setups;
import orthant.engine.model.Stability;
import orthant.engine.model.Step;
import orthant.engine.model.StepRules;
import orthant.engine.numerics.SubstochasticSystem;

/** The load that a station has beyond its own services, as far as the model alone tells it. */
public final class AddedLoad {
    /** Forks within forks are followed so far. */
    private static final int DEEPEST = 50;

    /** The features under which everybody who takes a server keeps it for at least {@link #keeping}, within its shift. */
    private static final Set<Feature> KEEPING_IS_CERTAIN = Set.of(
            Feature.NETWORK,
            Feature.DELAY,
            Feature.PRIORITY,
            Feature.PREEMPTIVE,
            Feature.STEP_PRIORITY,
            Feature.BATCH,
            Feature.PROFILE,
            Feature.MODULATED,
            Feature.BREAKDOWNS,
            Feature.SETUP,
            Feature.REPLICAS,
            Feature.KEPT_SERVER,
            Feature.ALSO_NEEDS,
            Feature.FORK);

    private final Network network;

    private final Map<Integer, Double> taskTimes = new HashMap<>();

    private AddedLoad(Network network) {
        this.network = network;
    }

    public static AddedLoad of(Network network) {
        return new AddedLoad(network);
    }

    /** Names the stations that would be overloaded by keeping servers even if nobody waited anywhere, where that is certain. */
    public static Optional<String> overload(Network network) {
        if (network.steps().stream().noneMatch(step -> step.rules().holdsServer())
                || !Feature.within(network, KEEPING_IS_CERTAIN)) {
            return Optional.empty();
        }
        AddedLoad added = of(network);
        double[] offered = new double[network.stations().size()];
        Arrays.setAll(
                offered,
                j -> network.stations().get(j).isDelay()
                        ? 0
                        : network.traffic().offered(j)
                                + added.keeping(j) * network.stations().get(j).meanServers());
        return Stability.overload(network, offered)
                .map(why -> "counting the time for which its servers are kept, " + why);
    }

    /**
     * Returns the least load that keeping servers adds: the services during which they are kept, if nobody waited there. A
     * fork counts as its longest task on average, or as nothing if it waits for only some.
     */
    public double keeping(int station) {
        double busy = 0;
        for (int s : network.stepsAt(station)) {
            Step step = network.steps().get(s);
            String until = step.rules().keepUntil();
            if (step.rules().holdsServer() && network.traffic().flow(s) > 0) {
                double[] next = new double[network.steps().size()];
                step.branches().stream()
                        .filter(branch -> until != null && !branch.exits())
                        .forEach(branch -> next[branch.target()] += branch.share());
                busy += network.traffic().flow(s)
                        * (join(step, 0)
                                + time(
                                        next,
                                        at -> network.steps().get(at).name().equals(until),
                                        0));
            }
        }
        return busy / network.stations().get(station).meanServers();
    }

    /** Returns the mean time of one's own services and joins from some steps on, until a last step has been finished. */
    private double time(double[] entering, IntPredicate last, int depth) {
        List<Step> steps = network.steps();
        SubstochasticSystem flows = new SubstochasticSystem(steps.size());
        for (int from = 0; from < steps.size(); from++) {
            for (Branch branch : steps.get(from).branches()) {
                if (!branch.exits() && !last.test(from) && !startsCycle(branch.target())) {
                    flows.add(branch.target(), from, branch.share());
                }
            }
        }
        double[] visits = flows.solve(entering);
        return IntStream.range(0, visits.length)
                .filter(s -> visits[s] > 0)
                .mapToDouble(s -> visits[s] * (steps.get(s).service().mean() + join(steps.get(s), depth)))
                .sum();
    }

    private boolean startsCycle(int s) {
        return network.classes().get(network.steps().get(s).customerClass()).start() == s;
    }

    private double join(Step step, int depth) {
        StepRules.Fork fork = step.rules().fork();
        if (fork == null || fork.waitFor() != StepRules.Fork.ALL || depth == DEEPEST) {
            return 0;
        }
        return fork.tasks().stream()
                .mapToDouble(task -> Math.min(1, task.amount()) * taskTime(task.step(), depth + 1))
                .max()
                .orElseThrow();
    }

    private double taskTime(int first, int depth) {
        Double known = taskTimes.get(first);
        if (known == null) {
            double[] one = new double[network.steps().size()];
            one[first] = 1;
            known = time(one, s -> false, depth);
            taskTimes.put(first, known);
        }
        return known;
    }

    /** Returns the load that setups add if families come in random order and batches are full. Preferring a family saves some. */
    public double setups(int station) {
        Setups setups = network.stations().get(station).setups();
        if (setups.equals(Setups.NONE)) {
            return 0;
        }
        Map<String, Double> starts = new TreeMap<>();
        for (int s : network.stepsAt(station)) {
            Batching batching = network.batchingOf(network.steps().get(s));
            starts.merge(
                    network.familyOf(network.steps().get(s)),
                    network.traffic().flow(s) / (batching == null ? 1 : batching.max()),
                    Double::sum);
        }
        starts.keySet().removeIf(family -> !setups.changes(family));
        double all = starts.values().stream().mapToDouble(rate -> rate).sum();
        double busy = 0;
        for (Map.Entry<String, Double> from : starts.entrySet()) {
            for (Map.Entry<String, Double> to : starts.entrySet()) {
                double time = from.equals(to)
                        ? 0
                        : setups.between(from.getKey(), to.getKey())
                                .map(Law::mean)
                                .orElse(0.0);
                busy += time == 0 || all == 0 ? 0 : from.getValue() / all * to.getValue() * time;
            }
        }
        return busy / network.stations().get(station).meanServers();
    }
}
