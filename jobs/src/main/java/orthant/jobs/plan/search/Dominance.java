package orthant.jobs.plan.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import orthant.engine.method.Metric;
import orthant.engine.model.Feature;
import orthant.engine.model.Network;
import orthant.jobs.plan.problem.MetricScale;
import orthant.jobs.plan.problem.PlanGrid;
import orthant.jobs.plan.selection.Candidate;
import orthant.jobs.plan.selection.Verdict;
import orthant.jobs.study.Target;

/**
 * Rules out plans that have no more servers than one that clearly failed, and are like it in all else. That taking a
 * server away never helps is a rule of thumb, not a theorem. It is used only for targets where it is likely to hold, and
 * is dropped for a target as soon as two simulations contradict it.
 */
final class Dominance {
    /** A plan must miss by this much, which is 5% in time, so that a slight exception to the rule does no harm. */
    private static final double CLEAR_MISS = 0.05;
    /** Each frame is held in memory, and a grid with more of them has few plans that differ in servers alone. */
    private static final int MOST_FRAMES = 1_000;

    /** More servers shorten these even where that keeps customers who would have left. */
    private static final Set<Metric> OF_WAITING = Set.of(
            Metric.MEAN_WAIT,
            Metric.MEAN_QUEUE,
            Metric.WAIT_CDF,
            Metric.SERVICE_LEVEL,
            Metric.WAIT_QUANTILE,
            Metric.ABANDON_PROBABILITY,
            Metric.LOSS_PROBABILITY);

    /** With others, such as batches, setups and retries, another server often does harm. */
    private static final Set<Feature> MONOTONE = EnumSet.of(
            Feature.NETWORK,
            Feature.DELAY,
            Feature.PRIORITY,
            Feature.PREEMPTIVE,
            Feature.SHARING,
            Feature.CAPACITY,
            Feature.BLOCKING,
            Feature.BREAKDOWNS,
            Feature.SHIFTS,
            Feature.SHIFT_FINISH,
            Feature.PATIENCE,
            Feature.POPULATION,
            Feature.BATCH,
            Feature.PROFILE,
            Feature.LINKED_ARRIVALS,
            Feature.ROTATION,
            Feature.LINKED_ROUTING,
            Feature.MODULATED);

    /** Plans that differ in servers alone, and for each target the places where fewer are taken to be no better. */
    private static final class Family {
        final Map<Target, BitSet> free = new HashMap<>();
        final List<Candidate> plans = new ArrayList<>();
        final Set<Candidate> simulated = new HashSet<>();
    }

    private record Member(Family family, ServerVector staffing) {}

    private final PlanGrid grid;
    private final Map<ServerVector.Frame, Family> families = new HashMap<>();
    private final Map<Candidate, Member> members = new HashMap<>();
    /** For each target that the rule still serves: each plan ruled out, and the first failure that ruled it out. */
    private final Map<Target, Map<Candidate, Candidate>> failures = new LinkedHashMap<>();

    Dominance(PlanGrid grid, List<Target> targets) {
        this.grid = grid;
        targets.stream().filter(Dominance::wantsServers).forEach(target -> failures.put(target, new HashMap<>()));
    }

    private static boolean wantsServers(Target target) {
        boolean risesWithServers = MetricScale.of(target.metric()) == MetricScale.SHARE_WITHIN;
        return !target.metric().equals(Metric.THROUGHPUT)
                && Double.isInfinite(risesWithServers ? target.atMost() : target.atLeast());
    }

    void admit(Candidate plan, Network network) {
        if (!Feature.within(network, MONOTONE)) {
            return;
        }
        ServerVector.Frame frame = ServerVector.Frame.of(network);
        Family family = families.get(frame);
        if (family == null) {
            if (families.size() == MOST_FRAMES) {
                return;
            }
            family = new Family();
            for (Target target : failures.keySet()) {
                family.free.put(target, frame.places(freeStations(network, target)));
            }
            families.put(frame, family);
        }
        family.plans.add(plan);
        members.put(plan, new Member(family, new ServerVector(network)));
    }

    /**
     * Returns the stations at which fewer servers are taken not to help a target. A station outside its scope is not
     * among them, since a slower one may shield those inside. Nor are several in a network that loses customers or
     * has a closed class, where a slower station passes fewer on, or for one step or period, onto which a faster station
     * may move the queue.
     */
    private static BitSet freeStations(Network network, Target target) {
        String station = target.scope().station();
        String customerClass = target.scope().customerClass();
        BitSet stations = new BitSet();
        network.steps().stream()
                .filter(step -> station == null
                        || station.equals(network.stationOf(step).name()))
                .filter(step -> customerClass == null
                        || customerClass.equals(
                                network.classes().get(step.customerClass()).name()))
                .forEach(step -> stations.set(step.station()));
        boolean alone = stations.cardinality() == 1;
        boolean flowsVary = Feature.thinsFlows(network) || network.hasClosedClass();
        boolean safe = flowsVary
                ? alone && OF_WAITING.contains(target.metric())
                : alone || target.scope().detail() == null;
        return safe ? stations : new BitSet();
    }

