package orthant.engine.model;

import java.util.Arrays;
import java.util.List;
import orthant.engine.numerics.SubstochasticSystem;

/** Solves flow = inflow + (routing with losses) x flow over a network's steps. */
public final class FlowEquations {
    /** The share of those routed from one step to another who do enter it. */
    @FunctionalInterface
    public interface Passing {
        double share(int from, int to);
    }

    private FlowEquations() {}

    /** Returns the flow that enters each step. Every loop must lose customers somewhere. */
    public static double[] solve(List<Step> steps, double[] inflow, Passing passing) {
        SubstochasticSystem system = new SubstochasticSystem(steps.size());
        for (int from = 0; from < steps.size(); from++) {
            for (Branch branch : steps.get(from).branches()) {
                if (!branch.exits()) {
                    system.add(branch.target(), from, branch.share() * passing.share(from, branch.target()));
                }
            }
            for (StepRules.Onward tasks : steps.get(from).rules().tasks()) {
                system.add(tasks.step(), from, tasks.amount() * passing.share(from, tasks.step()));
            }
        }
        double[] flow = system.solve(inflow);
        double largest = Arrays.stream(flow).map(Math::abs).max().orElse(0);
        if (Arrays.stream(flow).anyMatch(value -> value < -1e-6 * largest)) {
            throw new ModelException("tasks fork again so often that their number would grow without end", "steps");
        }
        if (!(largest <= 1e12 * Arrays.stream(inflow).sum())) {
            throw new ModelException(
                    "customers leave so rarely that they would make more than 10^12 visits each", "routing");
        }
        return Arrays.stream(flow).map(value -> Math.max(0, value)).toArray();
    }
}
