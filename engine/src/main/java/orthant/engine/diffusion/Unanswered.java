package orthant.engine.diffusion;

import orthant.engine.method.Outcome;
import orthant.engine.method.Status;

/** Ends the work on a model early, with the status and the reason that the outcome is to carry. */
final class Unanswered extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Status status;

    Unanswered(Status status, String reason) {
        super(reason);
        this.status = status;
    }

    Outcome outcome() {
        return Outcome.without(status, String.valueOf(getMessage()));
    }
}
