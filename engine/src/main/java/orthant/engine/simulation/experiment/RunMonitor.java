package orthant.engine.simulation.experiment;

import orthant.engine.method.Monitor;

/** Calls a {@link Monitor} at intervals of work, from points where the run's course cannot depend on it. */
final class RunMonitor {
    private static final long POLL_EVENTS = 1 << 16;
    private static final long REPORT_EVENTS = 1 << 22;

    private final Monitor monitor;
    private final Runnable report;
    private long nextPoll;
    private long nextReport;
    private volatile boolean cancelled;

    /** The report tells the monitor how far the run is. It costs time, so nobody makes it for {@link Monitor#NONE}. */
    RunMonitor(Monitor monitor, Runnable report) {
        this.monitor = monitor;
        this.report = report;
        nextReport = isWatched() ? REPORT_EVENTS : Long.MAX_VALUE;
    }

    boolean isWatched() {
        return monitor != Monitor.NONE;
    }

    /** Tells whether a run that has done so many events may go on. */
    boolean allows(long events) {
        if (events >= nextPoll && !cancelled) {
            nextPoll = events + POLL_EVENTS;
            if (events >= nextReport) {
                nextReport = events + REPORT_EVENTS;
                report.run();
            }
            poll();
        }
        return !cancelled;
    }

    void poll() {
        if (monitor.isCancelled()) {
            cancelled = true;
        }
    }

    /** Any thread may ask. */
    boolean isCancelled() {
        return cancelled;
    }
}
