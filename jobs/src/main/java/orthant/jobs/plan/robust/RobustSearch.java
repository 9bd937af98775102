package orthant.jobs.plan.robust;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;
import orthant.jobs.plan.problem.PlanningProblem;
import orthant.jobs.plan.search.Rounds;
import orthant.jobs.plan.search.Search;
import orthant.jobs.plan.selection.Candidate;
import orthant.jobs.plan.selection.Optimality;
import orthant.jobs.plan.selection.Verdict;

/**
 * Finds a cheap plan that meets the targets in a required share of draws. It ranks the draws by how the latest plan fares
 * in them, and searches again at the critical draw: the hardest of those that must pass. A plan is then proven in each
 * of those. With one uncertain parameter that makes things steadily worse, the critical draw's cheapest plan is the cheapest.
 */
public final class RobustSearch implements Search {
    public static final int MOST_SEARCHES = 8;

    /** A finished search at one draw. */
    private record Attempt(Map<String, Double> draw, Rounds rounds, Search search) {
        Optional<Candidate> best() {
            return search.passing().findFirst();
        }
    }

    private final Rounds rounds;
    private final Function<Rounds, Search> searches;
    private final DrawCheck check;
    private Attempt shown;
    private @Nullable Candidate best;

    public RobustSearch(Rounds rounds, Function<Rounds, Search> searches, DrawCheck check) {
        this.rounds = rounds;
        this.searches = searches;
        this.check = check;
        shown = attempt(Map.of());
    }

    /** Only the best plan is proven over the draws, so the searches need no runners-up. */
    private Attempt attempt(Map<String, Double> draw) {
        PlanningProblem problem = rounds.problem();
        PlanningProblem.Effort effort = problem.effort();
        Rounds drawn = rounds.about(problem.at(draw)
                .with(
                        new PlanningProblem.Effort(effort.confidence(), 0, effort.screen(), effort.decideAll()),
                        problem.simulations().seed()));
        return new Attempt(draw, drawn, searches.apply(drawn));
    }

    @Override
    public void run() {
        Set<Map<String, Double>> tried = new HashSet<>();
        Optional<Attempt> next = Optional.of(shown);
        while (next.isPresent()
                && tried.size() < MOST_SEARCHES
                && !rounds.progress().isCancelled()) {
            Attempt attempt = next.get();
            tried.add(attempt.draw);
            attempt.search.run();
            shown = best == null ? attempt : shown;
            // Where nothing passes, the plan that comes nearest still ranks the draws.
            Optional<Candidate> plan =
                    attempt.best().or(() -> attempt.search.frontier().stream().reduce((cheaper, dearer) -> dearer));
            next = plan.flatMap(found -> nextDraw(attempt, found, tried)).map(this::attempt);
        }
    }

    private Optional<Map<String, Double>> nextDraw(Attempt attempt, Candidate plan, Set<Map<String, Double>> tried) {
        rounds.progress().say("Solving a plan of cost " + Words.number(plan.cost()) + " at each draw.");
        List<Candidate> ranked = check.ranked(plan.proposal());
        int critical = rounds.problem().uncertainty().needed() - 1;
        Stream<Candidate> draws = Stream.of(ranked.get(critical));
        if (plan.verdict() == Verdict.PASS && (best == null || plan.cost() < best.cost())) {
            Optional<Candidate> missed = check.counterexample(ranked);
            if (missed.isEmpty()) {
                best = plan;
                shown = attempt;
            } else {
                draws = Stream.concat(missed.stream(), ranked.stream().skip(critical));
            }
        }
        return draws.map(check::parameters)
                .filter(draw -> !tried.contains(draw))
                .findFirst();
    }

    /** Returns the problem at the draw whose figures are shown. */
    public PlanningProblem problem() {
        return shown.rounds.problem();
    }

    @Override
    public List<Candidate> plans() {
        return shown.search.plans();
    }

    @Override
    public Stream<Candidate> passing() {
        return Stream.ofNullable(best);
    }

    @Override
    public List<Candidate> frontier() {
        return shown.search.frontier();
    }

    @Override
    public Optimality optimality(Candidate chosen) {
        return Optimality.BEST_FOUND;
    }

    @Override
    public boolean isScreenedOut(Candidate plan) {
        return shown.search.isScreenedOut(plan);
    }

    @Override
    public Optional<Candidate> dominator(Candidate plan) {
        return shown.search.dominator(plan);
    }

    @Override
    public List<String> notes() {
        String where = shown.draw.isEmpty()
                ? "the parameters' own values"
                : shown.draw.entrySet().stream()
                        .map(value -> value.getKey() + " = " + Words.number(value.getValue(), 4))
                        .collect(Collectors.joining(", ", "the critical draw, ", ""));
        return Stream.concat(
                        Stream.of((best == null
                                        ? "No plan is shown to meet the targets in the required share of draws. "
                                        : "")
                                + "The plans' figures and verdicts are at " + where + "."),
                        shown.search.notes().stream())
                .toList();
    }
}
