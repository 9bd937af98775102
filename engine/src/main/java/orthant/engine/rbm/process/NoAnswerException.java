package orthant.engine.rbm.process;

import orthant.engine.method.Outcome;
import orthant.engine.method.Status;

/** Ends the work on a model early, with the status and the reason that the outcome is to carry. */
public final class NoAnswerException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Status status;

    public NoAnswerException(Status status, String reason) {
        super(reason);
        this.status = status;
    }

    public Outcome outcome() {
        return Outcome.without(status, String.valueOf(getMessage()));
    }
}
