package orthant.engine.timevarying.frame;

import orthant.engine.method.Monitor;
import orthant.engine.method.Outcome;
import orthant.engine.method.Status;
import orthant.engine.model.Station;
import orthant.engine.text.Words;

/** Counts the updates of a state's probability that a solve makes, and ends it at the budget or when it is cancelled. */
public final class Effort {
    /** Ends a solve early, with the reason. */
    public static final class Stop extends RuntimeException {
        private static final long serialVersionUID = 1;
        private final Status status;

        public Stop(Status status, String reason) {
            super(reason, null, false, false);
            this.status = status;
        }

        /** Returns the end for a station whose queue gains so many customers in every cycle. */
        public static Stop growing(Station station, double gain) {
            return new Stop(
                    Status.UNSTABLE,
                    "station '" + station.name() + "' never catches up: its queue grows by " + Words.number(gain, 3)
                            + " in each cycle; it needs more servers");
        }

        public Outcome outcome() {
            return Outcome.without(status, reason());
        }

        public String reason() {
            return String.valueOf(getMessage());
        }
    }

    private static final double BETWEEN_REPORTS = 2e7;

    private final double budget;
    private final Monitor monitor;
    private double spent;
    private double nextReport;
    private String task = "starting";

    public Effort(double budget, Monitor monitor) {
        this.budget = budget;
        this.monitor = monitor;
    }

    /** Names the work in hand, in words that can follow "while". */
    public void begin(String work) {
        task = work;
    }

    /** Throws {@link Stop} if the work must end. */
    public void spend(double updates) {
        spent += updates;
        if (spent > budget) {
            throw new Stop(
                    Status.EXHAUSTED, "transient ran out of work while " + task + "; raise work, or use simulation");
        }
        if (spent >= nextReport) {
            if (monitor.isCancelled()) {
                throw new Stop(Status.EXHAUSTED, "transient was cancelled while " + task);
            }
            monitor.progress(spent / budget, task);
            nextReport = spent + BETWEEN_REPORTS;
        }
    }
}
