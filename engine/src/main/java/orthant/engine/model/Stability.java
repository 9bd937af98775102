package orthant.engine.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import orthant.engine.text.Words;

/** Says whether a network has a steady state, where its loads settle that. Each answer is granted by an allow-list. */
public final class Stability {
    /** Whether a steady state exists. */
    public enum Verdict {
        STABLE,
        UNSTABLE,
        /** The loads do not tell; a run, or a finer test, may. */
        UNKNOWN
    }

    /** A verdict and its grounds. */
    public record Finding(Verdict verdict, String reason) {}

    /** A load this close to 1 is taken as 1: it is what rounding makes of 0.1 x 10. */
    private static final double FULL = 1 - 1e-12;

    /**
     * The features under which {@link #certainWork} is a lower bound on each station's work. One that serves several
     * customers at once, or sends them elsewhere as the queue grows, belongs here only once that method allows for it.
     */
    private static final Set<Feature> OVERLOAD_IS_PROOF = EnumSet.of(
            Feature.NETWORK,
            Feature.DELAY,
            Feature.PRIORITY,
            Feature.PREEMPTIVE,
            Feature.SHARING,
            Feature.CAPACITY,
            Feature.BLOCKING,
            Feature.BREAKDOWNS,
            Feature.SHIFTS,
            Feature.PATIENCE,
            Feature.POPULATION,
            Feature.BATCH,
            Feature.PROFILE,
            Feature.LINKED_ARRIVALS,
            Feature.ROTATION,
            Feature.LINKED_ROUTING,
            Feature.MEASURED,
            Feature.LIFO,
            Feature.RANDOM_ORDER,
            Feature.SHORTEST_FIRST,
            Feature.LONGEST_FIRST,
            Feature.RESTART,
            Feature.SETUP,
            Feature.REPLICAS,
            Feature.KEPT_SERVER,
            Feature.ALSO_NEEDS,
            Feature.FORK,
            Feature.RETRY,
            Feature.ORPHANED_WORK,
            Feature.BATCH_SERVICE,
            Feature.BALKING,
            Feature.BREAKDOWN_KINDS,
            Feature.CALENDAR_BREAKDOWNS,
            Feature.MAINTENANCE,
            Feature.STEP_PRIORITY,
            Feature.WEIGHTS,
            Feature.MODULATED);

    /** The features under which the nominal work is an upper bound, and no server idles while its station has work. */
    private static final Set<Feature> SPARE_CAPACITY_IS_PROOF = EnumSet.of(
            Feature.NETWORK,
            Feature.DELAY,
            Feature.PRIORITY,
            Feature.PREEMPTIVE,
            Feature.SHARING,
            Feature.CAPACITY,
            Feature.BREAKDOWNS,
            Feature.SHIFTS,
            Feature.PATIENCE,
            Feature.BATCH,
            Feature.PROFILE,
            Feature.LINKED_ARRIVALS,
            Feature.ROTATION,
            Feature.LINKED_ROUTING,
            Feature.MEASURED,
            Feature.LIFO,
            Feature.RANDOM_ORDER,
            Feature.SHORTEST_FIRST,
            Feature.LONGEST_FIRST,
            Feature.SHIFT_FINISH,
            Feature.REPLICAS,
            Feature.BALKING,
            Feature.STEP_PRIORITY,
            Feature.WEIGHTS,
            Feature.MODULATED);

    private Stability() {}

    /** Returns what the loads prove. */
    public static Finding of(Network network) {
        return network.stability();
    }

    /**
     * Says why the network has no steady state, if that is certain. Only customers who cannot have given up or been
     * turned away are counted, so a network with patience or lost customers may pass here and still be unstable.
     */
    public static Optional<String> overload(Network network) {
        Finding found = of(network);
        return found.verdict() == Verdict.UNSTABLE ? Optional.of(found.reason()) : Optional.empty();
    }

    /** Guesses the busiest station's idle share, which sets the time that queues take to forget their start. */
    public static double slack(Network network) {
        double busiest = IntStream.range(0, network.stations().size())
                .mapToDouble(network.traffic()::load)
                .max()
                .orElse(0);
        return Math.max(1 - busiest, Feature.thinsFlows(network) ? 0.1 : 0.001);
    }

