package orthant.jobs.plan.selection;

import java.util.Locale;

/** How much is known of the plans that might beat a search's best. */
public enum Optimality {
    /** Every plan that could be better is shown not to be. */
    PROVEN,
    /** Every such plan that differs by one step in one choice is shown not to be. */
    LOCAL,
    /** The search found none better. */
    BEST_FOUND;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
