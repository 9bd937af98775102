package orthant.engine.simulation.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Batching;
import orthant.engine.model.Branch;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.model.StepRules;
import orthant.engine.simulation.policy.LoadBalancer;
import orthant.engine.simulation.policy.Operation;
import orthant.engine.simulation.random.BranchSelector;
import orthant.engine.simulation.random.RandomStreams;
import orthant.engine.simulation.random.VariateGenerator;
import orthant.engine.simulation.time.Timetable;

/** Turns each step into its program, and links the steps to each other. */
final class StepCompiler {
    /** More steps than this outgrow the processor's own cache. */
    private static final int LONG_ROUTE = 300;

    /** Each step, at its station's first replica. */
    final CompiledStep[] steps;

    final List<StepBranch> branches = new ArrayList<>();

    private final Simulator simulator;
    private final Network network;
    private final RandomStreams streams;
    private final String[] names;

    /** The steps until which some server is kept. */
    private final Set<String> releasing;

    StepCompiler(Simulator simulator, RandomStreams streams) {
        this.simulator = simulator;
        this.network = simulator.network;
        this.streams = streams;
        this.names = streamNames(network);
        this.steps = new CompiledStep[names.length];
        this.releasing = network.steps().stream()
                .flatMap(step -> Stream.ofNullable(step.rules().keepUntil()))
                .collect(Collectors.toSet());
    }

    /** Names each step by its class, its own name and, where a route repeats that, its turn. */
    private static String[] streamNames(Network network) {
        Map<String, Integer> seen = new HashMap<>();
        return network.steps().stream()
                .map(step -> className(network, step.customerClass()) + "\0" + step.name())
                .map(name -> name + "\0" + seen.merge(name, 1, Integer::sum))
                .toArray(String[]::new);
    }

    static String className(Network network, int index) {
        return Objects.toString(network.classes().get(index).name(), "");
    }

    /** Compiles a step at each replica of its station. They share its random streams, and the station's balancer. */
    void add(
            int s,
            List<ServiceStation> replicas,
            @Nullable LoadBalancer balancer,
            int rank,
            int family,
            double weight) {
        Step step = network.steps().get(s);
        Patience limit = step.patience();
        VariateGenerator patience = limit == null ? null : streams.variates(limit.law(), names[s], "patience");
        BranchSelector selector = streams.selector(
                step.branches().stream().mapToDouble(Branch::share), step.rotates(), names[s], "routing");
        Batching batching = network.batchingOf(step);
        Arrivals.Profile profile = step.serviceProfile();
        CompiledStep[] copies = new CompiledStep[replicas.size()];
        for (int r = 0; r < copies.length; r++) {
            CompiledStep copy = new CompiledStep(
                    step,
                    replicas.get(r),
                    simulator.statistics.visitCollector(s),
                    simulator.statistics.tripCollector(s),
                    selector);
            copy.program = program(step, copy.station);
            copy.rank = rank;
            copy.family = family;
            copy.weight = weight;
            copy.startsCycle = network.classes().get(step.customerClass()).start() == s;
            copy.patience = patience;
            copy.serviceProfile =
                    profile == null ? null : new Timetable(simulator.scale, profile.period(), profile.factors());
            copy.batching = batching;
            copy.maxWait = batching == null ? 0 : simulator.scale.ticks(batching.maxWait());
            copies[r] = copy;
        }
        steps[s] = copies[0];
        if (balancer != null) {
            steps[s].replicas = copies;
            steps[s].balancer = balancer;
        }
    }

    private int program(Step step, ServiceStation node) {
        Station station = node.station;
        StepRules rules = step.rules();
        return when(station.replicas() > 1 || !rules.alternatives().isEmpty(), Operation.CHOOSE)
                | when(
                        station.capacity() != Station.UNLIMITED
                                || !station.balking().isEmpty(),
                        Operation.BALK)
                | when(step.patience() != null, Operation.RENEGE)
                | (node instanceof SharingStation ? Operation.SHARE : Operation.SEIZE)
                | when(!rules.alsoNeeds().isEmpty(), Operation.RETURN)
                | when(rules.fork() != null, Operation.FORK)
                | when(CompiledStep.rotatesOnLeaving(step) || rules.joinsShortest(), Operation.ROUTE)
                | when(mayBeBlocked(network, step), Operation.RESERVE)
                | when(releasing.contains(step.name()) || rules.maxTries() > 0, Operation.FINISH)
                | when(rules.keepUntil() != null, Operation.KEEP);
    }