    static Finding judge(Network network) {
        boolean spare = IntStream.range(0, network.stations().size())
                .allMatch(j -> network.traffic().load(j) < FULL);
        if (!spare) {
            Optional<String> overload = Feature.within(network, OVERLOAD_IS_PROOF)
                    ? overload(network, certainWork(network))
                    : Optional.empty();
            return overload.map(why -> new Finding(Verdict.UNSTABLE, why))
                    .orElse(new Finding(Verdict.UNKNOWN, "a nominal load is 1 or more, but the real one may be lower"));
        }
        List<String> beyond = Feature.beyond(network, SPARE_CAPACITY_IS_PROOF);
        if (!beyond.isEmpty()) {
            return new Finding(Verdict.UNKNOWN, "loads below 1 prove nothing with " + String.join(", or ", beyond));
        }
        boolean oneStepEach =
                IntStream.range(0, network.stations().size()).allMatch(j -> network.stepsAt(j).length < 2);
        return oneStepEach || isFeedForward(network)
                ? new Finding(Verdict.STABLE, "every load is below 1")
                : new Finding(
                        Verdict.UNKNOWN,
                        "loads below 1 prove nothing where several kinds of visit share a loop of stations");
    }

    /** Tells whether nobody ever returns to a station after visiting another, or could pass others going the opposite way. */
    private static boolean isFeedForward(Network network) {
        int[] feeders = new int[network.stations().size()];
        IntStream.range(0, feeders.length).flatMap(j -> onward(network, j)).forEach(next -> feeders[next]++);
        Deque<Integer> free = new ArrayDeque<>();
        IntStream.range(0, feeders.length).filter(j -> feeders[j] == 0).forEach(free::push);
        while (!free.isEmpty()) {
            onward(network, free.pop()).filter(next -> --feeders[next] == 0).forEach(free::push);
        }
        return Arrays.stream(feeders).allMatch(left -> left == 0);
    }

    private static IntStream onward(Network network, int station) {
        return Arrays.stream(network.stepsAt(station))
                .boxed()
                .flatMap(s -> network.steps().get(s).branches().stream())
                .filter(branch -> !branch.exits())
                .mapToInt(branch -> network.steps().get(branch.target()).station())
                .filter(next -> next != station);
    }

    /** Returns each station's work, in busy servers on duty, from the customers who are sure to bring it. */
    private static double[] certainWork(Network network) {
        List<Step> steps = network.steps();
        double[] inflow = new double[steps.size()];
        Arrays.setAll(
                inflow,
                s -> network.stationOf(steps.get(s)).capacity() == Station.UNLIMITED
                                && network.stationOf(steps.get(s)).balking().isEmpty()
                        ? network.traffic().outside(s)
                        : 0);
        double[] certain = FlowEquations.solve(
                steps, inflow, (from, to) -> mayLose(network, steps.get(from), steps.get(to)) ? 0 : 1);
        double[] offered = new double[network.stations().size()];
        for (int s = 0; s < certain.length; s++) {
            Step step = steps.get(s);
            if (step.patience() == null) {
                Batching batching = network.batchingOf(step);
                offered[step.station()] += certain[s]
                        * step.service().mean()
                        / availabilityOnDuty(network.stationOf(step))
                        / (batching == null ? 1 : batching.max());
            }
        }
        return offered;
    }

    /** A repair runs on when its server goes off duty, so under changing shifts it may cost no time on duty at all. Stops that wait for a job or for each other take less than their share too. */
    private static double availabilityOnDuty(Station station) {
        boolean putOff = !station.moreBreakdowns().isEmpty()
                || station.allBreakdowns().stream().anyMatch(Station.Breakdowns::afterJob);
        return putOff || station.meanServers() < (double) station.replicas() * station.servers()
                ? 1
                : station.availability();
    }

    /** Names each station whose offered work, in busy servers, is more than it can do, with the servers it needs. */
    public static Optional<String> overload(Network network, double[] offered) {
        List<String> faults = new ArrayList<>();
        for (int j = 0; j < offered.length; j++) {
            Station station = network.stations().get(j);
            double load = offered[j] / station.meanServers();
            if (load >= FULL) {
                String has = station.shifts() == null
                        ? Words.count((long) station.meanServers(), "server")
                        : Words.number(station.meanServers(), 4) + " servers on average";
                faults.add("station '" + station.name() + "' has load " + Words.number(load, 4) + " with " + has
                        + "; it needs at least " + Words.number(Math.floor(offered[j] / FULL) + 1, 15) + " servers");
            }
        }
        return faults.isEmpty() ? Optional.empty() : Optional.of(String.join(". Also, ", faults));
    }

    private static boolean mayLose(Network network, Step from, Step to) {
        Station next = network.stationOf(to);
        // A customer fails with its tasks.
        return from.patience() != null
                || (from.rules().fork() != null && Feature.thinsFlows(network))
                || !next.balking().isEmpty()
                || network.classes().get(from.customerClass()).isClosed()
                || (next.capacity() != Station.UNLIMITED && !next.blocks());
    }
}
