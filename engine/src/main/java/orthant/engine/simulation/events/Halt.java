package orthant.engine.simulation.events;

import orthant.engine.method.Outcome;
import orthant.engine.method.Status;

/** Ends a run that can give no numbers. */
public final class Halt extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Status status;

    public Halt(Status status, String message) {
        super(message, null, false, false);
        this.status = status;
    }

    public Outcome outcome() {
        return Outcome.without(status, String.valueOf(getMessage()));
    }
}
