package orthant.engine.markov;

/**
 * A randomized chain with its present distribution: the process Y of Melamed and Yadin (1984), section 2. Mass that
 * has not arrived, is not under way and is not stranded has been lost over the edge of the truncation.
 */
public interface JumpChain {
    /** Values below this are dropped now and then, as lost, because subnormal numbers slow some processors. */
    double NEGLIGIBLE = 1e-150;

    /** Returns alpha, the rate of the jumps. */
    double rate();

    long states();

    /** Returns the multiplications that a jump takes, with an allowance for bookkeeping. */
    double work();

    /** Returns the most terms in one state's sum, which bounds the rounding of a jump. */
    int terms();

    /** Returns a bound on the rate at which lost mass can reach the target: infinity if none is known. */
    double lostExitRate();

    void jump();

    /** Returns the mass that has reached the target so far. */
    double arrived();

    double underWay();

    /** Returns the mass that is known never to reach the target. */
    default double stranded() {
        return 0;
    }

    static void dropNegligible(double[] mass) {
        for (int i = 0; i < mass.length; i++) {
            if (mass[i] < NEGLIGIBLE) {
                mass[i] = 0;
            }
        }
    }
}
