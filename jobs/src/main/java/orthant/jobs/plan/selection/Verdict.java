package orthant.jobs.plan.selection;

import java.util.Locale;

/** Whether a plan meets a target, or all of them. */
public enum Verdict {
    PASS,
    FAIL,
    UNDECIDED;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
