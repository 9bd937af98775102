package orthant.engine.simulation;

import org.jspecify.annotations.Nullable;

/** A step together with the way on from it, which is drawn, like the service time, as the customer comes. */
final class Way {
    final int index;
    final Stage stage;
    final Gauge gauge;
    final Draws service;
    /** The next step, or null for the exit. Several where a rotation picks among them as the customer leaves. */
    private final @Nullable Stage[] targets;

    private final @Nullable Stage target;
    private final boolean dealt;

    int present;
    /** The services drawn since the controls last looked, and their total excess over the mean. */
    int drawn;

    double surplus;

    Way(int index, Stage stage, Draws service, @Nullable Stage[] targets) {
        this.index = index;
        this.stage = stage;
        this.gauge = stage.gauge;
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
    Stage next() {
        return dealt ? targets[stage.choice.next()] : target;
    }
}
