package orthant.engine.simulation.kernel;

import orthant.engine.method.Status;
import orthant.engine.simulation.events.Event;
import orthant.engine.simulation.events.Halt;
import orthant.engine.simulation.time.Periods;

/** Marks the ends of the periods' parts, and the horizon. It goes first in a tie. */
public final class PeriodClock extends Event {
    /** The horizon goes before an event that is meant for that very time, even if rounding puts it just short. */
    private static final double JUST_BEFORE = 1 - 1e-11;

    private final Simulator simulator;
    private final Periods periods;
    private final double partLength;
    private final double horizon;
    private long partsDone;
    /** Whether to pause the event loop when a whole period ends. */
    public boolean pauseAtCycle;

    PeriodClock(Simulator simulator, Periods periods, double horizon) {
        this.simulator = simulator;
        this.periods = periods;
        this.partLength = simulator.scale.ticks(periods.partLength());
        this.horizon = simulator.scale.ticks(horizon);
    }

    @Override
    public void fire(double now) {
        if (now == Double.POSITIVE_INFINITY) {
            simulator.checkDeadlock();
            throw new Halt(
                    Status.UNSTABLE,
                    "deadlock: nothing more can happen, as when too few customers are left to make a batch or finish a run; give the batch a max_wait, or drop wait_for_run");
        }
        simulator.settle();
        if (now >= horizon) {
            simulator.statistics.countThoseInside();
            simulator.stopArrivals();
            schedule(Double.POSITIVE_INFINITY);
            return;
        }
        partsDone++;
        simulator.part = (int) (partsDone % periods.parts());
        if (pauseAtCycle && simulator.part == 0) {
            pauseAtCycle = false;
            simulator.pause();
        }
        wind();
    }

    void restart(double now) {
        partsDone = (long) (now / partLength);
        simulator.part = (int) (partsDone % Math.max(1, periods.parts()));
        wind();
    }

    public boolean hasHorizon() {
        return Double.isFinite(horizon);
    }

    private void wind() {
        double next = (partsDone + 1) * partLength;
        if (next < horizon * JUST_BEFORE) {
            schedule(next);
        } else {
            schedule(horizon * JUST_BEFORE);
            due = horizon;
        }
    }
}