    private static int when(boolean needed, int operation) {
        return needed ? operation : 0;
    }

    static boolean mayBeBlocked(Network network, Step step) {
        return step.branches().stream()
                .anyMatch(b -> !b.exits()
                        && network.stationOf(network.steps().get(b.target())).blocks());
    }

    /** Links the steps, once all have been added. */
    void link() {
        IntStream.range(0, steps.length).forEach(this::link);
        if (steps.length > LONG_ROUTE) {
            branches.forEach(StepBranch::linkOnward);
        }
    }

    private void link(int s) {
        Step step = steps[s].step;
        StepRules rules = step.rules();
        List<VariateGenerator> services = services(s);
        CompiledStep.Fork fork = rules.fork() == null
                ? null
                : new CompiledStep.Fork(targets(rules.tasks()), rules.fork(), streams.uniforms(names[s], "fork"));
        CompiledStep.Detour ifGivesUp = detour(rules.ifGivesUp(), s, "if_gives_up");
        CompiledStep.Detour ifFull = detour(rules.ifFull(), s, "if_full");
        LoadBalancer shortest = rules.joinsShortest() ? shortestBranch(s) : null;
        for (CompiledStep copy : steps[s].replicas.length == 0 ? new CompiledStep[] {steps[s]} : steps[s].replicas) {
            for (int b = 0; b < copy.branches.length; b++) {
                Branch branch = step.branches().get(b);
                copy.branches[b] = new StepBranch(
                        branches.size(), copy, services.get(b), branch.exits() ? null : steps[branch.target()]);
                branches.add(copy.branches[b]);
            }
            if (copy.branches.length == 1 || CompiledStep.rotatesOnLeaving(step)) {
                copy.fixedBranch = copy.branches[0];
            }
            copy.alternatives = compiled(rules.alternatives());
            copy.borrows = compiled(rules.alsoNeeds());
            copy.fork = fork;
            copy.ifGivesUp = ifGivesUp;
            copy.ifFull = ifFull;
            copy.shortestBranch = shortest;
        }
    }

    private List<VariateGenerator> services(int s) {
        Step step = steps[s].step;
        VariateGenerator common =
                step.service() instanceof Law.Mixture ? null : streams.variates(step.service(), names[s], "service");
        return step.branches().stream()
                .map(branch -> common != null
                        ? common
                        : streams.variates(
                                branch.service(),
                                names[s],
                                "service before " + (branch.exits() ? "" : names[branch.target()])))
                .toList();
    }

    private CompiledStep[] compiled(List<Integer> indices) {
        return indices.isEmpty()
                ? CompiledStep.NONE
                : indices.stream().map(s -> steps[s]).toArray(CompiledStep[]::new);
    }

    private List<CompiledStep> targets(List<StepRules.Onward> onward) {
        return onward.stream().map(to -> steps[to.step()]).toList();
    }

    private CompiledStep.@Nullable Detour detour(List<StepRules.Onward> onward, int s, String purpose) {
        if (onward.isEmpty()) {
            return null;
        }
        double[] shares = onward.stream().mapToDouble(StepRules.Onward::amount).toArray();
        double leaving = 1 - Arrays.stream(shares).sum();
        DoubleStream ways = DoubleStream.concat(
                Arrays.stream(shares), DoubleStream.of(leaving).filter(rest -> rest > 1e-9));
        return new CompiledStep.Detour(targets(onward), streams.selector(ways, false, names[s], purpose));
    }

    private LoadBalancer shortestBranch(int s) {
        CompiledStep[] next = compiled(steps[s].step.branches().stream()
                .filter(branch -> !branch.exits())
                .map(Branch::target)
                .toList());
        return new LoadBalancer(
                Station.Balance.SHORTEST_QUEUE, next.length, b -> next[b].crowd(), streams.uniforms(names[s], "ties"));
    }
}
