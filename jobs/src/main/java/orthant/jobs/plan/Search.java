package orthant.jobs.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import orthant.engine.method.Outcome;
import orthant.engine.method.Status;
import orthant.engine.text.Words;
import orthant.jobs.io.BadInput;
import orthant.jobs.study.Design;
import orthant.jobs.study.MethodEntry;
import orthant.jobs.study.Scenario;
import orthant.jobs.study.Target;

/** Finds the cheapest plan that passes: it screens them all, then simulates in rounds those that could be the answer. */
final class Search {
    private static final long FIRST_EVENTS = 250_000;
    private static final int GROWTH = 8;
    private static final int MOST_LOOKS = 12;
    private static final int LEAST_WAVE = 4;
    private static final int FRONTIER_LOOKS = 8;
    private static final int AUDITS = 2;
    /** So many undecided plans get the whole budget, lest a target that no run can decide spend it on every plan. */
    private static final int MOST_CONTENDERS = 10;
    /** The most events in a look that is not expected to change the answer, as at a runner-up or on the frontier. */
    private static final long SIDE_EVENTS = 2_000_000;

    private record Look(Candidate plan, MethodEntry method, long events) {}

    private final Brief brief;
    private final Workforce workforce;
    private final Consumer<String> progress;
    private final Screen screen;
    private final Confidence confidence;
    private final List<Candidate> plans;
    private Set<Candidate> contenders = Set.of();
    private double firstWidening = 1;
    private int rounds;
    private int firstLooks;
    private boolean failed;

