package orthant.engine.simulation;

import org.jspecify.annotations.Nullable;
import orthant.engine.model.Station;

/**
 * Any number of servers that each serve one customer at a time, by rank and then in order of arrival. A customer who
 * loses its server, to a better rank or at the end of a shift, goes to the front of its rank and later resumes.
 */
final class ServerPool extends Room {
    private final Timers timers = new Timers();
    private final RankedLists queue;
    /** Those being served, in order of starting; kept only where somebody may have to give way. */
    private final @Nullable RankedLists serving;

    private final @Nullable Failures failures;
    private final boolean preemptive;
    private int working;
    private int inRepair;

    ServerPool(Simulator simulator, int slot, Station station, int ranks, RandomStreams streams) {
        super(simulator, slot, station);
        Station.Breakdowns breakdowns = station.breakdowns();
        preemptive = station.discipline() == Station.Discipline.PREEMPTIVE;
        queue = new RankedLists(ranks);
        serving = preemptive || station.shifts() != null ? new RankedLists(ranks) : null;
        failures = breakdowns == null ? null : new Failures(this, breakdowns, streams);
    }

    @Override
    void join(Visit visit, CompiledStep stage, double now) {
        if (queue.size == 0 && freeServers() > 0) {
            start(visit, stage, now);
        } else {
            visit.state = Visit.WAITING;
            queue.addLast(visits, visit, stage.rank);
            timers.set(visit.id, visit.deadline);
        }
    }

    @Override
    void fire(double now) {
        if (nextShift < timers.firstKey()) {
            changeShift();
            dispatch(now);
            return;
        }
        Visit visit = visits[timers.first()];
        timers.cancel(visit.id);
        if (visit.state == Visit.WORKING) {
            endWork(visit, now);
        } else if (visit.state == Visit.WAITING) {
            queue.remove(visits, visit, stageOf(visit).rank);
            abandon(visit, now);
        } else if (visit.until <= visit.deadline) {
            endRepair(visit, now);
        } else {
            leaveInRepair(visit, now);
        }
    }

    @Override
    void dispatch(double now) {
        while (serving != null && serving.size > 0 && freeServers() < 0) {
            interrupt(visits[serving.last()], now);
        }
        while (queue.size > 0 && (freeServers() > 0 || preempt(now))) {
            Visit visit = visits[queue.first()];
            CompiledStep stage = stageOf(visit);
            queue.remove(visits, visit, stage.rank);
            start(visit, stage, now);
        }
        setPace(failures == null ? working : failures.availability * (working + inRepair), now);
        double first = timers.firstKey();
        schedule(nextShift < first ? nextShift : first);
    }

    private int freeServers() {
        return onDuty - working - inRepair - blocked;
    }

    private boolean preempt(double now) {
        if (!preemptive || serving == null || serving.size == 0) {
            return false;
        }
        Visit worst = visits[serving.last()];
        if (stageOf(worst).rank <= stageOf(visits[queue.first()]).rank) {
            return false;
        }
        interrupt(worst, now);
        return true;
    }

    private void start(Visit visit, CompiledStep stage, double now) {
        if (visit.started < 0) {
            visit.started = now;
        }
        if (stage.patience != null && !stage.patienceInService) {
            visit.patience = visit.deadline - now;
            visit.deadline = Double.POSITIVE_INFINITY;
        }
        visit.upTime = failures == null ? Double.POSITIVE_INFINITY : failures.engage();
        resume(visit, stage, now);
    }

    private void resume(Visit visit, CompiledStep stage, double now) {
        visit.state = Visit.WORKING;
        visit.since = now;
        visit.until = now + (visit.remaining <= visit.upTime ? visit.remaining : visit.upTime);
        working++;
        if (serving != null) {
            serving.addLast(visits, visit, stage.rank);
        }
        setTimer(visit);
    }

    private void setTimer(Visit visit) {
        timers.set(visit.id, visit.until <= visit.deadline ? visit.until : visit.deadline);
    }

    private void endWork(Visit visit, double now) {
        if (visit.deadline < visit.until) {
            stop(visit, now - visit.since);
            freeServer(visit);
            abandon(visit, now);
        } else if (failures == null || visit.remaining <= visit.upTime) {
            stop(visit, visit.remaining);
            freeServer(visit);
            finish(visit, now);
        } else {
            stop(visit, visit.upTime);
            visit.state = Visit.IN_REPAIR;
            visit.since = now;
            visit.until = now + failures.drawRepair();
            visit.upTime = failures.drawUpTime();
            inRepair++;
            setTimer(visit);
            dispatch(now);
        }
    }

    private void stop(Visit visit, double worked) {
        visit.remaining = Branchless.elapsed(visit.remaining - worked, 0);
        visit.upTime = Branchless.elapsed(visit.upTime - worked, 0);
        working--;
        if (serving != null) {
            serving.remove(visits, visit, stageOf(visit).rank);
        }
    }

    private void freeServer(Visit visit) {
        if (failures != null) {
            failures.free(visit.upTime);
        }
    }

    private void interrupt(Visit visit, double now) {
        CompiledStep stage = stageOf(visit);
        stop(visit, now - visit.since);
        freeServer(visit);
        visit.state = Visit.WAITING;
        if (!stage.patienceInService) {
            visit.deadline = now + visit.patience;
        }
        queue.addFirst(visits, visit, stage.rank);
        timers.set(visit.id, visit.deadline);
    }

    private void endRepair(Visit visit, double now) {
        CompiledStep stage = stageOf(visit);
        inRepair--;
        stage.collector.hold(now - visit.since);
        if (visit.state == Visit.IN_REPAIR) {
            resume(visit, stage, now);
        } else {
            freeServer(visit);
            release(visit);
        }
        dispatch(now);
    }

    private void leaveInRepair(Visit visit, double now) {
        Visit repair = take();
        repair.state = Visit.LEFT_IN_REPAIR;
        repair.way = visit.way;
        repair.since = visit.since;
        repair.until = visit.until;
        repair.upTime = visit.upTime;
        repair.deadline = Double.POSITIVE_INFINITY;
        setTimer(repair);
        abandon(visit, now);
    }

    @Override
    double received(Visit visit, double now) {
        return visit.service - visit.remaining + (now - visit.since);
    }

    @Override
    boolean isActive() {
        return !timers.isEmpty();
    }

    @Override
    void restart() {
        while (!timers.isEmpty()) {
            release(visits[timers.first()]);
            timers.cancel(timers.first());
        }
        inRepair = 0;
        if (failures != null) {
            failures.restart();
        }
        super.restart();
    }
}
