package orthant.engine.simulation.rare;

import orthant.engine.simulation.rare.OperatingPoint.Impact;

/**
 * Something that the model says will happen at a station, perhaps too seldom for a run to sample.
 *
 * @param name what to call it in a message, as a plural
 * @param step the step of the customer who brings it, or {@link #ANY_STEP}
 * @param rate occurrences in a unit of time, each with the whole impact
 * @param scv that of its size
 * @param variance what it adds in a unit of time to the variance of the station's net input, in customers squared
 */
record RareEvent(
        String name, Cause cause, int station, int step, double rate, double scv, Impact impact, double variance) {
    static final int ANY_STEP = -1;

    /**
     * A run that meets too few of an event also finds too small an error. With this many to a unit of exposure, the
     * allowance makes up the difference at the lower 2.5% point of a Poisson count.
     */
    private static final double JUMPS = 10;

    /** A tail's slices stand in for each other, so only what lies beyond the few longest times is missed. */
    private static final double TAIL_DRAWS = 4;

    /** How an event bears on a run. */
    enum Cause {
        /** A class, branch, phase, listed time, repair or batch size of its own. */
        JUMP,
        /** A slice of the far tail of service or repair times. */
        FAR_TAIL,
        /** A long gap between arrivals. */
        LULL
    }

    /**
     * Returns how well a run of this length samples the event: the share exp(−this) of its effect may be missing.
     * Waiting grows with the square of a size, so a size that varies needs more occurrences than a constant one.
     */
    double exposure(double time) {
        return rate * time / (cause == Cause.FAR_TAIL ? TAIL_DRAWS : JUMPS * (1 + scv));
    }
}
