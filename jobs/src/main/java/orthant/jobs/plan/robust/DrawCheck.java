package orthant.jobs.plan.robust;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Kind;
import orthant.engine.model.Network;
import orthant.engine.text.Words;
import orthant.jobs.plan.problem.PlanningProblem;
import orthant.jobs.plan.problem.Proposal;
import orthant.jobs.plan.problem.Uncertainty;
import orthant.jobs.plan.search.Prover;
import orthant.jobs.plan.search.Rounds;
import orthant.jobs.plan.search.Surrogate;
import orthant.jobs.plan.selection.Candidate;
import orthant.jobs.plan.selection.TargetEstimate;
import orthant.jobs.plan.selection.Verdict;
import orthant.jobs.plan.selection.VerdictBasis;
import orthant.jobs.study.Scenario;

/** Solves plans at each draw of a sample. */
public final class DrawCheck {
    /** A share that is only reported is not worth more simulations than this. */
    private static final int MOST_SIMULATED = 100;

    /** Its seeds lie past those of any search. */
    private static final long SEED_OFFSET = 100_000;

    private final PlanningProblem problem;
    private final Surrogate surrogate;
    private final Prover prover;

    /** Takes the most plans that it will be asked to prove. */
    public DrawCheck(Rounds searching, int mostPlans) {
        problem = searching
                .problem()
                .with(
                        searching.problem().effort(),
                        searching.problem().simulations().seed() + SEED_OFFSET);
        Rounds rounds = searching.about(problem);
        surrogate = new Surrogate(rounds);
        prover = new Prover(rounds, mostPlans * problem.uncertainty().draws().size());
    }

    /** Returns a plan at each draw, from the one with the most to spare. Of those without figures, the least loaded is first. */
    List<Candidate> ranked(Proposal plan) {
        if (surrogate.known().isEmpty()) {
            surrogate.calibrate(plan);
        }
        Uncertainty uncertainty = problem.uncertainty();
        List<Proposal> draws = uncertainty.draws().stream()
                .limit(
                        surrogate.events() > 0 && uncertainty.required() == null
                                ? MOST_SIMULATED
                                : Uncertainty.MOST_DRAWS)
                .map(plan::at)
                .toList();
        return surrogate.of(draws).stream()
                .sorted(Comparator.comparingDouble((Candidate draw) -> -draw.service())
                        .thenComparingDouble(this::load))
                .toList();
    }

    private double load(Candidate draw) {
        Scenario scenario = problem.scenario(draw.proposal());
        return scenario.fault().isEmpty() && scenario.model() instanceof Network network
                ? IntStream.range(0, network.stations().size())
                        .mapToDouble(network.traffic()::load)
                        .max()
                        .orElse(0)
                : Double.POSITIVE_INFINITY;
    }

    /** Proves a plan in the draws that it needs, hardest first, and returns one in which it does not pass. */
    Optional<Candidate> counterexample(List<Candidate> ranked) {
        List<Candidate> needed =
                new ArrayList<>(ranked.subList(0, problem.uncertainty().needed()));
        Collections.reverse(needed);
        return prover.firstNotPassing(needed.subList(0, 1)).or(() -> prover.firstNotPassing(needed));
    }

    /** Returns the sampled parameters of one draw. */
    Map<String, Double> parameters(Candidate draw) {
        Map<String, Double> sampled = new LinkedHashMap<>(draw.proposal().parameters());
        sampled.keySet().removeAll(problem.grid().names());
        return sampled;
    }

    /** Returns how a plan fares, by quick figures in the draws that have not been proven. */
    public Draws report(Proposal plan) {
        List<Candidate> ranked = ranked(plan);
        List<Draws.Draw> each = ranked.stream()
                .map(draw -> new Draws.Draw(
                        parameters(draw),
                        draw.verdict() == Verdict.PASS || (draw.verdict() == Verdict.UNDECIDED && draw.service() >= 0),
                        values(draw)))
                .toList();
        boolean certain = ranked.stream()
                .allMatch(draw -> draw.isCertain() || (draw.isBarred() && draw.verdict() == Verdict.FAIL));
        return Draws.of(
                each,
                (int) ranked.stream()
                        .filter(draw -> draw.verdict() == Verdict.PASS)
                        .count(),
                certain ? Kind.EXACT : Kind.APPROXIMATION,
                problem.uncertainty().required());
    }

    /** Says which draws count as misses for want of a model or of figures, if any do. */
    public Optional<String> warning(Proposal plan) {
        List<Candidate> blank = ranked(plan).stream()
                .filter(draw -> !surrogate.hasFigures(draw) && draw.basis() != VerdictBasis.UNSTABLE)
                .toList();
        return blank.stream()
                .findFirst()
                .map(first ->
                        "In " + Words.count(blank.size(), "draw") + " there are no figures, which counts as a miss"
                                + (first.message() == null ? "." : ": " + first.message() + "."));
    }

    private List<@Nullable Double> values(Candidate draw) {
        List<@Nullable Double> values = new ArrayList<>();
        problem.goals().stream()
                .filter(goal -> goal.sense() == 0)
                .forEach(goal -> values.add(draw.estimate(draw.tightest(goal))
                        .map(TargetEstimate::value)
                        .orElse(null)));
        return values;
    }
}
