package orthant.jobs.plan.selection;

import java.util.Locale;

/** What a plan's verdict rests on. */
public enum VerdictBasis {
    /** Exact figures or guaranteed bounds. */
    EXACT,
    SIMULATION,
    /** An approximation alone, which can rule a plan out but never pass it. */
    APPROXIMATION,
    /** A plan with at least as many servers everywhere clearly failed in simulation. */
    FEWER_SERVERS,
    /** The plan has no steady state. */
    UNSTABLE,
    /** The plan's values make no legal model. */
    INVALID,
    /** The simulator does not cover the plan, or met a fault in it. */
    UNSOLVED,
    /** Cheaper plans pass, so this one was not simulated. */
    NOT_NEEDED,
    /** The search was cancelled before it came to this plan. */
    INTERRUPTED;

    /** Tells whether the plan was ruled out unseen, in a way that the stated confidence does not cover. */
    public boolean isPresumed() {
        return this == APPROXIMATION || this == FEWER_SERVERS;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
