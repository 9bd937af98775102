package orthant.engine.simulation.kernel;

import org.jspecify.annotations.Nullable;
import orthant.engine.simulation.random.VariateGenerator;
import orthant.engine.simulation.statistics.StatCollector;
import orthant.engine.simulation.statistics.TimeTally;

/** A step together with the way on from it, which is drawn, like the service time, as the customer enters. */
public final class StepBranch {
    final int index;
    final CompiledStep step;
    public final VariateGenerator service;

    /** The next step, or null for the exit. */
    final @Nullable CompiledStep target;

    // Short cuts for fused stations: the step's collector and tally, and the next station if the trip goes on at a
    // fused one.
    final StatCollector visits;
    final TimeTally tally;
    final @Nullable LindleyStation fusedTarget;

    /** On a long route, the next step's first branch and its generator, for {@link #prefetch}. */
    private @Nullable StepBranch onward;

    private @Nullable VariateGenerator onwardService;

    @SuppressWarnings("UnusedVariable") // Storing it keeps the compiler from dropping the reads.
    private double fetched;

    public int present;

    /** The services drawn since the control variates last looked, and their total excess over the mean. */
    public int drawn;

    public double surplus;

    StepBranch(int index, CompiledStep step, VariateGenerator service, @Nullable CompiledStep target) {
        this.index = index;
        this.step = step;
        this.service = service;
        this.target = target;
        this.visits = step.visits;
        this.tally = visits.tally(-1);
        this.fusedTarget =
                target != null && !target.startsCycle && target.station instanceof LindleyStation fused ? fused : null;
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

    /** Counts a customer in, with the service time that was drawn for it, and returns that. */
    double join(double time) {
        present++;
        drawn++;
        surplus += time - service.mean;
        return time;
    }
}
