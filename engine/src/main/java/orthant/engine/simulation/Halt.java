package orthant.engine.simulation;

import orthant.engine.method.Outcome;
import orthant.engine.method.Status;

/** Ends a run that can give no numbers. */
final class Halt extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Status status;

    Halt(Status status, String message) {
        super(message, null, false, false);
        this.status = status;
    }

    Outcome outcome() {
        return Outcome.without(status, String.valueOf(getMessage()));
    }
}