    /** Takes in a plan's latest simulation. */
    void learn(Candidate plan) {
        Member member = members.get(plan);
        if (member == null) {
            return;
        }
        Family family = member.family();
        family.simulated.add(plan);
        Set<Target> contradicted = new HashSet<>();
        failures.forEach((target, ruledOut) -> {
            if (family.simulated.stream()
                    .anyMatch(other -> contradicts(plan, other, target) || contradicts(other, plan, target))) {
                contradicted.add(target);
            } else if (plan.verdict(target) == Verdict.FAIL && miss(plan, target) > CLEAR_MISS) {
                family.plans.stream()
                        .filter(other -> !ruledOut.containsKey(other) && isWithin(other, plan, target))
                        .forEach(other -> ruledOut.put(other, plan));
            }
        });
        failures.keySet().removeAll(contradicted);
    }

    private boolean contradicts(Candidate fewer, Candidate more, Target target) {
        return fewer.simulated(target)
                        .flatMap(low -> more.simulated(target).filter(high -> low.worstSlack() > high.bestSlack()))
                        .isPresent()
                && isWithin(fewer, more, target);
    }

    private static double miss(Candidate plan, Target target) {
        return plan.simulated(target).map(seen -> -seen.slack()).orElse(0.0);
    }

    private boolean isWithin(Candidate fewer, Candidate more, Target target) {
        Member low = members.get(fewer);
        Member high = members.get(more);
        return low != null
                && high != null
                && low.family().equals(high.family())
                && low.staffing()
                        .isWithin(
                                high.staffing(),
                                Objects.requireNonNull(low.family().free.get(target)));
    }

    /** Returns the failed plan that rules out one that has no simulation and no verdict of its own. */
    Optional<Candidate> dominator(Candidate plan) {
        return plan.looks() > 0 || plan.verdict() != Verdict.UNDECIDED
                ? Optional.empty()
                : failures.values().stream()
                        .flatMap(ruledOut -> Stream.ofNullable(ruledOut.get(plan)))
                        .findFirst();
    }

    /**
     * Returns a plan's ceilings that are worth a look. For one chosen parameter, its ceiling is the plan with the same
     * value of it and the most servers otherwise. If that fails, the value is too small whatever else is chosen.
     *
     * @param open the plans that wait for a first look
     * @param least the fewest of them that a ceiling's failure must rule out
     */
    List<Candidate> ceilings(Candidate plan, Collection<Candidate> open, int least) {
        Member member = members.get(plan);
        if (member == null) {
            return List.of();
        }
        int[] picks = grid.picks(plan.index());
        List<Candidate> ceilings = new ArrayList<>();
        for (Target target : failures.keySet()) {
            List<Candidate> above = member.family().plans.stream()
                    .filter(other -> isWithin(plan, other, target))
                    .toList();
            for (int axis = 0; axis < picks.length; axis++) {
                int fixed = axis;
                above.stream()
                        .filter(other -> grid.picks(other.index())[fixed] == picks[fixed])
                        .max(Comparator.comparingLong(this::servers))
                        .filter(ceiling -> mayFail(ceiling, target, member.family()))
                        .filter(ceiling -> open.stream()
                                        .filter(other -> isWithin(other, ceiling, target))
                                        .limit(least)
                                        .count()
                                == least)
                        .ifPresent(ceilings::add);
            }
        }
        return ceilings.stream().distinct().toList();
    }

    /** Tells whether a plan seems to miss clearly, but its run was too short to show it. */
    boolean needsLonger(Candidate plan) {
        return plan.isShortRun()
                && plan.verdict() == Verdict.UNDECIDED
                && failures.keySet().stream().anyMatch(target -> miss(plan, target) > CLEAR_MISS);
    }

    private long servers(Candidate plan) {
        Member member = members.get(plan);
        return member == null ? 0 : member.staffing().total();
    }

    /** Tells whether a plan is yet to be simulated, and no figure for it or for one with fewer servers comes near. */
    private boolean mayFail(Candidate plan, Target target, Family family) {
        return plan.looks() == 0
                && plan.verdict() == Verdict.UNDECIDED
                && family.plans.stream()
                        .filter(other -> other.estimate(target)
                                .filter(estimate -> estimate.slack() > -CLEAR_MISS)
                                .isPresent())
                        .noneMatch(other -> isWithin(other, plan, target));
    }
}
