package orthant.engine.method;

import java.util.Locale;

/** How a method's work on a model ended. */
public enum Status {
    SOLVED,
    /** The model has no steady state. */
    UNSTABLE,
    /** The method does not cover something in the model. */
    REFUSED,
    /** The work budget ran out. The estimates so far are kept, with their true range. */
    EXHAUSTED,
    /** A scenario's values make no legal model. */
    INVALID,
    /** A fault in Orthant or in the machine. */
    FAILED;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
