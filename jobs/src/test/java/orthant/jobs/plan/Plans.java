package orthant.jobs.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import orthant.jobs.plan.problem.PlanningProblem;
import orthant.jobs.plan.search.LocalEvaluator;
import orthant.jobs.run.Progress;
import orthant.jobs.study.Study;

/** Small planning problems, and closed forms to check them by. */
final class Plans {
    /** An M/M/c queue with a mean service of 1. The blanks are the arrival rate and the plan's keys. */
    private static final String POOL = """
            parameters: {agents: 1}
            stations: {desk: {servers: agents, service: {mean: 1}}}
            arrivals: {desk: {rate: %s}}
            plan: {%s}
            """;

    private Plans() {}

    static String pool(double rate, String plan) {
        return POOL.formatted(rate, plan);
    }

    static PlanningProblem problem(String text) {
        return PlanningProblem.of(Study.parse("plan.yaml", text), Set.of());
    }

    static Decision decide(String text) {
        PlanningProblem problem = problem(text);
        return new Planning(problem, new LocalEvaluator(problem, Progress.NONE), Progress.NONE).decision();
    }

    static Decision.Plan best(Decision decision) {
        assertThat(decision.best()).as(decision.notes().toString()).isNotNull();
        return decision.best();
    }

    /** Erlang's C formula, from the recursion for his B formula. */
    static double erlangC(int servers, double offered) {
        double blocking = 1;
        for (int n = 1; n <= servers; n++) {
            blocking = offered * blocking / (n + offered * blocking);
        }
        return blocking / (1 - offered / servers * (1 - blocking));
    }

    static double meanWait(int servers, double offered) {
        return erlangC(servers, offered) / (servers - offered);
    }

    static double waitWithin(int servers, double offered, double time) {
        return 1 - erlangC(servers, offered) * Math.exp(-(servers - offered) * time);
    }
}
