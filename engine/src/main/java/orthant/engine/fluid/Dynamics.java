package orthant.engine.fluid;

import org.jspecify.annotations.Nullable;

/** A system of levels that cannot go below zero, followed in the state by totals that only grow, such as idle time. */
interface Dynamics {
    /** Returns how many of the state's first entries are levels. */
    int levels();

    /** Takes one backward Euler step, with the constraints met at its end. Returns null if that step has no solution. */
    double @Nullable [] step(double[] state, double span);

    /** Returns the work done in all steps so far. */
    double work();

    /** Returns a rate of change beside which a level counts as at rest. */
    double typicalRate(int level);

    /** Tells whether nothing pulls a level back, so that it could grow for ever. */
    boolean mayGrow(int level);
}
