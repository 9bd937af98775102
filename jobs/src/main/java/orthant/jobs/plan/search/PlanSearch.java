package orthant.jobs.plan.search;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import orthant.engine.method.Outcome;
import orthant.engine.model.Network;
import orthant.engine.text.Words;
import orthant.jobs.plan.problem.PlanningProblem;
import orthant.jobs.plan.problem.Proposal;
import orthant.jobs.plan.selection.Candidate;
import orthant.jobs.plan.selection.Frontier;
import orthant.jobs.plan.selection.Optimality;
import orthant.jobs.plan.selection.SamplingSchedule;
import orthant.jobs.plan.selection.Verdict;
import orthant.jobs.run.Progress;
import orthant.jobs.study.MethodEntry;
import orthant.jobs.study.Scenario;

/** Finds the cheapest plan that passes: it screens them all, then simulates in rounds those that could be the answer. */
public final class PlanSearch implements Search {
    private static final int MOST_LOOKS = 12;
    private static final int MOST_SIDE_LOOKS = 2;
    private static final int MOST_UNDECIDED_A_RUNNER_UP = 10;
    private static final int LEAST_WAVE = 4;
    /** So many undecided plans get the whole budget, lest a target that no run can decide spend it on every plan. */
    private static final int MOST_CONTENDERS = 10;
    /** The most events in a look that is not expected to change the answer, as at a runner-up. */
    private static final long SIDE_EVENTS = 2_000_000;

    private final PlanningProblem problem;
    private final Rounds rounds;
    private final Progress progress;
    private final ApproximationScreen screen;
    private final Dominance dominance;
    private final SamplingSchedule looks;
    private final List<Candidate> plans;
    private final Set<Candidate> probed = new HashSet<>();
    private Set<Candidate> contenders = Set.of();
    private int firstLooks;

    public PlanSearch(Rounds rounds) {
        this.rounds = rounds;
        problem = rounds.problem();
        progress = rounds.progress();
        List<Proposal> listed = problem.space().listed();
        screen = new ApproximationScreen(problem.targets());
        dominance = new Dominance(problem.grid(), problem.targets());
        plans = IntStream.range(0, listed.size())
                .filter(index -> problem.space().allows(listed.get(index)))
                .mapToObj(index -> new Candidate(index, listed.get(index), problem.targets()))
                .collect(Collectors.toCollection(ArrayList::new));
        MethodEntry first = SamplingSchedule.firstMethod(problem);
        plans.forEach(plan -> admit(plan, first));
        looks = new SamplingSchedule(
                problem, (int) plans.stream().filter(PlanSearch::isUndecided).count());
    }

    @Override
    public void run() {
        if (problem.effort().screen()) {
            rounds.screen(plans.stream()
                    .filter(plan -> plan.verdict() == Verdict.UNDECIDED)
                    .toList());
        }
        plans.sort(Frontier.ORDER);
        settle();
        lookFirst(new Audit(screen, this::dominator, rivals().toList())
                .choose(plans)
                .filter(plan -> plan.looks() == 0 && isUndecided(plan))
                .distinct()
                .toList());
        settle();
        plans.sort(Frontier.ORDER);
    }

    @Override
    public List<Candidate> plans() {
        return plans;
    }

    /** Returns the frontier of the plans that were simulated or solved exactly. A dear ceiling is no bargain, and is left out. */
    @Override
    public List<Candidate> frontier() {
        double cheapest = cheapest();
        return Frontier.of(
                plans.stream().filter(plan -> plan.isMeasured() && !(probed.contains(plan) && plan.cost() > cheapest)));
    }

    @Override
    public boolean isScreenedOut(Candidate plan) {
        return screen.rulesOut(plan);
    }

    @Override
    public Optional<Candidate> dominator(Candidate plan) {
        return isScreenedOut(plan) ? Optional.empty() : dominance.dominator(plan);
    }

    @Override
    public Optimality optimality(Candidate best) {
        return lowerBound().orElseThrow() < best.cost() ? Optimality.BEST_FOUND : Optimality.PROVEN;
    }

    @Override
    public Optional<Double> lowerBound() {
        return plans.stream()
                .filter(plan -> plan.verdict() != Verdict.FAIL)
                .findFirst()
                .map(Candidate::cost);
    }

    /** Finds, without any solving, whether the plan is invalid, unstable or beyond the simulator. */
    private void admit(Candidate plan, MethodEntry method) {
        Scenario scenario = problem.scenario(plan.proposal());
        Optional<Outcome> bar = Rounds.bar(scenario, method);
        if (bar.isPresent()) {
            plan.bar(bar.get());
            plan.tried(method);
        } else if (problem.effort().screen()) {
            dominance.admit(plan, (Network) scenario.model());
        }
    }

    /** Short looks come before long ones, since any of them may find a cheaper plan that makes the long ones needless. */
    private void settle() {
        for (List<Candidate> open = open(); !open.isEmpty() && !progress.isCancelled(); open = open()) {
            int fewest = open.stream().mapToInt(Candidate::looks).min().orElseThrow();
            Stream<Candidate> next = open.stream().filter(plan -> plan.looks() == fewest);
            if (fewest == 0) {
                lookFirstAmong(next.toList());
            } else {
                lookCloser(next.toList());
            }
        }
    }

