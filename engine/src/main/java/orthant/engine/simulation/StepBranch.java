package orthant.engine.simulation;

import org.jspecify.annotations.Nullable;

/** A step together with the way on from it, which is drawn, like the service time, as the customer comes. */
final class StepBranch {
    final int index;
    final CompiledStep stage;
    final StatCollector collector;
    final VariateGenerator service;
    /** The next step, or null for the exit. Several where a rotation picks among them as the customer leaves. */
    private final @Nullable CompiledStep[] targets;

    private final @Nullable CompiledStep target;
    private final boolean dealt;

    int present;
    /** The services drawn since the controls last looked, and their total excess over the mean. */
    int drawn;

    double surplus;

    StepBranch(int index, CompiledStep stage, VariateGenerator service, @Nullable CompiledStep[] targets) {
        this.index = index;
        this.stage = stage;
        this.collector = stage.collector;
        this.service = service;
        this.targets = targets;
        this.target = targets[0];
        this.dealt = targets.length > 1;
    }

    /** Counts a customer in, and returns its service time, which must have been prepared. */
    double join() {
        double time = service.take();
        present++;
        drawn++;
        surplus += time - service.mean;
        return time;
    }

    @Nullable
    CompiledStep next() {
        return dealt ? targets[stage.selector.next()] : target;
    }
}
