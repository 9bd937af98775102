package orthant.jobs.plan.selection;

import org.apache.commons.statistics.distribution.TDistribution;

/**
 * Shares the chance of error out over all the looks of a search, so that by Boole's inequality all its verdicts are
 * right together with the stated confidence.
 *
 * <p>A fifth goes to first looks, in equal parts for every plan that could get one. The rest goes to the later rounds,
 * whose runs are the costly ones. The r-th takes 1 / (r (r + 1)) of it, which sums to 1. Each of those rounds
 * draws fresh random numbers, so its part need be shared only among the plans that earlier results chose for it.
 *
 * @param limits the limits that a plan is held against: one or two for each target
 */
public record ErrorSpending(double level, int limits) {
    /** The simulator's intervals come from 32 batch means. */
    private static final TDistribution STUDENT = TDistribution.of(31);

    private static final double FIRST_SHARE = 0.2;

    /** Returns the factor by which to widen the 95% intervals of a round's tests. First looks are round 0. */
    public double widening(int round, int tests) {
        return STUDENT.inverseSurvivalProbability(risk(round) / tests / limits)
                / STUDENT.inverseSurvivalProbability(0.025);
    }

    public double risk(int round) {
        return (1 - level) * (round == 0 ? FIRST_SHARE : (1 - FIRST_SHARE) / (round * (round + 1.0)));
    }
}
