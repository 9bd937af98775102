package orthant.engine.simulation;

import orthant.engine.model.Station;

/**
 * Processor sharing: all present are served at one rate, which is never above that of one server. Everybody so falls
 * behind the clock by the same amount, the lag, and the order of completions and of giving up never changes.
 */
final class SharedServers extends Room {
    private static final double ROUNDING = 0x1p-44;

    /** Completions by the clock less the lag, patience that runs in service by the clock, and other patience by the lag. */
    private final Timers completions = new Timers();

    private final Timers deadlines = new Timers();
    private final Timers tolerances = new Timers();

    private int sharers;
    private double rate = 1;
    private double lag;
    private double stamp;
    private double completionDue;
    private double toleranceDue;

    SharedServers(Simulator simulator, int slot, Station station) {
        super(simulator, slot, station);
    }

    @Override
    void join(Visit visit, CompiledStep stage, double now) {
        catchUp(now);
        visit.state = Visit.WORKING;
        visit.started = now;
        visit.until = now - lag + visit.service;
        sharers++;
        completions.set(visit.id, visit.until);
        if (stage.patienceInService) {
            deadlines.set(visit.id, visit.deadline);
        } else {
            tolerances.set(visit.id, lag + visit.patience);
        }
    }

    @Override
    void fire(double now) {
        catchUp(now);
        if (completionDue == due) {
            finish(remove(completions.first(), now), now);
        } else if (toleranceDue == due) {
            abandon(remove(tolerances.first(), now), now);
        } else if (deadlines.firstKey() == due) {
            abandon(remove(deadlines.first(), now), now);
        } else {
            changeShift();
            dispatch(now);
        }
    }

    @Override
    void dispatch(double now) {
        catchUp(now);
        int servers = Math.max(0, onDuty - blocked);
        rate = sharers <= servers ? 1 : (double) servers / sharers;
        setPace(rate * sharers, now);
        completionDue = after(now, completions.firstKey() - (now - lag), rate);
        toleranceDue = after(now, tolerances.firstKey() - lag, 1 - rate);
        schedule(Math.min(Math.min(completionDue, toleranceDue), Math.min(deadlines.firstKey(), nextShift)));
    }

    private static double after(double now, double distance, double speed) {
        if (speed == 0) {
            return Double.POSITIVE_INFINITY;
        }
        // Shares such as a third are not exact, so a span that should be whole ticks is made so again, to keep its
        // ties.
        double span = Branchless.elapsed(distance, 0) / speed;
        double whole = Math.rint(span);
        return now + (Math.abs(span - whole) < ROUNDING * (now + span) ? whole : span);
    }

    private Visit remove(int id, double now) {
        Visit visit = visits[id];
        visit.remaining = visit.service - received(visit, now);
        sharers--;
        completions.cancel(id);
        deadlines.cancel(id);
        tolerances.cancel(id);
        return visit;
    }

    private void catchUp(double now) {
        lag = lag(now);
        stamp = now;
    }

    private double lag(double now) {
        return lag + (1 - rate) * (now - stamp);
    }

    @Override
    double received(Visit visit, double now) {
        return Branchless.elapsed(visit.service - (visit.until - (now - lag(now))), 0);
    }

    @Override
    boolean isActive() {
        return (sharers > 0 && rate > 0) || !deadlines.isEmpty() || !tolerances.isEmpty();
    }

    @Override
    void restart() {
        lag = 0;
        stamp = 0;
        super.restart();
    }
}
