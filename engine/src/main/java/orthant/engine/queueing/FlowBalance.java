package orthant.engine.queueing;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import orthant.engine.model.Branch;
import orthant.engine.model.FlowEquations;
import orthant.engine.model.Network;

/**
 * The long-run flows of a network whose stations lose a share that depends on their input. They are found by Newton's
 * method, with each step's output taken as linear in its own input.
 *
 * @param arriving the customers in a unit of time who come to each step
 * @param settled whether the flows reached their fixed point within the rounds allowed
 */
public record FlowBalance(List<Double> arriving, boolean settled) {
    public static final int MOST_ROUNDS = 500;

    private static final int UNDAMPED_ROUNDS = 20;
    private static final double NUDGE = 1e-5;
    private static final double SETTLED = 1e-9;

    /**
     * Balances the flows from a first guess.
     *
     * @param negligible the share of a step's unthinned flow below which a change does not matter
     * @param output gives what each step passes on, from what comes to each
     * @param passing the share of that output, bound for a next step, which does get there
     */
    public static FlowBalance of(
            Network network,
            double[] guess,
            double negligible,
            UnaryOperator<double[]> output,
            FlowEquations.Passing passing) {
        double[] arriving = guess;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double[] now = arriving;
            double[] next = step(network, now, output, passing);
            if (IntStream.range(0, next.length)
                    .allMatch(s -> Math.abs(next[s] - now[s])
                            <= Math.max(
                                    SETTLED * next[s],
                                    negligible * network.traffic().flow(s)))) {
                return new FlowBalance(Arrays.stream(next).boxed().toList(), true);
            }
            double kept = round < UNDAMPED_ROUNDS ? 0 : 0.5;
            Arrays.setAll(next, s -> kept * now[s] + (1 - kept) * next[s]);
            arriving = next;
        }
        return new FlowBalance(Arrays.stream(arriving).boxed().toList(), false);
    }

    private static double[] step(
            Network network, double[] arriving, UnaryOperator<double[]> output, FlowEquations.Passing passing) {
        double[] through = output.apply(arriving);
        double[] nudged = output.apply(
                Arrays.stream(arriving).map(rate -> rate * (1 + NUDGE)).toArray());
        double[] slopes = new double[arriving.length];
        double[] inflow = new double[arriving.length];
        Arrays.setAll(inflow, network.traffic()::outside);
        for (int s = 0; s < arriving.length; s++) {
            double marginal = Math.max(0, Math.min(through[s], (nudged[s] - through[s]) / NUDGE));
            slopes[s] = arriving[s] > 0 ? marginal / arriving[s] : 0;
            for (Branch branch : network.steps().get(s).branches()) {
                if (!branch.exits()) {
                    inflow[branch.target()] +=
                            branch.share() * passing.share(s, branch.target()) * (through[s] - marginal);
                }
            }
        }
        return FlowEquations.solve(network.steps(), inflow, (from, to) -> slopes[from] * passing.share(from, to));
    }

    public double[] toArray() {
        return arriving.stream().mapToDouble(rate -> rate).toArray();
    }
}