    /** Looks at the cheapest plan with its ceilings if they could save many looks, and otherwise at the cheapest few. */
    private void lookFirstAmong(List<Candidate> unseen) {
        double cheapest = cheapest();
        List<Candidate> ceilings = dominance.ceilings(
                unseen.get(0),
                unseen.stream().filter(plan -> plan.cost() < cheapest).toList(),
                2 * LEAST_WAVE);
        if (ceilings.isEmpty()) {
            lookFirst(unseen.stream().limit(waveSize()).toList());
            return;
        }
        probed.addAll(ceilings);
        lookFirst(Stream.concat(Stream.of(unseen.get(0)), ceilings.stream())
                .distinct()
                .toList());
        lookCloser(ceilings.stream()
                .filter(plan -> dominance.needsLonger(plan) && plan.exhaustedAt() < allowance(plan))
                .toList());
    }

    /** Waves grow while nothing passes. After that, most plans do, so a wave holds no more than are still wanted. */
    private int waveSize() {
        int usual = Math.max(LEAST_WAVE, firstLooks / 4);
        long passed = plans.stream()
                .takeWhile(plan -> plan.looks() > 0 || !isInPlay(plan))
                .filter(plan -> plan.verdict() == Verdict.PASS)
                .count();
        return passed == 0 || problem.effort().decideAll()
                ? usual
                : (int) Math.max(1 + firstLooks / 16, problem.effort().runnersUp() + 1 - passed);
    }

    /**
     * Returns the plans that need another look. Those that tie with the cheapest always get a first one. Dearer plans
     * wait while enough cheaper ones seem to pass, and are given up once many of them have stayed undecided.
     */
    private List<Candidate> open() {
        double cheapest = cheapest();
        contenders = rivals().filter(this::isInPlay).limit(MOST_CONTENDERS).collect(Collectors.toSet());
        int wanted = problem.effort().decideAll()
                ? Integer.MAX_VALUE
                : problem.effort().runnersUp() + 1;
        List<Candidate> open = new ArrayList<>();
        int passed = 0;
        int likely = 0;
        int leftUndecided = 0;
        for (Candidate plan : plans) {
            boolean dearer = plan.cost() > cheapest;
            if (dearer && (passed >= wanted || leftUndecided / MOST_UNDECIDED_A_RUNNER_UP >= wanted)) {
                break;
            }
            if (!isInPlay(plan)) {
                passed += plan.verdict() == Verdict.PASS ? 1 : 0;
            } else if (plan.looks() == 0) {
                if (passed + likely < wanted || plan.cost() == cheapest) {
                    open.add(plan);
                }
            } else if (passed < wanted && deservesCloserLook(plan)) {
                open.add(plan);
                likely += plan.service() > 0 ? 1 : 0;
            } else if (dearer) {
                leftUndecided++;
            }
        }
        return open;
    }

    private boolean deservesCloserLook(Candidate plan) {
        return plan.looks() < MOST_LOOKS
                && plan.exhaustedAt() < allowance(plan)
                && (mustBeDecided(plan) || isPromising(plan));
    }

    private boolean isInPlay(Candidate plan) {
        return isUndecided(plan)
                && !isScreenedOut(plan)
                && dominance.dominator(plan).isEmpty();
    }

    private static boolean isUndecided(Candidate plan) {
        return !plan.isBarred() && plan.verdict() == Verdict.UNDECIDED;
    }

    private double cheapest() {
        return plans.stream()
                .filter(plan -> plan.verdict() == Verdict.PASS)
                .findFirst()
                .map(Candidate::cost)
                .orElse(Double.POSITIVE_INFINITY);
    }

    private long allowance(Candidate plan) {
        long budget = problem.simulations().budget();
        return mustBeDecided(plan) ? budget : Math.min(budget, SIDE_EVENTS);
    }

    private boolean mustBeDecided(Candidate plan) {
        return contenders.contains(plan) || problem.effort().decideAll();
    }

    /** Tells whether one more look is likely to pass a plan: its figures clear the limits by their own 95% intervals. */
    private boolean isPromising(Candidate plan) {
        return plan.looks() < MOST_SIDE_LOOKS
                && problem.targets().stream()
                        .filter(target -> plan.verdict(target) == Verdict.UNDECIDED)
                        .allMatch(target -> plan.simulated(target)
                                .map(seen -> seen.slack() > 0
                                        && Math.abs(seen.value() - seen.nearerLimit()) > seen.halfWidth())
                                .orElse(!plan.isSettled()));
    }

    private Stream<Candidate> rivals() {
        double cheapest = cheapest();
        return plans.stream().filter(plan -> plan.cost() < cheapest);
    }

    private void lookFirst(List<Candidate> wave) {
        if (wave.isEmpty() || progress.isCancelled()) {
            return;
        }
        progress.say("Taking a first look at " + describe(wave) + "." + bestSoFar());
        firstLooks += wave.size();
        rounds.simulate(looks.first(wave), this::learnFrom);
    }

    private void lookCloser(List<Candidate> wave) {
        if (!wave.isEmpty() && !progress.isCancelled()) {
            progress.say("Looking closer at " + describe(wave) + "." + bestSoFar());
            rounds.simulate(looks.closer(wave, this::allowance), this::learnFrom);
        }
    }

    private String bestSoFar() {
        double cheapest = cheapest();
        return Double.isFinite(cheapest) ? " The best so far costs " + Words.number(cheapest) + "." : "";
    }

    private void learnFrom(Candidate plan) {
        screen.learn(plan);
        dominance.learn(plan);
    }

    private static String describe(List<Candidate> wave) {
        DoubleSummaryStatistics costs =
                wave.stream().mapToDouble(Candidate::cost).summaryStatistics();
        return Words.count(wave.size(), "plan") + " of cost " + Words.number(costs.getMin())
                + (costs.getMax() > costs.getMin() ? " to " + Words.number(costs.getMax()) : "");
    }
}
