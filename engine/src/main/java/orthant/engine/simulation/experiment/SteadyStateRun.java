package orthant.engine.simulation.experiment;

import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import orthant.engine.simulation.controls.ControlVariates;
import orthant.engine.simulation.kernel.Simulator;
import orthant.engine.simulation.statistics.RunStatistics;

/** One run from empty towards the steady state. Where the input repeats, batches are whole periods. */
final class SteadyStateRun implements Experiment {
    private static final long CHUNK = 1 << 16;

    private final Simulator simulator;
    private final @Nullable ControlVariates controls;
    /** Tells whether a run that has done so many events may go on. */
    private final LongPredicate budget;

    private final boolean periodic;
    private final double shortestService;

    SteadyStateRun(Simulator simulator, @Nullable ControlVariates controls, LongPredicate budget, long replication) {
        this.simulator = simulator;
        this.controls = controls;
        this.budget = budget;
        periodic = simulator.statistics.layout.periods().parts() > 0;
        shortestService = RunStatistics.shortestService(simulator.network);
        simulator.restart(replication);
        InitialState.populations(simulator);
    }

    @Override
    public boolean advance(long events) {
        long end = simulator.events + events;
        while (simulator.events < end && budget.test(simulator.events)) {
            run(end - simulator.events);
        }
        simulator.clock.pauseAtCycle = periodic;
        while (simulator.clock.pauseAtCycle && budget.test(simulator.events)) {
            run(CHUNK);
        }
        simulator.checkDeadlock();
        return simulator.events >= end && !simulator.clock.pauseAtCycle;
    }

    private void run(long events) {
        simulator.run(Math.min(events, controls == null ? CHUNK : controls.block()));
        if (controls != null) {
            controls.closeBlock();
        }
    }

    /** Tells whether the clock has run so far that it can no longer tell the shortest services apart. */
    boolean isClockCoarse() {
        return simulator.resolution() > shortestService / 20;
    }

    @Override
    public double[] closeBatch() {
        simulator.settle();
        return controls == null ? new double[0] : controls.closeBatch();
    }
}
