package orthant.jobs.plan;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.LongStream;
import orthant.engine.text.Words;
import orthant.jobs.plan.problem.PlanningProblem;
import orthant.jobs.plan.search.Evaluator;
import orthant.jobs.plan.search.PlanSearch;
import orthant.jobs.plan.search.Rounds;
import orthant.jobs.plan.selection.Candidate;
import orthant.jobs.plan.selection.Verdict;
import orthant.jobs.run.Progress;
import orthant.jobs.study.Study;

/**
 * Compares the CPU time of {@code orthant plan} with that of simulating every stable plan of the grid until it has a
 * verdict, by the same sequential test at the same confidence. How soon a close plan is decided is a matter of luck, so
 * both are summed over several seeds. The arguments are plan files.
 */
public final class PlanCost {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
    private static final int SEEDS = 8;
    /** A search takes the seeds that follow its own, so those of two searches must lie well apart. */
    private static final int SEED_STEP = 1_000;

    private record Cost(double seconds, long simulated, long undecided, String cheapest) {
        @Override
        public String toString() {
            return String.format(
                    Locale.ROOT,
                    "%5.2f s, %3d simulated, %d undecided, cost %s",
                    seconds,
                    simulated,
                    undecided,
                    cheapest);
        }
    }

    private PlanCost() {}

    public static void main(String[] files) {
        for (String file : files) {
            PlanningProblem problem = PlanningProblem.read(file, List.of());
            System.out.printf("%s%n  to warm up the compiler: %s%n", file, search(problem));
            double searches = 0;
            double grids = 0;
            for (long seed = 1; seed < SEEDS * SEED_STEP; seed += SEED_STEP) {
                Cost search = search(problem.with(problem.effort(), seed));
                Cost grid = wholeGrid(
                        problem.with(new PlanningProblem.Effort(problem.effort().confidence(), 0, false, true), seed));
                System.out.printf(
                        Locale.ROOT,
                        "  plan %s | whole grid %s | %.3f%n",
                        search,
                        grid,
                        search.seconds() / grid.seconds());
                searches += search.seconds();
                grids += grid.seconds();
            }
            System.out.printf(
                    Locale.ROOT,
                    "  mean: plan %.2f s, whole grid %.1f s, ratio %.3f%n",
                    searches / SEEDS,
                    grids / SEEDS,
                    searches / grids);
        }
    }

    /** Times all that the command works out, the runners-up, the frontier and one more server included. */
    private static Cost search(PlanningProblem problem) {
        long start = THREADS.getCurrentThreadCpuTime();
        Decision decision = new Planning(problem, onThisThread(problem), Progress.NONE).decision();
        double seconds = secondsSince(start);
        List<Decision.Plan> simulated =
                decision.plans().stream().filter(plan -> plan.looks() > 0).toList();
        return cost(seconds, simulated, Decision.Plan::verdict, Decision.Plan::cost);
    }

    /** Times the verdicts alone. */
    private static Cost wholeGrid(PlanningProblem problem) {
        long start = THREADS.getCurrentThreadCpuTime();
        PlanSearch search = new PlanSearch(new Rounds(problem, onThisThread(problem), Progress.NONE));
        search.run();
        double seconds = secondsSince(start);
        List<Candidate> simulated =
                search.plans().stream().filter(plan -> plan.looks() > 0).toList();
        return cost(seconds, simulated, Candidate::verdict, Candidate::cost);
    }

    private static <P> Cost cost(
            double seconds, List<P> plans, Function<P, Verdict> verdict, Function<P, Double> cost) {
        return new Cost(
                seconds,
                plans.size(),
                plans.stream().map(verdict).filter(Verdict.UNDECIDED::equals).count(),
                plans.stream()
                        .filter(plan -> verdict.apply(plan) == Verdict.PASS)
                        .findFirst()
                        .map(plan -> Words.number(cost.apply(plan)))
                        .orElse("none"));
    }

    private static Evaluator onThisThread(PlanningProblem problem) {
        return batch -> {
            Study study = new Study(problem.study(), batch);
            return LongStream.range(0, study.size())
                    .mapToObj(study::scenario)
                    .map(scenario -> problem.trim(
                            scenario.solve(scenario.design().methods().get(0))))
                    .toList();
        };
    }

    private static double secondsSince(long start) {
        return (THREADS.getCurrentThreadCpuTime() - start) / 1e9;
    }
}
