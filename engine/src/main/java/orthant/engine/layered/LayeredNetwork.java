package orthant.engine.layered;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import orthant.engine.layered.StepState.Way;
import orthant.engine.model.CustomerClass;
import orthant.engine.model.Feature;
import orthant.engine.model.Network;
import orthant.engine.model.Source;
import orthant.engine.model.StepRules;
import orthant.engine.parametric.Delay;
import orthant.engine.parametric.Moments;

/** A network's flows, holding times and waits, each found from the others until none changes. */
public final class LayeredNetwork {
    public static final Set<Feature> FEATURES = Set.of(
            Feature.NETWORK,
            Feature.DELAY,
            Feature.PRIORITY,
            Feature.PREEMPTIVE,
            Feature.STEP_PRIORITY,
            Feature.SHARING,
            Feature.CAPACITY,
            Feature.PATIENCE,
            Feature.BALKING,
            Feature.POPULATION,
            Feature.SATURATED,
            Feature.BATCH,
            Feature.BREAKDOWNS,
            Feature.BREAKDOWN_KINDS,
            Feature.CALENDAR_BREAKDOWNS,
            Feature.MAINTENANCE,
            Feature.BATCH_SERVICE,
            Feature.SETUP,
            Feature.REPLICAS,
            Feature.KEPT_SERVER,
            Feature.ALSO_NEEDS,
            Feature.SKILLS,
            Feature.FORK,
            Feature.RETRY,
            Feature.ORPHANED_WORK);

    private static final int MOST_ROUNDS = 200;

    /** After so many rounds, each moves only half way, in case the figures swing. */
    private static final int BOLD_ROUNDS = 15;

    private static final double SETTLED = 1e-4;

    /** A stream whose rate is whatever keeps so many customers, or servers, occupied. */
    private record Driven(int step, double occupied, boolean closed) {}

    private final Network network;
    private final List<StepState> steps;
    private final Map<Integer, StationModel> stations = new TreeMap<>();
    private final List<Driven> driven = new ArrayList<>();
    private final double[] outside;
    private List<List<Way>> ways = List.of();
    private boolean settled;

    private LayeredNetwork(Network network) {
        this.network = network;
        steps = IntStream.range(0, network.steps().size())
                .mapToObj(s -> new StepState(network, s))
                .toList();
        for (StepState state : steps) {
            StepRules rules = state.step.rules();
            state.borrowed = rules.alsoNeeds().stream().map(steps::get).toList();
            List<StepState> others =
                    rules.alternatives().stream().map(steps::get).toList();
            if (!others.isEmpty()) {
                state.options = Stream.concat(Stream.of(state), others.stream()).toList();
                state.options.forEach(option -> option.part = 1.0 / (1 + others.size()));
            }
            Stream.concat(others.stream(), state.borrowed.stream()).forEach(other -> other.options = List.of());
        }
        Crowds.limit(network, steps);
        steps.stream()
                .collect(Collectors.groupingBy(state -> state.step.station()))
                .forEach((j, here) -> stations.put(
                        j, new StationModel(network, network.stations().get(j), here)));
        outside = steps.stream()
                .mapToDouble(state -> network.traffic().outside(state.index))
                .toArray();
        network.classes().stream()
                .filter(CustomerClass::isClosed)
                .forEach(closed -> driven.add(new Driven(closed.start(), closed.population(), true)));
        for (Source source : network.sources()) {
            int first = source.entries().get(0).step();
            if (source.arrivals().saturated()) {
                driven.add(new Driven(
                        first, network.stationOf(network.steps().get(first)).meanServers(), false));
            }
        }
    }

    /** Says what keeps a network with no other {@link #FEATURES} from being solved. */
    public static Optional<String> objection(Network network) {
        Stream<String> balks = network.steps().stream()
                .map(network::stationOf)
                .filter(station -> station.balking().containsKey(0))
                .map(station -> "balking with nobody waiting at station '" + station.name() + "'");
        Stream<String> shared = network.sources().stream()
                .filter(source -> source.arrivals().saturated()
                        && network.stepsAt(network.steps()
                                                .get(source.entries().get(0).step())
                                                .station())
                                        .length
                                > 1)
                .map(source -> "a saturated stream that shares its station, as '" + source.name() + "' does");
        return Stream.concat(balks, shared).findFirst();
    }

    /** Solves a network that has no other {@link #FEATURES}. Ask for its {@link #fault} before any figure. */
    public static LayeredNetwork solve(Network network) {
        LayeredNetwork layered = new LayeredNetwork(network);
        layered.ways = layered.steps.stream().map(state -> state.ways(network)).toList();
        if (layered.driven.isEmpty()) {
            layered.settle();
        } else {
            layered.drive();
        }
        return layered;
    }

    /** Says why there are no figures, if there are none. */
    public Optional<String> fault() {
        Optional<StationModel> full =
                stations.values().stream().filter(model -> model.overloaded).findFirst();
        return full.map(model -> "by auto's decomposition, station '" + model.station.name() + "' cannot keep up")
                .or(() -> settled
                        ? Optional.empty()
                        : Optional.of("auto's decomposition does not settle for the stations from '"
                                + network.stations().get(0).name() + "' on"));
    }

    public List<StepState> steps() {
        return steps;
    }

    public Collection<StationModel> stations() {
        return stations.values();
    }

    /** Returns the customers in a unit of time who come to a step from outside, or start a cycle there. */
    public double outside(int step) {
        return outside[step];
    }

    /** Returns what customers can expect from each step until they leave. */
    public TimesToGo toExit() {
        return new TimesToGo(ways, s -> false);
    }

