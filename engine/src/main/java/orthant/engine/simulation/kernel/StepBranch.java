package orthant.engine.simulation.kernel;

import org.jspecify.annotations.Nullable;
import orthant.engine.simulation.random.VariateGenerator;

/** A step together with the way on from it, which is drawn, like the service time, as the customer enters. */
public final class StepBranch {
    final CompiledStep step;
    public final VariateGenerator service;

    /** The next step, or null for the exit. */
    final @Nullable CompiledStep target;

    /** On a long route, the next step's first branch and its generator, for {@link #prefetch}. */
    private @Nullable StepBranch onward;

    private @Nullable VariateGenerator onwardService;

    @SuppressWarnings("UnusedVariable") // Storing it keeps the compiler from dropping the reads.
    private double fetched;

    public int present;

    /** The services drawn since the control variates last looked, and their total excess over the mean. */
    public int drawn;

    public double surplus;

    StepBranch(CompiledStep step, VariateGenerator service, @Nullable CompiledStep target) {
        this.step = step;
        this.service = service;
        this.target = target;
    }

    void linkOnward() {
        onward = target == null ? null : target.branches[0];
        onwardService = onward == null ? null : onward.service;
    }

    /**
     * Reads what the next step will need. Thousands of steps do not fit in the processor's cache, and these reads wait for
     * memory side by side, where the step itself would make them one after another.
     */
    void prefetch() {
        if (onwardService != null && onward != null && target != null) {
            fetched = onwardService.peek() + onward.present + target.rank;
        }
    }

    /** Counts a customer in, and returns its service time. */
    double join() {
        double time = service.next();
        present++;
        drawn++;
        surplus += time - service.mean;
        return time;
    }
}
