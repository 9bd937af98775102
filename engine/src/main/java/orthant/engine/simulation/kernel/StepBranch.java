package orthant.engine.simulation.kernel;

import org.jspecify.annotations.Nullable;
import orthant.engine.simulation.random.VariateGenerator;

/** A step together with the way on from it, which is drawn, like the service time, as the customer enters. */
public final class StepBranch {
    final CompiledStep step;
    public final VariateGenerator service;

    /** The next step, or null for the exit. */
    final @Nullable CompiledStep target;

    public int present;

    /** The services drawn since the control variates last looked, and their total excess over the mean. */
    public int drawn;

    public double surplus;

    StepBranch(CompiledStep step, VariateGenerator service, @Nullable CompiledStep target) {
        this.step = step;
        this.service = service;
        this.target = target;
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
