package orthant.engine.renewal;

import orthant.engine.model.Law;
import orthant.engine.queueing.Distribution;

/**
 * A rough bound on E[max(W - level, 0)] for the wait W at one server. Each service is split at a cap. The capped parts,
 * with most of the drift, make a queue that obeys Lundberg's exponential bound. What lies above the cap, with
 * the rest of the drift, makes one that obeys Kingman's bound on the mean. The wait is at most the sum of theirs.
 */
record WaitTail(Distribution gap, Distribution service, Law serviceLaw, double drift) {
    double excess(double level) {
        double best = Double.POSITIVE_INFINITY;
        for (int parts = 2; parts <= 32; parts *= 2) {
            double cap = level / parts;
            double spare = lent(level) - service.excess(cap);
            if (spare > 0) {
                best = Math.min(best, lundberg(level, cap) + halfSquareAbove(cap) / spare);
            }
        }
        return best;
    }

    /** Returns the drift that is lent to the parts above the cap. */
    private double lent(double level) {
        return Math.min(drift / 4, level / 100);
    }

    /** Bennett's inequality bounds the capped service's moment generating function. */
    private double lundberg(double level, double cap) {
        for (double rate = 40 / level; rate * level > 2; rate /= 1.3) {
            double bend = (Math.expm1(rate * cap) - rate * cap) / (cap * cap);
            double growth = 1 + rate * serviceLaw.mean() + bend * serviceLaw.secondMoment();
            if (growth * gap.laplace(rate) * Math.exp(rate * lent(level)) < 1 - 1e-12) {
                return Math.exp(-rate * level) / rate;
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    /** Returns a little more than half the mean square of the part of a service that lies above the cap. */
    private double halfSquareAbove(double cap) {
        double sum = 0;
        for (double time = cap, term = 1; term > 1e-14 * sum; time *= 1.25) {
            if (time > 1e100 * cap) {
                // A power tail that has barely a variance gives no bound.
                return Double.POSITIVE_INFINITY;
            }
            term = service.excess(time) * time / 4;
            sum += term;
        }
        return sum;
    }
}