    Search(Brief brief, Workforce workforce, Consumer<String> progress) {
        this.brief = brief;
        this.workforce = workforce;
        this.progress = progress;
        screen = new Screen(brief.targets());
        confidence = new Confidence(brief.effort().confidence(), (int) brief.targets().stream()
                .flatMap(target -> Stream.of(target.atLeast(), target.atMost()))
                .filter(Double::isFinite)
                .count());
        plans = IntStream.range(0, brief.size())
                .mapToObj(index -> new Candidate(index, brief.costs().get(index), brief.targets()))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    void run() {
        plans.forEach(this::admit);
        if (brief.effort().screen()) {
            screenAll();
        }
        plans.sort(Frontier.ORDER);
        int possible = (int) plans.stream().filter(Search::isUndecided).count();
        firstWidening = confidence.widening(0, Math.max(1, possible));
        settle();
        lookFirst(
                Stream.concat(nearestRuledOut(), likelyFrontier())
                        .filter(plan -> plan.looks() == 0 && isUndecided(plan))
                        .distinct()
                        .toList(),
                SIDE_EVENTS);
        settle();
        lookCloser(frontier().stream()
                .filter(plan -> plan.looks() > 0 && !plan.isSettled() && plan.exhaustedAt() <= FIRST_EVENTS)
                .limit(2 * FRONTIER_LOOKS)
                .toList());
        settle();
        plans.sort(Frontier.ORDER);
    }

    /** Returns the plans, cheapest first. */
    List<Candidate> plans() {
        return plans;
    }

    /** Returns the frontier of the plans that were simulated or solved exactly. */
    List<Candidate> frontier() {
        return Frontier.of(plans.stream().filter(Candidate::isMeasured));
    }

    boolean isRuledOut(Candidate plan) {
        return screen.rulesOut(plan);
    }

    boolean anyFailed() {
        return failed;
    }

    /** Finds, without any solving, whether the plan is invalid, unstable or beyond the simulator. */
    private void admit(Candidate plan) {
        Scenario scenario = brief.design().at(brief.grid().plan(plan.index()));
        MethodEntry method = brief.simulations().general(0, FIRST_EVENTS);
        Optional<Outcome> bar;
        try {
            bar = scenario.request(method).method().screen(scenario.model());
        } catch (BadInput illegal) {
            bar = Optional.of(Outcome.without(Status.INVALID, illegal.problem()));
        }
        bar.ifPresent(outcome -> {
            plan.bar(outcome);
            plan.tried(method);
        });
    }

    private void screenAll() {
        List<Candidate> wanted = plans.stream()
                .filter(plan -> plan.verdict() == Verdict.UNDECIDED)
                .toList();
        if (wanted.isEmpty()) {
            return;
        }
        progress.accept("Screening " + Words.count(wanted.size(), "plan") + ".");
        MethodEntry method = MethodEntry.plain("auto", brief.design().root().place());
        List<Outcome> outcomes = solve(List.of(brief.part(wanted, List.of(method))));
        for (int i = 0; i < wanted.size(); i++) {
            wanted.get(i).screen(method, outcomes.get(i));
        }
    }

    /** Short looks come before long ones, since any of them may find a cheaper plan that makes the long ones needless. */
    private void settle() {
        for (List<Candidate> open = open(); !open.isEmpty(); open = open()) {
            int fewest = open.stream().mapToInt(Candidate::looks).min().orElseThrow();
            Stream<Candidate> next = open.stream().filter(plan -> plan.looks() == fewest);
            if (fewest == 0) {
                lookFirst(next.limit(Math.max(LEAST_WAVE, firstLooks / 4)).toList(), FIRST_EVENTS);
            } else {
                lookCloser(next.toList());
            }
        }
    }

    /** Returns the plans that need another look. Those that tie with the cheapest always get a first one. */
    private List<Candidate> open() {
        double cheapest = cheapest();
        contenders = plans.stream()
                .filter(plan -> plan.cost() < cheapest && isUndecided(plan) && !screen.rulesOut(plan))
                .limit(MOST_CONTENDERS)
                .collect(Collectors.toSet());
        List<Candidate> open = new ArrayList<>();
        int passed = 0;
        for (Candidate plan : plans) {
            boolean enough =
                    passed > brief.effort().runnersUp() && !brief.effort().decideAll();
            if (enough && plan.cost() > cheapest) {
                break;
            }
            if (plan.verdict() == Verdict.PASS) {
                passed++;
            } else if (isUndecided(plan)
                    && !screen.rulesOut(plan)
                    && plan.looks() < (enough ? 1 : MOST_LOOKS)
                    && plan.exhaustedAt() < allowance(plan)) {
                open.add(plan);
            }
        }
        return open;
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
        long budget = brief.simulations().budget();
        return contenders.contains(plan) || brief.effort().decideAll() ? budget : Math.min(budget, SIDE_EVENTS);
    }

    /** Returns the cheaper plans that the screen ruled out most narrowly, whose simulation puts it to the test. */
    private Stream<Candidate> nearestRuledOut() {
        double cheapest = cheapest();
        return plans.stream()
                .filter(plan -> plan.cost() < cheapest && screen.rulesOut(plan))
                .sorted(Comparator.comparingDouble(screen::excess))
                .limit(AUDITS);
    }

    private Stream<Candidate> likelyFrontier() {
        return Frontier.spread(Frontier.of(plans.stream()), FRONTIER_LOOKS).stream();
    }

    private void lookFirst(List<Candidate> wave, long mostEvents) {
        if (wave.isEmpty()) {
            return;
        }
        progress.accept("Taking a first look at " + describe(wave) + ".");
        firstLooks += wave.size();
        long events = Math.min(mostEvents, brief.simulations().budget());
        MethodEntry method = brief.simulations().general(0, events);
        take(wave.stream().map(plan -> new Look(plan, method, events)).toList(), firstWidening);
    }

    private void lookCloser(List<Candidate> wave) {
        if (wave.isEmpty()) {
            return;
        }
        progress.accept("Looking closer at " + describe(wave) + ".");
        double widening = confidence.widening(++rounds, wave.size());
        take(wave.stream().map(plan -> closer(plan, widening)).toList(), widening);
    }

    /**
     * Until some run has been long beside the network's memory, the next aims only at that. Then it aims at the open
     * target that seems likeliest to fail, since one failure decides the plan.
     */
    private Look closer(Candidate plan, double widening) {
        long events = (long) Math.min(
                (double) allowance(plan),
                Math.max(FIRST_EVENTS * Math.pow(GROWTH, plan.looks()), (double) GROWTH * plan.exhaustedAt()));
        if (!plan.isSettled()) {
            return new Look(plan, brief.simulations().general(rounds, events), events);
        }
        Target target = brief.targets().stream()
                .filter(open -> plan.verdict(open) == Verdict.UNDECIDED)
                .min(Comparator.comparingDouble(
                        open -> plan.simulated(open).map(Reading::slack).orElse(0.0)))
                .orElseThrow();
        double precision =
                plan.simulated(target).map(seen -> precision(seen, widening)).orElse(0.1);
        return new Look(plan, brief.simulations().closer(target, precision, rounds, events), events);
    }

    /**
     * Returns the precision that would clear the limit with a standard error to spare. The gap is itself a noisy
     * estimate, so a look is from 2 to 16 times as long as the one before.
     */
    private static double precision(Reading seen, double widening) {
        double needed = seen.gap() / (widening + 0.5);
        double half = Math.max(seen.halfWidth() / 4, Math.min(0.7 * seen.halfWidth(), needed));
        return seen.value() > 0 ? half / seen.value() : 0.5;
    }

    private void take(List<Look> looks, double widening) {
        List<Outcome> outcomes = solve(looks.stream()
                .map(look -> brief.part(List.of(look.plan()), List.of(look.method())))
                .toList());
        for (int i = 0; i < looks.size(); i++) {
            Look look = looks.get(i);
            look.plan().look(look.method(), look.events(), outcomes.get(i), widening);
            screen.learn(look.plan());
        }
    }

    private List<Outcome> solve(List<Design> batch) {
        List<Outcome> outcomes = workforce.solve(batch);
        outcomes.stream()
                .filter(outcome -> outcome.status() == Status.FAILED)
                .findFirst()
                .ifPresent(outcome -> {
                    failed = true;
                    progress.accept("orthant: failed: " + outcome.message());
                });
        return outcomes;
    }

    private static String describe(List<Candidate> wave) {
        DoubleSummaryStatistics costs =
                wave.stream().mapToDouble(Candidate::cost).summaryStatistics();
        return Words.count(wave.size(), "plan") + " of cost " + Words.number(costs.getMin())
                + (costs.getMax() > costs.getMin() ? " to " + Words.number(costs.getMax()) : "");
    }
}
