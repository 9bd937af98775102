package orthant.jobs.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;
import orthant.jobs.plan.problem.PlanningProblem;
import orthant.jobs.plan.selection.Verdict;
import orthant.jobs.plan.selection.VerdictBasis;

/** What a reader must know before acting on a decision. */
final class Caveats {
    private final PlanningProblem problem;
    private final List<Decision.Plan> plans;
    private final Decision.@Nullable Plan best;
    private final boolean interrupted;
    private final List<String> notes = new ArrayList<>();

    Caveats(PlanningProblem problem, List<Decision.Plan> plans, Decision.@Nullable Plan best, boolean interrupted) {
        this.interrupted = interrupted;
        this.problem = problem;
        this.plans = plans;
        this.best = best;
    }

    List<String> list() {
        String noun = best == null ? "plan" : "cheaper plan";
        boolean forCost = problem.objective().isEmpty();
        List<Decision.Plan> rivals = plans.stream()
                .filter(plan -> best == null || (forCost && plan.cost() < best.cost()))
                .toList();
        List<Decision.Plan> open = rivals.stream()
                .filter(plan -> plan.verdict() == Verdict.UNDECIDED)
                .filter(plan ->
                        problem.strategy() == PlanningProblem.Strategy.GRID || plan.basis() != VerdictBasis.NOT_NEEDED)
                .toList();
        if (interrupted) {
            notes.add("The search was interrupted before its checks were complete"
                    + (open.isEmpty()
                            ? "."
                            : ", and " + Words.count(open.size(), noun) + " may still pass, from cost "
                                    + Words.number(open.get(0).cost()) + "."));
        } else if (!open.isEmpty()) {
            notes.add(Words.count(open.size(), noun) + " stayed undecided and may pass, from cost "
                    + Words.number(open.get(0).cost()) + ": " + open.get(0).message()
                    + (open.get(0).basis() == VerdictBasis.SIMULATION
                            ? ". For longer looks, raise events under methods.simulation."
                            : "."));
        }
        presumed(rivals, VerdictBasis.APPROXIMATION, "An approximation alone", noun);
        presumed(rivals, VerdictBasis.FEWER_SERVERS, "The failure of a plan with more servers", noun);
        plans.stream()
                .filter(plan -> plan.basis() == VerdictBasis.INVALID)
                .findFirst()
                .ifPresent(plan -> notes.add("Some values make no legal model: " + plan.message() + "."));
        if (plans.isEmpty() && problem.space().rosters().isEmpty()) {
            notes.add("The search met no plan that keeps to the budget and the constraints, and has figures.");
        }
        if (best != null) {
            edges(best);
        }
        List<String> aside = Stream.of("vary", "sample", "scenarios")
                .filter(key -> problem.design().root().has(key)
                        && (!key.equals("sample")
                                || problem.uncertainty().draws().isEmpty()))
                .toList();
        if (!aside.isEmpty()) {
            notes.add(String.join(" and ", aside) + (aside.size() > 1 ? " were" : " was")
                    + " left aside: parameters that are not chosen keep their own values.");
        }
        return notes;
    }

    private void presumed(List<Decision.Plan> rivals, VerdictBasis basis, String cause, String noun) {
        long count = rivals.stream().filter(plan -> plan.basis() == basis).count();
        if (count > 0) {
            notes.add(cause + " ruled out " + Words.count(count, noun)
                    + ", which the confidence does not cover. With 'screen: false' they are simulated.");
        }
    }

    private void edges(Decision.Plan chosen) {
        List<String> atTheTop = problem.grid().choices().entrySet().stream()
                .filter(choice -> choice.getValue().size() > 1
                        && Collections.max(choice.getValue())
                                .equals(chosen.parameters().get(choice.getKey())))
                .map(Map.Entry::getKey)
                .toList();
        if (!atTheTop.isEmpty() && problem.grid().choices().size() > 1) {
            notes.add("The best plan takes the highest value listed for " + String.join(" and ", atTheTop)
                    + ", so a wider range may hold a " + (problem.objective().isEmpty() ? "cheaper" : "better")
                    + " one.");
        }
    }
}