    /** Takes what each step's arrivals meet as given, and finds the flows that follow. */
    public void impose(List<Delay> delays) {
        steps.forEach(state -> state.delay = delays.get(state.index));
        ways = steps.stream().map(state -> state.ways(network)).toList();
        StepFlows.solve(steps, ways, outside);
    }

    /** Scales the driven streams together until they hold their customers, and then each by what it still lacks. */
    private void drive() {
        double[] rates = new double[driven.size()];
        for (int sweep = 0; sweep < (driven.size() == 1 ? 1 : 12); sweep++) {
            double[] wanted = wantedRates();
            int weight = Math.min(1, sweep);
            Arrays.setAll(rates, k -> weight == 0 ? wanted[k] : Math.sqrt(wanted[k] * outside[driven.get(k).step]));
            double low = 0;
            double high = sweep == 0 ? 1 : 2;
            for (int round = 0; round < 20; round++) {
                double scale = (low + high) / 2;
                boolean excess = excess(rates, scale) > 0;
                low = excess ? low : scale;
                high = excess ? scale : high;
            }
            double miss = excess(rates, low);
            settled &= Math.abs(miss) < 0.02;
        }
    }

    private double[] wantedRates() {
        TimesToGo cycle = toExit();
        setHoldingTimes();
        return driven.stream()
                .mapToDouble(stream -> stream.occupied
                        / (stream.closed
                                ? cycle.time(stream.step).mean()
                                : steps.get(stream.step).serverTime()))
                .toArray();
    }

    /** Returns the mean share by which the driven streams hold too many, at a multiple of their rates. */
    private double excess(double[] rates, double scale) {
        IntStream.range(0, rates.length).forEach(k -> outside[driven.get(k).step] = scale * rates[k]);
        settle();
        double[] wanted = wantedRates();
        return stations.values().stream().anyMatch(model -> model.overloaded)
                ? 1
                : IntStream.range(0, rates.length)
                        .mapToDouble(k -> scale * rates[k] / wanted[k] - 1)
                        .average()
                        .orElseThrow();
    }

    private void settle() {
        settled = false;
        for (int round = 0; round < MOST_ROUNDS && !settled; round++) {
            StepFlows.solve(steps, ways, outside);
            setHoldingTimes();
            StepFlows.setArrivals(network, steps, ways, stations);
            double change = setDelays(round < BOLD_ROUNDS ? 1 : 0.5);
            ways = steps.stream().map(state -> state.ways(network)).toList();
            settled = round > 0 && change < SETTLED;
        }
        StepFlows.solve(steps, ways, outside);
    }

    private void setHoldingTimes() {
        if (steps.stream().anyMatch(state -> state.step.rules().fork() != null)) {
            setJoins();
        }
        Map<String, TimesToGo> byEnd = new HashMap<>();
        for (StepState state : steps) {
            String until = state.step.rules().keepUntil();
            if (until != null) {
                TimesToGo toGo = byEnd.computeIfAbsent(
                        until,
                        name -> new TimesToGo(
                                ways, s -> steps.get(s).step.name().equals(name)));
                int start = network.classes().get(state.step.customerClass()).start();
                state.kept = state.step.branches().stream()
                        .filter(branch -> !branch.exits() && branch.target() != start)
                        .reduce(
                                Moments.ZERO,
                                (sum, branch) -> sum.or(branch.share(), toGo.time(branch.target())),
                                (a, b) -> a.or(1, b));
            }
            state.race();
        }
    }

    private void setJoins() {
        TimesToGo toGo = toExit();
        double[] waits = toGo.waits();
        double[] served = toGo.served();
        for (StepState state : steps) {
            StepRules.Fork fork = state.step.rules().fork();
            if (fork != null) {
                double time = 0;
                double waiting = 0;
                double succeeding = 1;
                for (StepRules.Onward task : fork.tasks()) {
                    time += task.amount() * toGo.time(task.step()).mean();
                    waiting += task.amount() * waits[task.step()];
                    succeeding *= Math.pow(
                            1 - Math.min(1, task.amount()) * Math.max(0, 1 - served[task.step()]),
                            Math.ceil(task.amount()));
                }
                state.join = JoinTime.of(fork, toGo::time);
                state.joinWait = time > 0 ? state.join.mean() * waiting / time : 0;
                state.joinFailing = fork.waitFor() == StepRules.Fork.ALL ? 1 - succeeding : 0;
            }
        }
    }

    /** Moves every step's delay towards its new value, and returns the largest relative change in any visit. */
    private double setDelays(double weight) {
        Delay[] found = new Delay[steps.size()];
        for (StationModel model : stations.values()) {
            List<Delay> delays = model.delays();
            IntStream.range(0, delays.size()).forEach(k -> found[model.steps.get(k).index] = delays.get(k));
        }
        List<StepState> skilled =
                steps.stream().filter(state -> state.options.size() > 1).toList();
        skilled.forEach(call -> call.options.forEach(option -> station(option.step.station()).overloaded = false));
        for (StepState call : skilled) {
            Delay delay = SkillRouting.settle(call, this::station);
            call.options.forEach(option -> found[option.index] = delay);
        }
        double change = 0;
        for (StepState state : steps) {
            Delay delay = found[state.index];
            double time = state.visit().mean() + state.kept.mean();
            change = Math.max(
                    change, Math.abs(delay.meanWait() - state.delay.meanWait()) / (time + delay.meanWait() + 1e-300));
            change = Math.max(change, Math.abs(delay.started() - state.delay.started()));
            change = Math.max(change, Math.abs(time - state.lastTime) / (time + 1e-300));
            state.lastTime = time;
            state.delay = state.delay.towards(delay, weight);
        }
        return change;
    }

    private StationModel station(int index) {
        return Objects.requireNonNull(stations.get(index));
    }
}
