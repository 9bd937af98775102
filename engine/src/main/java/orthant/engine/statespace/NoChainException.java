package orthant.engine.statespace;

import java.util.Objects;
import orthant.engine.markov.WorkBudget;
import orthant.engine.method.Outcome;
import orthant.engine.method.Status;

/** Says why a network's chain gives no answer. */
public final class NoChainException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Status status;

    NoChainException(Status status, String reason) {
        super(reason, null, false, false);
        this.status = status;
    }

    static NoChainException tooLarge(String reason) {
        return new NoChainException(Status.REFUSED, reason);
    }

    static void checkCancelled(WorkBudget budget) {
        if (budget.isCancelled()) {
            throw new NoChainException(Status.EXHAUSTED, "cancelled before the Markov chain was solved");
        }
    }

    /** Returns the outcome: refused if the chain is out of reach, unstable if it deadlocks, exhausted if cancelled. */
    public Outcome outcome() {
        return Outcome.without(status, Objects.requireNonNull(getMessage()));
    }
}
