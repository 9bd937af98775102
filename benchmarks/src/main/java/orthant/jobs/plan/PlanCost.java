package orthant.jobs.plan;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.LongStream;
import orthant.engine.text.Words;
import orthant.jobs.study.MethodEntry;
import orthant.jobs.study.Study;

/**
 * Compares the CPU time of {@code orthant plan} with that of simulating every stable plan of the grid, in two ways:
 * each until it has a verdict, by the same sequential test, and each to the precision that the closest rival of the
 * best plan needed. The arguments are plan files with one target.
 */
public final class PlanCost {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    private static final int SAMPLE_EVERY = 25;

    private PlanCost() {}

    public static void main(String[] files) {
        for (String file : files) {
            Brief brief = Brief.read(file, List.of());
            // The search goes first, so that it is the one to run before the simulator is compiled.
            long start = THREADS.getCurrentThreadCpuTime();
            Decision decision = new Planning(brief, onThisThread(brief), line -> {}).decision();
            double planned = secondsSince(start);
            Decision.Plan best = Objects.requireNonNull(decision.best(), "no plan passes");
            System.out.printf(
                    Locale.ROOT,
                    "%s%n  plan:       %6.1f CPU s, %3d plans simulated, cost %s%n",
                    file,
                    planned,
                    decision.plans().stream().filter(plan -> plan.looks() > 0).count(),
                    Words.number(best.cost()));
            System.out.printf(Locale.ROOT, "  ratio:      %6.3f%n", planned / wholeGrid(brief));
            System.out.printf(Locale.ROOT, "  ratio:      %6.3f%n", planned / atOnePrecision(brief, decision, best));
        }
    }

    /** All of the grid would take many minutes, so this times an even sample of the stable plans and scales it up. */
    private static double atOnePrecision(Brief brief, Decision decision, Decision.Plan best) {
        double precision = decision.plans().stream()
                .filter(plan -> plan.cost() < best.cost() && plan.basis() == Basis.SIMULATION)
                .mapToDouble(plan -> precision(plan.estimates().get(0)))
                .min()
                .orElseThrow();
        Simulations simulations = brief.simulations();
        MethodEntry method = simulations.closer(brief.targets().get(0), precision, 0, simulations.budget());
        List<Decision.Plan> stable = decision.plans().stream()
                .filter(plan -> plan.basis() != Basis.UNSTABLE)
                .toList();
        long start = THREADS.getCurrentThreadCpuTime();
        int timed = 0;
        for (int i = SAMPLE_EVERY / 2; i < stable.size(); i += SAMPLE_EVERY) {
            brief.design().at(stable.get(i).parameters()).solve(method);
            timed++;
        }
        double seconds = secondsSince(start) * stable.size() / timed;
        System.out.printf(
                Locale.ROOT, "  all to %.5f: %6.1f CPU s, scaled up from %d plans%n", precision, seconds, timed);
        return seconds;
    }

    private static double precision(Decision.Result result) {
        double width = Objects.requireNonNull(result.upper()) - Objects.requireNonNull(result.lower());
        return width / 2 / Objects.requireNonNull(result.value());
    }

    private static double wholeGrid(Brief brief) {
        Brief whole = new Brief(
                brief.study(),
                brief.design(),
                brief.grid(),
                brief.costs(),
                brief.targets(),
                new Brief.Effort(brief.effort().confidence(), 0, false, true),
                brief.simulations());
        long start = THREADS.getCurrentThreadCpuTime();
        Search search = new Search(whole, onThisThread(whole), line -> {});
        search.run();
        double seconds = secondsSince(start);
        List<Candidate> simulated =
                search.plans().stream().filter(plan -> plan.looks() > 0).toList();
        System.out.printf(
                Locale.ROOT,
                "  whole grid: %6.1f CPU s, %3d plans simulated, cost %s, %d undecided%n",
                seconds,
                simulated.size(),
                simulated.stream()
                        .filter(plan -> plan.verdict() == Verdict.PASS)
                        .findFirst()
                        .map(plan -> Words.number(plan.cost()))
                        .orElse("none"),
                simulated.stream()
                        .filter(plan -> plan.verdict() == Verdict.UNDECIDED)
                        .count());
        return seconds;
    }

    private static Workforce onThisThread(Brief brief) {
        return batch -> {
            Study study = new Study(brief.study(), batch);
            return LongStream.range(0, study.size())
                    .mapToObj(study::scenario)
                    .map(scenario -> brief.trim(
                            scenario.solve(scenario.design().methods().get(0))))
                    .toList();
        };
    }

    private static double secondsSince(long start) {
        return (THREADS.getCurrentThreadCpuTime() - start) / 1e9;
    }
}
