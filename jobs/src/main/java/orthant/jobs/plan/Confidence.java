package orthant.jobs.plan;

import org.apache.commons.statistics.distribution.TDistribution;

/**
 * Shares the chance of error out over all the looks of a search, so that by Boole's inequality all its verdicts are
 * right together with the stated confidence.
 *
 * <p>Half goes to first looks, in equal parts for every plan that could get one. Half goes to the later rounds, the
 * r-th taking 4 / ((r + 3)(r + 4)) of it, which sums to 1. Each of those rounds draws fresh random numbers, so its part
 * need be shared only among the plans that earlier results chose for it.
 *
 * @param limits the limits that a plan is held against: one or two for each target
 */
record Confidence(double level, int limits) {
    /** The simulator's intervals come from 32 batch means. */
    private static final TDistribution STUDENT = TDistribution.of(31);

    /** Returns the factor by which to widen the 95% intervals of a round. First looks are round 0. */
    double widening(int round, int plans) {
        return STUDENT.inverseSurvivalProbability(risk(round) / plans / limits)
                / STUDENT.inverseSurvivalProbability(0.025);
    }

    double risk(int round) {
        return (1 - level) / 2 * (round == 0 ? 1 : 4 / ((round + 3.0) * (round + 4)));
    }
}
